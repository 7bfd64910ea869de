// Lowers before any visitor runs, so the order of plugins and presets never matters.
import { analyze, createPlan, type Analysis } from "@autoviv/compiler";
import type { BabelFile, ConfigAPI, ParserOptions } from "@babel/core";
import type { File } from "@babel/types";
import { fillPlan } from "./fill-plan.ts";
import type { Types } from "./build-template.ts";

type Api = ConfigAPI & { types: Types };
type HostOptions = ParserOptions & { sourceFileName?: string };

export function createPlugin(api: Api, { builtins = false, ...unknown }: { builtins?: boolean }): object {
  api.assertVersion("^7.22.0 || ^8.0.0");
  const [unknownOption] = Object.keys(unknown);
  if (unknownOption)
    throw new Error(`autoviv/babel has no option "${unknownOption}". Its one option is "builtins".`);
  if (typeof builtins !== "boolean")
    throw new Error('The option "builtins" of autoviv/babel must be true or false.');

  /** Babel hands `pre` the options that it gave the parser, so each file is analysed once. */
  const analyses = new WeakMap<object, Analysis | undefined>();

  function analyzeOnce(code: string, options: HostOptions): Analysis | undefined {
    if (analyses.has(options)) return analyses.get(options);
    const { sourceFileName: filename, plugins: parserPlugins } = options;
    const sourceType = options.sourceType === "script" ? "script" : undefined;
    const analysis = analyze(code, { filename, builtins, parserPlugins, sourceType });
    if (analysis?.errors[0]) throw analysis.errors[0];
    analyses.set(options, analysis);
    return analysis;
  }

  function lower(ast: File, analysis: Analysis): boolean {
    const options = { ...analysis.options, sourceType: ast.program.sourceType };
    return fillPlan(api.types, ast.program, createPlan({ ...analysis, options }), analysis.source);
  }

  return {
    name: "autoviv",

    // Babel takes one parser per file, so stand aside unless there is an operator.
    parserOverride(
      code: string,
      options: HostOptions,
      parse: (code: string, options: HostOptions) => File,
    ): File | undefined {
      const analysis = analyzeOnce(code, options);
      if (!analysis?.operators.length) return undefined;
      // Lets go of the compiler's own tree before Babel's passes run.
      analyses.set(options, undefined);
      const ast = parse(analysis.blanked, options);
      if (lower(ast, analysis)) return ast;
      throw new Error(
        `autoviv/babel cannot compile ${options.sourceFileName}: a parser option moves or reshapes its nodes.`,
      );
    },

    // A file with macros alone. If its tree does not match its text, they stay calls of the runtime.
    pre(file: BabelFile): void {
      const analysis = analyzeOnce(file.code ?? "", file.opts.parserOpts!);
      if (analysis?.operators.length === 0 && lower(file.ast, analysis)) file.scope.crawl();
    },

    visitor: {},
  };
}
