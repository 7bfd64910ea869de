import { analyzeSparsely, createPlan, printPlan } from "@autoviv/compiler";

/** Compiles with every function body that can be skipped left unparsed, however small the gain. */
export function compileSparsely(source, options) {
  const analysis = analyzeSparsely(source, options, 0);
  return { analysis, code: analysis ? printPlan(analysis, createPlan(analysis)).code : source };
}
