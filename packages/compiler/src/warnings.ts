import { codeFrame, locate } from "./code-frame.ts";
import type { Fix } from "./errors.ts";
import type { Range } from "./plan/plan.ts";
import { printable, printableName } from "./printable.ts";

export type WarningCode = "untracked-state" | "plain-object";

/** A likely mistake at a range of the source. */
export interface Doubt extends Range {
  readonly code: WarningCode;
  /** What is wrong and what to write instead. */
  readonly reason: string;
  readonly fixes: readonly Fix[];
}

/** Plain data, with the fields of a `CompileError`. */
export interface CompileWarning extends Doubt {
  readonly file: string;
  /** 1-based. */
  readonly line: number;
  /** 1-based, in UTF-16 code units. */
  readonly column: number;
  readonly frame: string;
  /** The place, the reason and the frame, for a terminal. */
  readonly message: string;
}

export function createWarning(doubt: Doubt, source: string, file: string = "<input>"): CompileWarning {
  const { code, fixes, start, end } = doubt;
  const reason = printable(doubt.reason);
  const { line, column } = locate(source, start);
  const frame = codeFrame(source, start);
  const message = `${printableName(file)}:${line}:${column}: warning: ${reason} [${code}]\n\n${frame}`;
  return { code, reason, fixes, start, end, file, line, column, frame, message };
}
