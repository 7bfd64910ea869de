import { CompileError, LINE_BREAK } from "@autoviv/compiler";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Message } from "esbuild";
import type { SourceFile } from "./source-file.ts";

const LINE_BREAKS = new RegExp(LINE_BREAK, "g");

function sourceOffset({ source, desugared }: SourceFile, location: Message["location"]): number {
  if (!location) return 0;
  // esbuild counts columns in bytes.
  const column = Buffer.from(location.lineText).subarray(0, location.column).toString().length;
  const generated = { line: location.line, column };
  const original = desugared.map ? originalPositionFor(new TraceMap(desugared.map), generated) : generated;
  const lineStarts = [
    0,
    ...Array.from(source.matchAll(LINE_BREAKS), (match) => match.index + match[0].length),
  ];
  return (lineStarts[(original.line ?? location.line) - 1] ?? 0) + (original.column ?? 0);
}

/** One of esbuild's errors as a compile error at the user's own text. */
export function toCompileError(file: SourceFile, { text, location }: Message): CompileError {
  const offset = sourceOffset(file, location);
  // esbuild takes a lone `#` for the start of a private name, and blames what follows it.
  const hash = [offset - 1, offset].find(
    (at) => at > 0 && /^\s#(?![\p{ID_Start}$_\\])/u.test(file.source.slice(at - 1, at + 3)),
  );
  const reason =
    hash === undefined ? text : "`#` must touch its operand: remove the space before it, as in `m#[k]`";
  const start = hash ?? offset;
  return new CompileError({ code: "syntax", reason, start, end: start + 1 }, file.source, file.path);
}
