import { CompileError, lineStarts, locate } from "@autoviv/compiler";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import type { Compiled } from "./compiled.ts";

const OPERAND_END = /[\p{ID_Continue}$)\]!]/u;

/** A mistake at an offset of the desugared code. */
export interface Fault {
  readonly offset: number;
  readonly reason: string;
}

function sourceOffset(source: string, { code, map }: Compiled, offset: number): number {
  if (!map) return offset;
  const { line, column } = locate(code, offset);
  const original = originalPositionFor(new TraceMap(map), { line, column: column - 1 });
  return (lineStarts(source)[(original.line ?? line) - 1] ?? source.length) + (original.column ?? 0);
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

/** The fault as a compile error at the user's own text. */
export function toCompileError(
  fault: Fault,
  source: string,
  desugared: Compiled,
  path: string,
): CompileError {
  const offset = sourceOffset(source, desugared, fault.offset);
  return detachedOperator(source, path, offset) ?? syntaxError(source, path, offset, fault.reason);
}
