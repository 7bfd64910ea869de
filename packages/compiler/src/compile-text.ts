import { analyzeSparsely } from "./analyze-sparsely.ts";
import type { Options } from "./options.ts";
import { createPlan } from "./plan/create-plan.ts";
import type { Output } from "./text/output.ts";
import { printPlan } from "./text/print-plan.ts";
import type { CompileWarning } from "./warnings.ts";

export interface CompiledText extends Output {
  readonly warnings: readonly CompileWarning[];
}

/** `transform` without the source map, which `toSourceMap` can make from this. `undefined` if there is no sugar. */
export function compileText(source: string, options: Options): CompiledText | undefined {
  const analysis = analyzeSparsely(source, options);
  if (!analysis) return undefined;
  return { ...printPlan(analysis, createPlan(analysis)), texts: analysis.texts, warnings: analysis.warnings };
}
