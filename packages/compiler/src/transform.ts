import type { Options } from "./options.ts";
import { analyze } from "./analyze.ts";
import { createPlan } from "./plan/create-plan.ts";
import { printPlan } from "./text/print-plan.ts";
import { toSourceMap, type SourceMap } from "./text/source-map.ts";
import type { CompileWarning } from "./warnings.ts";

export interface TransformResult {
  code: string;
  /** `null` when the file is untouched. */
  map: SourceMap | null;
  /** Code that compiles but is probably a mistake. */
  warnings: readonly CompileWarning[];
}

/** Compiles `#` and the macros to plain code. Types and JSX stay in. Throws a `CompileError`. */
export function transform(source: string, options: Options = {}): TransformResult {
  if (typeof source !== "string")
    throw new TypeError(`transform: the source must be a string, not ${typeof source}`);
  const analysis = analyze(source, options);
  const output = analysis && printPlan(analysis, createPlan(analysis));
  const warnings = analysis?.warnings ?? [];
  if (!output || output.code === source) return { code: source, map: null, warnings };
  return { code: output.code, map: toSourceMap(source, output, options.filename ?? "<input>"), warnings };
}
