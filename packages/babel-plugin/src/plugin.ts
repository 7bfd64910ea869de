// Lowers before any visitor runs, so the order of plugins and presets never matters.
import { analyzeSparsely, createPlan, type Analysis } from "@autoviv/compiler";
import type { BabelFile, ConfigAPI } from "@babel/core";
import type { File } from "@babel/types";
import type { Types } from "./build-template.ts";
import { fillPlan } from "./fill-plan.ts";
import { compilerOptions, placeInHost, wantsEstree, type HostOptions } from "./host-options.ts";

type Api = ConfigAPI & { types: Types };

/** One file's compilation. A preset may list the plugin again, even another copy of it, and all share this. */
interface Job {
  builtins: boolean;
  /** Whether the file has been analysed. */
  isTaken?: boolean;
  /** The analysis of a file with macros alone, until it is lowered. */
  waiting?: Analysis;
}

const JOB = Symbol.for("autoviv.job");

/** Babel hands every hook the same parser options, made anew for each file. */
const jobOf = (options: HostOptions & { [JOB]?: Job }): Job => (options[JOB] ??= { builtins: false });

/** The file's analysis, for the first to ask. */
function take(code: string, options: HostOptions): Analysis | undefined {
  const job = jobOf(options);
  if (job.isTaken) return undefined;
  job.isTaken = true;
  const analysis = analyzeSparsely(code, compilerOptions(options, job.builtins));
  if (analysis?.errors[0]) throw placeInHost(analysis.errors[0], code, options);
  return analysis;
}

function checkSetUp(api: Api, { builtins = false, ...unknown }: { builtins?: unknown }): void {
  const [major = 0, minor = 0] = api.version.split(".").map(Number);
  if (major !== 8 && !(major === 7 && minor >= 22))
    throw new Error(`autoviv/babel needs Babel 7.22 or a later 7, or Babel 8, and this is ${api.version}.`);
  const [unknownOption] = Object.keys(unknown);
  if (unknownOption)
    throw new Error(`autoviv/babel has no option "${unknownOption}". Its one option is "builtins".`);
  if (typeof builtins !== "boolean")
    throw new Error('The option "builtins" of autoviv/babel must be true or false.');
}

export function createPlugin(api: Api, settings: { builtins?: boolean }): object {
  checkSetUp(api, settings);

  function lower(ast: File, found: Analysis): boolean {
    // Under `startIndex` or `startColumn`, Babel's offsets begin past zero.
    const analysis = ast.start ? analyzeSparsely(" ".repeat(ast.start) + found.source, found.options) : found;
    if (!analysis) return false;
    const options = { ...analysis.options, sourceType: ast.program.sourceType };
    return fillPlan(api.types, ast, createPlan({ ...analysis, options }), found.source);
  }

  return {
    name: "autoviv",

    manipulateOptions(_: unknown, options: HostOptions): void {
      jobOf(options).builtins ||= settings.builtins === true;
    },

    // Babel takes one parser per file, so stand aside unless there is an operator.
    parserOverride(
      code: string,
      options: HostOptions,
      parse: (code: string, options: HostOptions) => File,
    ): File | undefined {
      const analysis = take(code, options);
      if (!analysis?.operators.length) return void (jobOf(options).waiting ??= analysis);
      if (wantsEstree(options))
        throw new Error(
          "To lint a file with #, add the config from autoviv/eslint. It works with this parser.",
        );
      const ast = parse(analysis.blanked, options);
      if (lower(ast, analysis)) return ast;
      throw new Error(
        `autoviv/babel cannot compile ${options.sourceFileName}: a parser option moves or reshapes its nodes.`,
      );
    },

    // A file with macros alone. If its tree does not match its text, they stay calls of the runtime.
    pre(file: BabelFile): void {
      const job = jobOf(file.opts.parserOpts!);
      const analysis = job.waiting ?? take(file.code ?? "", file.opts.parserOpts!);
      job.waiting = undefined;
      if (analysis?.operators.length === 0 && lower(file.ast, analysis)) file.scope.crawl();
    },

    visitor: {},
  };
}
