// Analysis for a host that only prints the plan. Most of a file is function bodies with no sugar, which need no parsing.
import type { Analysis } from "./analysis.ts";
import { analyze, analyzeCandidates } from "./analyze.ts";
import type { Options } from "./options.ts";
import type { Range } from "./plan/plan.ts";
import { runtimeBindings } from "./sites/macro-sites.ts";
import { findCandidates, mayUseBuiltins, mayUseMacros } from "./syntax/candidates.ts";
import { rangeOf } from "./syntax/nodes.ts";
import { isStackOverflow } from "./syntax/parse.ts";
import { skim, type Skim } from "./syntax/skim.ts";
import { SkippedBodies } from "./syntax/skipped-bodies.ts";

/** Skipping fewer characters than this is not worth what it hides. */
const WORTH_SKIPPING = 2000;

/** Parser plugins with tokens that the skim does not know. */
const ODD_TOKENS = /flowComments|pipeline|placeholders|recordAndTuple|v8intrinsic/;

const MENTIONS_MACRO = /append|insert|merge|autoviv/;

function skimAs(source: string, { filename = "", parserPlugins = [] }: Options): Skim | undefined {
  const plugins = parserPlugins.flat().filter((plugin) => typeof plugin === "string");
  if (plugins.some((plugin) => ODD_TOKENS.test(plugin))) return undefined;
  return skim(source, plugins.includes("jsx") || !/\.[cm]?ts$/i.test(filename));
}

/** Whether a partial analysis has all that a whole one would. Only a whole one can word an error or a warning. */
function isSufficient(analysis: Analysis, operators: readonly number[]): boolean {
  const { tree, errors, warnings, source, options } = analysis;
  if (!tree || errors.length > 0 || warnings.length > 0) return false;
  // The parser must agree with the skim.
  if (String(tree.operators) !== String(operators)) return false;
  if (!tree.skipped.ranges.every(({ start, end }) => tree.index.emptyBodies.get(start) === end)) return false;
  const macros = mayUseMacros(source, options) ? [...runtimeBindings(tree).keys()] : [];
  return !macros.some(({ id, scope }) => tree.skipped.mayMention(id.name, rangeOf(scope)));
}

/**
 * As `analyze`, but the tree may lack function bodies that hold no sugar, and mistakes in them are left to the host.
 * When in doubt, the whole file is parsed.
 */
export function analyzeSparsely(
  source: string,
  options: Options = {},
  worthSkipping: number = WORTH_SKIPPING,
): Analysis | undefined {
  const candidates = findCandidates(source);
  const mayHaveMacros = mayUseMacros(source, options);
  if (candidates.length === 0 && !mayHaveMacros) return undefined;
  const skimmed = skimAs(source, options);
  // How builtins are imported depends on the whole file.
  if (!skimmed || mayUseBuiltins(source, options)) return analyze(source, options);

  const inCode = new Set(skimmed.hashes);
  const operators = candidates.filter((offset) => inCode.has(offset));
  if (operators.length === 0 && !mayHaveMacros) return undefined;

  const isIdle = ({ start, end }: Range): boolean => !MENTIONS_MACRO.test(source.slice(start, end));
  const bodies = mayHaveMacros ? skimmed.bodies.filter(isIdle) : skimmed.bodies;
  let analysis: Analysis | undefined;
  if (bodies.reduce((total, { start, end }) => total + end - start, 0) >= worthSkipping) {
    try {
      analysis = analyzeCandidates(source, options, operators, new SkippedBodies(source, bodies));
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
    }
  }
  if (!analysis || !isSufficient(analysis, operators)) analysis = analyze(source, options);
  return analysis && { ...analysis, texts: skimmed.texts };
}
