import { CompileError, LINE_BREAK } from "@autoviv/compiler";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Message } from "esbuild";
import type { SourceFile } from "./source-file.ts";

const OPERAND_END = /[\p{ID_Continue}$)\]!]/u;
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

export const syntaxError = (source: string, path: string, start: number, reason: string): CompileError =>
  new CompileError({ code: "syntax", reason, start, end: start + 1 }, source, path);

/** The error for `m #[k]`, if that is what stopped a parser at `offset`: at the `#`, or just after it. */
export function detachedOperator(source: string, path: string, offset: number): CompileError | undefined {
  const hash = [offset - 1, offset].find(
    (at) =>
      /^\s#(?![\p{ID_Start}$_\\!])/u.test(source.slice(at - 1, at + 3)) &&
      OPERAND_END.test(source.slice(0, at).trimEnd().slice(-1)),
  );
  const reason = "`#` must touch its operand. Remove the space before it.";
  return hash === undefined ? undefined : syntaxError(source, path, hash, reason);
}

/** One of esbuild's errors as a compile error at the user's own text. */
export function toCompileError(file: SourceFile, { text, location }: Message): CompileError {
  const { source, path } = file;
  const offset = sourceOffset(file, location);
  const reason = text.startsWith("Top-level await")
    ? "Top-level `await` needs an ES module, but this file is loaded as CommonJS."
    : text;
  return detachedOperator(source, path, offset) ?? syntaxError(source, path, offset, reason);
}
