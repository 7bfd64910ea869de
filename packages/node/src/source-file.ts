import { extname } from "node:path";
import { analyze, CompileError, createPlan, printPlan, toSourceMap, type Analysis } from "@autoviv/compiler";
import type { EncodedSourceMap } from "@jridgewell/remapping";
import { enablesBuiltins, type CompilerOptions } from "./project.ts";
import { inspectSyntax, type Syntax } from "./syntax.ts";

export interface Compiled {
  readonly code: string;
  /** Null where the code is the source itself. */
  readonly map: EncodedSourceMap | null;
}

/** A file of the program, with its sugar compiled and everything else still in. */
export interface SourceFile {
  readonly path: string;
  readonly source: string;
  readonly syntax: Syntax;
  readonly compilerOptions: CompilerOptions;
  readonly desugared: Compiled;
}

function desugar(analysis: Analysis, path: string, isModule: boolean): Compiled {
  // The source type decides between `import` and `require` for a builtin that is not inlined.
  const typed: Analysis = {
    ...analysis,
    options: { ...analysis.options, sourceType: isModule ? "module" : "script" },
  };
  const output = printPlan(typed, createPlan(typed));
  return {
    code: output.code,
    map: output.code === analysis.source ? null : toSourceMap(analysis.source, output, path),
  };
}

export interface Settings {
  readonly compilerOptions: CompilerOptions;
  /** Undefined leaves it to tsconfig.json. */
  readonly builtins: boolean | undefined;
  /** Whether the file will run as an ES module whatever its text. */
  readonly isModule: boolean;
}

export function openSourceFile(
  path: string,
  source: string,
  { compilerOptions, builtins, isModule }: Settings,
): SourceFile {
  // A script with a hashbang and no extension is JavaScript.
  const filename = extname(path) ? path : `${path}.js`;
  const analysis = analyze(source, { filename, builtins: builtins ?? enablesBuiltins(compilerOptions) });
  if (analysis?.errors[0]) throw new CompileError(analysis.errors[0], source, path);

  const syntax = inspectSyntax(source, filename, analysis?.ast);
  const desugared = analysis
    ? desugar(analysis, path, isModule || syntax.isModule)
    : { code: source, map: null };
  return { path, source, syntax, compilerOptions, desugared };
}
