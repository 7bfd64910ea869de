import { extname } from "node:path";
import {
  analyzeSparsely,
  CompileError,
  createPlan,
  printPlan,
  toSourceMap,
  type Analysis,
} from "@autoviv/compiler";
import type { Compiled } from "./compiled.ts";
import { declaredFormat } from "./format.ts";
import type { Settings } from "./settings.ts";
import { isModuleStatement } from "./syntax.ts";

/** A file with its sugar compiled and everything else still in. */
export interface Desugared extends Compiled {
  readonly warnings: readonly string[];
}

/** A script with a hashbang and no extension is JavaScript. */
export const withExtension = (path: string): string => (extname(path) ? path : `${path}.js`);

export function desugar(source: string, settings: Settings): Desugared {
  const { path, builtins } = settings;
  const analysis = analyzeSparsely(source, { filename: withExtension(path), builtins });
  if (!analysis) return { code: source, map: null, warnings: [] };
  if (analysis.errors[0]) throw new CompileError(analysis.errors[0], source, path);

  const hasImports = analysis.ast!.program.body.some(isModuleStatement);
  // The source type decides between `import` and `require` for a builtin that is not inlined.
  const isModule = hasImports || (settings.format ?? declaredFormat(settings)) === "module";
  const typed: Analysis = {
    ...analysis,
    options: { ...analysis.options, sourceType: isModule ? "module" : "script" },
  };
  const output = printPlan(typed, createPlan(typed));
  const warnings = analysis.warnings.map(({ message }) => message);
  if (output.code === source) return { code: source, map: null, warnings };
  // A module whose only import was a macro stays a module.
  const code = hasImports ? `${output.code}\nexport {};` : output.code;
  return { code, map: toSourceMap(source, { ...output, texts: analysis.texts }, path), warnings };
}
