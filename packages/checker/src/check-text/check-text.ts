// Check text is what the type checker reads in place of a source. It never runs: typing the run-time code would
// reject good programs and turn checked values into `any`.
import {
  creationsOf,
  placesOf,
  rangeOf,
  type Analysis,
  type Container,
  type MacroSite,
  type Place,
  type Range,
} from "@autoviv/compiler";
import type { Node } from "@babel/types";
import type { Settings } from "../settings.ts";
import { isProbed, type Context } from "./chain.ts";
import { findEmptyField } from "./declarations.ts";
import { findCheckPragma, findDirectives, hideDirectives, type Directive } from "./directives.ts";
import { findInvalid } from "./invalid.ts";
import { discardedTarget, replaceMacro } from "./macro.ts";
import { countingOffset, replaceOperator } from "./operator.ts";
import type { SpanMap } from "./span-map.ts";
import { skipTrivia } from "./syntax.ts";
import { CheckWriter, type Region, type Replacement } from "./writer.ts";

export interface CheckedCreation {
  readonly hash: number;
  /** The name of the container, or nothing for `x#(init)`. */
  readonly container?: Container;
  /** The operand, without and with what is around it. */
  readonly place: Range;
  readonly operand: Range;
  /** The operand, the `#`, and what is around them. */
  readonly whole: Range;
  /** Whether the checker is asked if the place may be missing. If it is not, it may. */
  readonly probed: boolean;
  readonly fixed: boolean;
  /** The `k` of `x#[k]`. */
  readonly key?: Range;
}

/** What diagnostics/review.ts needs to know of the source. Ranges are in the source. */
export interface Notes {
  readonly creations: readonly CheckedCreation[];
  /** The counted places, by the offset that a wrong type is reported at. */
  readonly counts: ReadonlyMap<number, Range & { readonly isUpdate: boolean }>;
  /** The start of each place that is added to, by its end. */
  readonly additions: ReadonlyMap<number, number>;
  readonly discards: readonly { readonly name: string; readonly call: Range; readonly target: Range }[];
  /** Fields with no value that `#` creates: the offset of the name, and of each `#`. */
  readonly emptyFields: ReadonlyMap<number, readonly number[]>;
  /** The chains and macro calls that have a compile error. */
  readonly invalid: readonly Range[];
  readonly directives: readonly Directive[];
  /** True for `@ts-check`, and false for `@ts-nocheck`. */
  readonly checkPragma?: boolean;
}

export interface CheckText {
  readonly source: string;
  readonly text: string;
  readonly map: SpanMap;
  /** Inner before outer. */
  readonly regions: readonly Region[];
  readonly errors: Analysis["errors"];
  readonly warnings: Analysis["warnings"];
  /** False after a syntax error or past a limit. The text then has the length of the source, and no `#`. */
  readonly complete: boolean;
  readonly notes: Notes;
}

function takeNotes({ sites }: Analysis, context: Context): Omit<Notes, "invalid" | "directives"> {
  const creations = sites.flatMap(creationsOf);
  const entries = sites.flatMap(placesOf).filter((place) => place.kind === "entry");
  const keys = new Map(entries.map(({ owner, node }) => [owner.hash, rangeOf(node.property)]));
  const counts = new Map<number, Range & { isUpdate: boolean }>();
  const additions = new Map<number, number>();
  const emptyFields = new Map<number, number[]>();
  const noteField = (place: Place, hash: number): void => {
    const field = findEmptyField(place);
    if (field !== undefined) emptyFields.set(field, [...(emptyFields.get(field) ?? []), hash]);
  };
  const noteDiscard = (site: MacroSite, target: Node | undefined): Notes["discards"] =>
    target ? [{ name: site.name, call: rangeOf(site.node), target: rangeOf(target) }] : [];

  for (const { place, hash } of creations) noteField(place, hash);
  for (const site of sites) {
    if (site.use !== "arithmetic" && site.use !== "update") continue;
    counts.set(countingOffset(site.place), { ...rangeOf(site.place.outer), isUpdate: site.use === "update" });
    if (site.use === "arithmetic" && site.operator === "+")
      additions.set(site.place.outer.end!, site.place.outer.start!);
    noteField(site.place, site.place.outer.end!);
  }
  return {
    creations: creations.map(({ hash, creates, place, outer }) => ({
      hash,
      container: typeof creates === "string" ? creates : undefined,
      place: rangeOf(place.node),
      operand: rangeOf(place.outer),
      whole: { start: outer.start!, end: Math.max(outer.end!, hash + 1) },
      probed: isProbed(place, context),
      fixed: place.kind === "fixed",
      key: keys.get(hash),
    })),
    counts,
    additions,
    emptyFields,
    discards: sites.flatMap((site) => (site.use === "macro" ? noteDiscard(site, discardedTarget(site)) : [])),
  };
}

function write(
  text: string,
  replacements: readonly Replacement[],
): Pick<CheckText, "text" | "map" | "regions"> {
  const writer = new CheckWriter(text, replacements);
  writer.source(0, text.length);
  return writer.finish();
}

export function createCheckText(analysis: Analysis, { keepAssignments }: Settings = {}): CheckText {
  const { source, blanked, operators, tree, sites, errors, warnings } = analysis;
  if (!tree || errors.some((error) => error.code === "syntax" || error.code === "too-large")) {
    const notes = {
      creations: [],
      counts: new Map(),
      additions: new Map(),
      discards: [],
      emptyFields: new Map(),
      invalid: [],
      directives: [],
    };
    // What is too deep for the compiler is too deep for TypeScript.
    const text = errors.some((error) => error.code === "too-large") ? " ".repeat(source.length) : blanked;
    return { source, ...write(text, []), errors, warnings, complete: false, notes };
  }

  const { ast } = tree;
  const comments = ast.comments ?? [];
  const context = { blanked, operators, comments, tree, keepAssignments };
  const invalid = findInvalid(analysis, tree);
  const replacements = [
    ...invalid.replacements,
    ...sites.flatMap((site) => (site.use === "macro" ? replaceMacro(site) : replaceOperator(site, context))),
  ];
  const directives = findDirectives(source, comments, [...replacements, ...invalid.chains]);
  const checkPragma = findCheckPragma(comments, skipTrivia(source, ast.program.interpreter?.end ?? 0));
  return {
    source,
    ...write(hideDirectives(blanked, directives), replacements),
    errors,
    warnings,
    complete: true,
    notes: { ...takeNotes(analysis, context), invalid: invalid.chains, directives, checkPragma },
  };
}
