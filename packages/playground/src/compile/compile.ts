import { analyze, createPlan, printPlan, type CompileError } from "@autoviv/compiler";
import type { Program } from "../program.ts";
import { toRunnable } from "./runnable.ts";

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Mistake extends Range {
  /** One line, shown at the underline. */
  readonly reason: string;
  /** The whole report, shown as output. */
  readonly message: string;
  readonly fixes?: CompileError["fixes"];
}

export interface Compiled {
  readonly code: string;
  /** The parts of `code` that the compiler wrote. */
  readonly generated: readonly Range[];
  /** `code` as a function body with no types, JSX or imports. Every line is on its line. */
  readonly runnable: string;
}

export interface Compilation {
  readonly operators: readonly number[];
  readonly mistakes: readonly Mistake[];
  /** Missing if there is a mistake. */
  readonly compiled?: Compiled;
}

export function compile({ source, language, builtins }: Program): Compilation {
  const analysis = analyze(source, { filename: `playground.${language}`, builtins });
  const operators = analysis?.operators ?? [];
  if (analysis?.errors.length) {
    const mistakes = analysis.errors.map(({ start, end, reason, message, fixes }) => ({
      start,
      end,
      reason,
      message,
      fixes,
    }));
    return { operators, mistakes };
  }

  const { code, spans } = analysis ? printPlan(analysis, createPlan(analysis)) : { code: source, spans: [] };
  const generated = spans
    .filter((span) => !span.copied)
    .map(({ output, length }) => ({ start: output, end: output + length }));
  try {
    return { operators, mistakes: [], compiled: { code, generated, runnable: toRunnable(code, language) } };
  } catch (error) {
    // The compiler leaves a syntax error before the first operator to its host, which here is Sucrase.
    const { message, pos = 0 } = error as Error & { pos?: number };
    const span = spans.findLast(({ output }) => output <= pos);
    const start = span ? span.source + (span.copied ? pos - span.output : 0) : pos;
    const mistake = { start, end: start + 1, reason: message, message: `SyntaxError: ${message}` };
    return { operators, mistakes: [mistake] };
  }
}
