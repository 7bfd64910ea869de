import { codeFrame, locate } from "./code-frame.ts";
import type { Range } from "./plan/plan.ts";
import { printable, printableName } from "./printable.ts";

export type ErrorCode =
  | "not-assignable"
  | "constant"
  | "unknown-container"
  | "pointless"
  | "bad-initializer"
  | "bad-key"
  | "not-a-map"
  | "bad-arguments"
  | "unused-result"
  | "syntax"
  | "too-large";

export interface Edit extends Range {
  readonly text: string;
}

/** A suggestion that an editor can apply. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly Edit[];
}

/** A mistake at a range of the source. */
export interface Problem extends Range {
  readonly code: ErrorCode;
  /** What is wrong and what to write instead. */
  readonly reason: string;
  readonly fixes?: readonly Fix[];
}

export class CompileError extends Error implements Problem {
  override readonly name: string = "CompileError";
  readonly code: ErrorCode;
  readonly reason: string;
  readonly fixes: readonly Fix[];
  readonly start: number;
  readonly end: number;
  readonly file: string;
  /** 1-based. */
  readonly line: number;
  /** 1-based, in UTF-16 code units. */
  readonly column: number;
  readonly frame: string;

  constructor(problem: Problem, source: string, file: string = "<input>") {
    const { line, column } = locate(source, problem.start);
    const frame = codeFrame(source, problem.start);
    const reason = printable(problem.reason);
    super(`${printableName(file)}:${line}:${column}: ${reason} [${problem.code}]\n\n${frame}`);
    this.code = problem.code;
    this.reason = reason;
    this.fixes = problem.fixes ?? [];
    this.start = problem.start;
    this.end = problem.end;
    this.file = file;
    this.line = line;
    this.column = column;
    this.frame = frame;
  }
}
