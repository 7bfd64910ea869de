// Check text for a file in any state. For a file that compiles, it is the text that tsc checks. Otherwise the statements
// with a syntax error are hidden from the compiler, and their chains and those with a compile error are drafted.
import {
  analyze,
  blank,
  findCandidates,
  parseSource,
  type Analysis,
  type Options,
  type Range,
  type SourceTree,
} from "@autoviv/compiler";
import {
  CheckWriter,
  createCheckText,
  hideDirectives,
  type CheckText,
  type Replacement,
} from "@autoviv/checker";
import { chainOf, draftOperators } from "./draft.ts";
import type { LooseTree } from "./loose-tree.ts";

export interface Reading {
  readonly check: CheckText;
  /** The offset of each operator, in order. */
  readonly operators: readonly number[];
  /** The operators that are drafted, in order. */
  readonly drafted: readonly number[];
}

/** How often the compiler is asked again, with more hidden, before every chain in the file is drafted. */
const MAX_RETRIES = 2;

const holds = ({ start, end }: Range, offset: number): boolean => start <= offset && offset < end;

const isReadable = (analysis: Analysis): boolean =>
  analysis.errors.every(({ code }) => code !== "syntax" && code !== "too-large");

/** Puts an empty statement of the same length in place of each range. */
function hide(source: string, ranges: readonly Range[]): string {
  let text = "";
  for (const { start, end } of ranges.toSorted((a, b) => a.start - b.start)) {
    if (end <= Math.max(start, text.length)) continue;
    text += source.slice(text.length, start);
    text += source.slice(text.length, end).replace(/./g, " ").replace(" ", ";");
  }
  return text + source.slice(text.length);
}

const withOperators = (tree: SourceTree, isKept: (hash: number) => boolean): SourceTree =>
  Object.assign(Object.create(tree), {
    operands: new Map([...tree.operands].filter(([hash]) => isKept(hash))),
  });

function withReplacements(check: CheckText, text: string, replacements: readonly Replacement[]): CheckText {
  const writer = new CheckWriter(text, replacements);
  for (const { output, length, source, copied, repeat } of check.map.spans) {
    const piece = check.text.slice(output, output + length);
    const write = (): void =>
      copied ? writer.source(source, source + length) : writer.generate(piece, source);
    if (repeat) writer.repeat(write);
    else write();
  }
  return { ...check, ...writer.finish() };
}

/** `analysis` is of the source without the `hidden` ranges, and may have no tree at all. */
function withDrafts(tree: LooseTree, analysis: Analysis, hidden: readonly Range[]): Reading {
  const { source, operands } = tree;
  const failed = analysis.errors.filter((error) => operands.has(error.start) && error.code !== "syntax");
  const invalid = failed.map((error) => chainOf(tree, error.start));
  const unread = [...hidden, ...invalid];
  const isRead = (offset: number): boolean => !unread.some((range) => holds(range, offset));
  const drafted = [...operands.keys()].filter((hash) => !isRead(hash));
  const read = analysis.operators.filter(isRead);
  const operators = [...read, ...drafted].sort((a, b) => a - b);
  const blanked = blank(source, operators);

  const check = createCheckText({
    ...analysis,
    source,
    blanked,
    operators: read,
    tree: analysis.tree && withOperators(analysis.tree, isRead),
    sites: analysis.sites.filter(
      (site) => !unread.some((range) => holds(range, site.node.start!) && site.node.end! <= range.end),
    ),
    errors: analysis.errors.filter((error) => isRead(error.start)),
  });
  const notes = {
    ...check.notes,
    invalid: [...check.notes.invalid, ...drafted.map((hash) => chainOf(tree, hash))],
  };
  const text = hideDirectives(blanked, notes.directives);
  return {
    check: {
      ...withReplacements(check, text, draftOperators(tree, drafted, invalid)),
      notes,
      errors: analysis.errors,
      complete: true,
    },
    operators,
    drafted,
  };
}

/** Takes an analysis with no errors. */
export const readCompiled = (analysis: Analysis): Reading => ({
  check: createCheckText(analysis),
  operators: analysis.operators,
  drafted: [],
});

/** With every chain drafted, and no help from the compiler but its `errors`. */
export function readAsWritten(tree: LooseTree, options: Options, errors: Analysis["errors"] = []): Reading {
  const { source } = tree;
  const nothing = { operators: [], macroReferences: [], sites: [], warnings: [] };
  const analysis = { ...nothing, source, options, blanked: source, errors };
  return withDrafts(tree, analysis, [{ start: 0, end: source.length }]);
}

/** Nothing for a file without sugar. */
export function read(tree: LooseTree, options: Options): Reading | undefined {
  const { source } = tree;
  const isBroken = tree.syntaxErrors.length > 0;
  const whole = isBroken ? undefined : analyze(source, options);
  if (whole?.errors.length === 0) return readCompiled(whole);
  if (whole && isReadable(whole)) return withDrafts(tree, whole, []);
  if (!whole && tree.operands.size === 0) return undefined;

  // What only the compiler's parser objects to has to be shown too, because it fails the build.
  const faults = whole?.errors.filter((error) => !isReadable({ ...whole, errors: [error] })) ?? [];
  const operators = [...tree.operands.keys()];
  const hidden = [...tree.syntaxErrors, ...faults].flatMap(({ start }) => tree.suspectsOf(start));
  for (let attempt = 0; attempt <= MAX_RETRIES && !hidesAll(hidden, operators); attempt++) {
    const text = hide(source, hidden);
    const rest = analyze(text, options);
    if (rest && isReadable(rest)) {
      const reading = withDrafts(tree, rest, hidden);
      return { ...reading, check: { ...reading.check, errors: [...faults, ...rest.errors] } };
    }
    const more =
      rest?.errors.filter(({ code }) => code === "syntax").map(({ start }) => start) ??
      faultsOf(text, options);
    if (more.length === 0) break;
    hidden.push(...more.flatMap((offset) => tree.suspectsOf(offset)));
  }
  return readAsWritten(tree, options, faults);
}

const hidesAll = (hidden: readonly Range[], operators: readonly number[]): boolean =>
  operators.every((hash) => hidden.some((range) => holds(range, hash)));

const faultsOf = (text: string, options: Options): number[] =>
  parseSource(blank(text, findCandidates(text)), options).faults.map(({ offset }) => offset);
