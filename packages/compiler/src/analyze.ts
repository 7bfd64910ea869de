// From source text to sites and errors, and the decision whether the file is ours at all.
import type { Analysis } from "./analysis.ts";
import type { Options } from "./options.ts";
import { CompileError, type Problem } from "./errors.ts";
import { MAX_DEPTH, tooLarge } from "./limits.ts";
import { findDoubts } from "./sites/doubts.ts";
import { findMacroReferences, findMacroSites } from "./sites/macro-sites.ts";
import { findOperatorSites } from "./sites/operator-sites.ts";
import type { Site } from "./sites/site.ts";
import { blank, findCandidates, mayUseMacros } from "./syntax/candidates.ts";
import { isStackOverflow, parseSource, type SyntaxFault } from "./syntax/parse.ts";
import { SkippedBodies } from "./syntax/skipped-bodies.ts";
import { SourceTree } from "./syntax/source-tree.ts";
import { createWarning } from "./warnings.ts";

/** Each error renders a code frame, and nobody reads more than this many. */
const MAX_ERRORS = 100;

/** What a misused `#` looks like to the parser. The operator's own error says it better. */
const BAD_TARGET =
  /^(InvalidLhs|InvalidParenthesizedAssignment|StrictDelete|DeletePrivateField|StrictEvalArguments$)/;

/** The file's sites and errors, or `undefined` if it is to be left untouched. */
export function analyze(source: string, options: Options = {}): Analysis | undefined {
  const candidates = findCandidates(source);
  if (candidates.length === 0 && !mayUseMacros(source, options)) return undefined;
  try {
    return analyzeCandidates(source, options, candidates);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    // There is no tree to ask, so go by the forms that are hardly ever anything but sugar.
    const offset = source.search(/(?<=[\w$)\]])#[[.(]|\b(?:append|insert|merge)\(/);
    return offset === -1 ? undefined : failed(source, options, candidates, tooLarge(offset));
  }
}

export function analyzeCandidates(
  source: string,
  options: Options,
  candidates: number[],
  skipped: SkippedBodies = new SkippedBodies(source),
): Analysis | undefined {
  const text = blank(source, candidates);
  const { ast, faults } = parseSource(skipped.hollow(text), options);
  if (!ast) return analyzeUnparsed(source, options, candidates, faults[0]!);

  const tree = new SourceTree(source, ast, candidates, skipped);
  const { operators } = tree;
  const firstOperator = operators[0] ?? Infinity;
  const isHostsFault = (fault: SyntaxFault): boolean => fault.offset < firstOperator;
  if (faults.some((fault) => isHostsFault(fault) && !BAD_TARGET.test(fault.reason))) return undefined;

  const macroReferences = mayUseMacros(source, options)
    ? findMacroReferences(tree, options.builtins === true)
    : [];
  const found = [findOperatorSites(tree), findMacroSites(tree, macroReferences)];
  const sites = found
    .flatMap<Site>(({ sites }) => sites)
    .sort((a, b) => a.node.start! - b.node.start! || b.node.end! - a.node.end!);
  const problems = [
    ...found.flatMap(({ problems }) => problems),
    ...strayOperators(tree),
    ...deepNesting(sites),
  ];

  const ownFaults = problems.length > 0 ? faults.filter(({ reason }) => !BAD_TARGET.test(reason)) : faults;
  if (ownFaults.some(isHostsFault) || (operators.length === 0 && macroReferences.length === 0))
    return undefined;
  if (operators.length === 0 && faults.length > 0) return undefined;

  const errors = [...problems, ...ownFaults.slice(0, 1).map((fault) => syntaxProblem(fault, source))]
    .sort((a, b) => a.start - b.start)
    .slice(0, MAX_ERRORS)
    .map((problem) => new CompileError(problem, source, options.filename));
  const warnings = findDoubts(tree, sites)
    .slice(0, MAX_ERRORS)
    .map((doubt) => createWarning(doubt, source, options.filename));
  return {
    source,
    options,
    operators,
    blanked: operators.length === candidates.length ? text : blank(source, operators),
    ast,
    tree,
    macroReferences,
    sites,
    errors,
    warnings,
  };
}

/** The file is ours if an ordinary parser first stumbles over an operator. */
function analyzeUnparsed(
  source: string,
  options: Options,
  candidates: number[],
  fault: SyntaxFault,
): Analysis | undefined {
  if (candidates.length === 0) return undefined;
  const stumble = parseSource(source, options).faults[0]?.offset ?? -1;
  if (!candidates.includes(stumble)) return undefined;
  const problem = syntaxProblem(fault.offset < stumble ? { ...fault, offset: stumble } : fault, source);
  return failed(source, options, candidates.slice(candidates.indexOf(stumble)), problem);
}

function failed(source: string, options: Options, operators: number[], problem: Problem): Analysis {
  const errors = [new CompileError(problem, source, options.filename)];
  return {
    source,
    options,
    operators,
    blanked: blank(source, operators),
    macroReferences: [],
    sites: [],
    errors,
    warnings: [],
  };
}

function syntaxProblem({ offset, message }: SyntaxFault, source: string): Problem {
  const isDetached = source[offset] === "#" && /\s/.test(source[offset - 1] ?? "");
  const reason = isDetached ? "`#` must touch its operand. Remove the space before it." : `${message}.`;
  return { code: "syntax", reason, start: offset, end: Math.min(offset + 1, source.length) };
}

function strayOperators({ operators, operands, source }: SourceTree): Problem[] {
  return operators
    .filter((hash) => !operands.has(hash) && source[hash - 1] !== "#")
    .map((hash) => ({
      code: "syntax",
      reason: "`#` must follow an expression, as in `m#[key]`. Drop this `#`.",
      fixes: [{ title: "Drop the #", edits: [{ start: hash, end: hash + 1, text: "" }] }],
      start: hash,
      end: hash + 1,
    }));
}

function deepNesting(sites: readonly Site[]): Problem[] {
  const openEnds: number[] = [];
  for (const site of sites) {
    while (openEnds.length > 0 && openEnds.at(-1)! <= site.node.start!) openEnds.pop();
    if (openEnds.push(site.node.end!) <= MAX_DEPTH) continue;
    if (site.use === "macro") return [tooLarge(site.node.start!)];
    return [
      tooLarge(
        site.use === "create"
          ? site.creation.hash
          : site.place.kind === "entry"
            ? site.place.owner.hash
            : site.node.start!,
      ),
    ];
  }
  return [];
}
