// The reasons why `#` might not do what a hand-written idiom does.
import { isFunction, parentOf, takesName, unwrap, withWrappers } from "@autoviv/compiler";
import type { Identifier, Node } from "@babel/types";
import type { SkipReason } from "../result.ts";
import type { Missing } from "../../syntax/conditions.ts";
import { descendants, dottedName, enclosing, memberOn, propertyName } from "../../syntax/patterns.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { initializerCall, operandsOf, type Place, placeNamedBy } from "../../syntax/places.ts";
import { disturbs, isAccessor, isStable, observes } from "../../facts/effects.ts";
import {
  builtinMade,
  isNullish,
  isPrimitive,
  type Kind,
  kindOf,
  kindsIn,
  kindsOf,
} from "../../facts/kinds.ts";
import { isVisiblyNoMap, mapClassNames } from "../../facts/receivers.ts";
import { alternativesOf, isCompared, shownAt, sourcesOf } from "../../facts/sources.ts";

/** A test for a missing place, and the value that the place then gets. */
export interface Site {
  readonly place: Place;
  readonly missing: Missing;
  readonly init: Node;
  readonly usesTypeof?: boolean;
  /** The variable that the place is read into. */
  readonly alias?: Identifier;
  /** Where the value is used afterwards, other than through `alias`. */
  readonly uses?: readonly Node[];
}

/** Without runes, Svelte sees only an assignment that starts with the name of a top-level `let`. */
function isSvelteLegacyState(tree: ParsedFile, node: Node): boolean {
  const root = unwrap(node);
  if (root.type === "MemberExpression") return isSvelteLegacyState(tree, root.object);
  if (!tree.isSvelte || root.type !== "Identifier") return false;
  const binding = tree.bindings.of(root);
  const usesRunes = tree.remember("runes", () => /\$(?:state|props|derived|effect)\b/.test(tree.source));
  return binding ? !usesRunes && binding.scope.type === "Program" : root.name.startsWith("$");
}

/** Why `place` cannot be written with `#`. */
export function placeObjection(tree: ParsedFile, place: Place): SkipReason | undefined {
  if (enclosing(place.node, ({ type }) => type === "WithStatement")) return "place";
  if (place.kind === "variable") return tree.bindings.isFixed(place.node) ? "place" : undefined;
  if (place.kind === "property") {
    if (isSvelteLegacyState(tree, place.node)) return "svelte";
    // Node finds the exports of a CommonJS module by looking for `exports.name =`.
    const isExport = /^(?:exports\.|module\.exports(?:\.|$))[^.]*$/.test(dottedName(place.node));
    return isExport || isAccessor(tree, place) ? "place" : undefined;
  }

  const map = unwrap(place.map);
  if (isVisiblyNoMap(tree, map)) return "not-a-map";
  const start = tree.values.startOf(map);
  if (start.isState && start.value?.type !== "NewExpression") return "svelte";
  if (tree.isCreated(place.map) || initializerCall(tree, map) || map.type === "ThisExpression")
    return undefined;
  const outer = placeNamedBy(tree, map);
  if (!outer) return isStable(tree, map) ? "place" : "effects";
  // The checker would ask whether a plain Map may be created here.
  const mayBeMissing = outer.kind === "entry" || map !== place.map;
  if (tree.isTypeScript && mayBeMissing && mapClassNames(tree, map).some((name) => name !== "Map"))
    return "types";
  if (outer.kind !== "entry") return undefined;
  // `m#[a]#[b]` would put a map where the code keeps a null.
  return kindsIn(tree, outer).some(isNullish) ? "null" : placeObjection(tree, outer);
}

/** Why `place` cannot be evaluated once instead of several times, with `values` evaluated in between. */
export function repetitionObjection(
  tree: ParsedFile,
  place: Place,
  values: readonly Node[],
): SkipReason | undefined {
  const operands = operandsOf(place);
  if (!operands.every((operand) => isStable(tree, operand))) return "effects";
  const key = operands[1];
  if (key && observes(tree, key, place)) return "order";
  return values.some((value) => disturbs(tree, value, operands)) ? "order" : undefined;
}

function usesOf(tree: ParsedFile, { alias, uses = [] }: Site): readonly Node[] {
  const binding = alias && tree.bindings.of(alias);
  return binding ? [...uses, ...tree.bindings.references(binding)] : uses;
}

/** Whether the code reaches for a member that no string or number has. */
function isUsedAsObject(use: Node): boolean {
  const member = memberOn(use);
  const name = member && propertyName(member);
  return name !== undefined && !(name in String.prototype) && !(name in Number.prototype);
}

/** Whether the initial value is something that the file does not show. */
export function isOpaque(tree: ParsedFile, site: Site): boolean {
  const isUsed = (use: Node): boolean => isUsedAsObject(use) || tree.isCreated(use);
  return kindsOf(tree, [site.init]).includes("unknown") && !usesOf(tree, site).some(isUsed);
}

/** Data that comes from a caller, as opposed to the result of a function that the author chose. */
function comesFromCaller(tree: ParsedFile, init: Node): boolean {
  return alternativesOf(tree, [init]).some((each) => {
    const node = each.type === "AwaitExpression" ? unwrap(each.argument) : each;
    if (kindOf(tree, node) !== "unknown") return false;
    if (node.type.startsWith("TS"))
      return /^(?:TSAnyKeyword|TSUnknownKeyword|[A-Z])$/.test(dottedName(node) || node.type);
    if (node.type !== "CallExpression") return true;
    const callee =
      node.callee.type === "MemberExpression" && /^(?:call|apply)$/.test(propertyName(node.callee) ?? "")
        ? node.callee.object
        : node.callee;
    return callee.type === "Identifier" && tree.bindings.of(callee)?.kind === "parameter";
  });
}

function heldKinds(tree: ParsedFile, site: Site): Kind[] {
  const compared = usesOf(tree, site)
    .flatMap((use) => shownAt(tree, use))
    .filter((node) => node.type.endsWith("Literal"));
  return [...kindsIn(tree, site.place), ...kindsOf(tree, [site.init, ...compared])];
}

/** Why the hand-written test may not agree with `#` about what is missing. */
export function testObjection(tree: ParsedFile, site: Site): SkipReason | undefined {
  const { place, missing } = site;
  if (site.usesTypeof && place.kind === "variable" && !tree.bindings.isDefined(place.node)) return "place";
  const isUntracked = /^(?:Map|Set)$/.test(builtinMade(tree, unwrap(site.init)) ?? "");
  if (isUntracked && tree.values.startOf(place.kind === "entry" ? place.map : place.node).isState)
    return "svelte";
  if (missing === "nullish") return undefined;

  const held = heldKinds(tree, site);
  switch (missing) {
    case "falsy":
      return held.some(isPrimitive) ? "falsy" : undefined;
    case "undefined":
      return held.includes("null") ? "null" : undefined;
    case "null":
      return place.kind === "entry" || held.includes("undefined") || startsUndefined(tree, place)
        ? "null"
        : undefined;
    case "absent": {
      const mayBeNullish = held.some(isNullish);
      return mayBeNullish || (isOpaque(tree, site) && comesFromCaller(tree, site.init)) ? "null" : undefined;
    }
  }
}

/** For `=== null`: only a place that the file shows to be set to null is taken to start as null. */
function startsUndefined(tree: ParsedFile, place: Place): boolean {
  if (place.kind === "variable" && tree.bindings.startsUndefined(place.node)) return true;
  const isNull = (node: Node): boolean => kindsOf(tree, [node]).includes("null") && !isCompared(node);
  return !sourcesOf(tree, place).some(isNull);
}

/** `x = () => {}` names the function, and `x#(() => {})` does not. */
export function namingObjection({ init }: Site): SkipReason | undefined {
  if (!takesName(init)) return undefined;
  const parent = parentOf(withWrappers(init))!;
  const isNamed =
    parent.type === "VariableDeclarator" ||
    (parent.type === "AssignmentExpression" && parent.left.type === "Identifier");
  return isNamed ? "name" : undefined;
}

/** The most lines that an initial value may have. In more, the `#` and what follows the value get lost. */
const MAX_LINES = 3;

export const linesOf = ({ loc }: Node): number => loc!.end.line - loc!.start.line + 1;

/** `o#({})[k] = v` looks like an entry, and is harder to read than `(o ??= {})[k] = v`. */
export const isIndexed = (tree: ParsedFile, use: Node): boolean =>
  !!memberOn(use)?.computed && !tree.isCreated(withWrappers(use));

export function clarityObjection(tree: ParsedFile, { place, init, uses = [] }: Site): SkipReason | undefined {
  // One creation inside another, as in `list#(m#[k]#([]))` or `(o ??= {})[k]#([])`.
  const isNested =
    descendants(init, isFunction).some(({ end }) => tree.hasOperatorAt(end!)) ||
    (place.kind === "property" && unwrap(place.node.object).type === "AssignmentExpression");
  const isInvolved = linesOf(init) > MAX_LINES || unwrap(init).type === "SequenceExpression";
  const looksLikeEntry = place.kind !== "entry" && uses.some((use) => isIndexed(tree, use));
  return isNested || isInvolved || looksLikeEntry ? "clarity" : undefined;
}

/** Why an idiom that spells its place several times cannot become `place#(init)`. */
export function siteObjection(tree: ParsedFile, site: Site): SkipReason | undefined {
  return (
    placeObjection(tree, site.place) ??
    repetitionObjection(tree, site.place, [site.init]) ??
    testObjection(tree, site) ??
    namingObjection(site) ??
    clarityObjection(tree, site)
  );
}

/** Whether `||=` is needed, because a falsy test goes with a value that may be anything. */
export const needsOr = (tree: ParsedFile, site: Site): boolean =>
  site.missing === "falsy" && isOpaque(tree, site);

/** `x ||= "default"` creates nothing: it is no site, and not worth a word in the summary. */
export const isPlainDefault = (tree: ParsedFile, { place, init }: Site): boolean =>
  place.kind !== "entry" && kindsOf(tree, [init]).some((kind) => kind !== "object" && kind !== "unknown");

/**
 * For an idiom that stores a present value again. A cache may count that as a use. If the value is changed first, as in
 * `list = store.get(k) ?? []; list.push(v); store.set(k, list)`, a store that hands out copies would lose the change.
 */
export function writeBackObjection(
  tree: ParsedFile,
  place: Place,
  isChanged: boolean,
): SkipReason | undefined {
  if (isSvelteLegacyState(tree, place.node)) return "svelte";
  const names = place.kind === "entry" ? mapClassNames(tree, place.map) : [];
  const isOtherClass = names.some((name) => !/^(?:Weak)?Map$/.test(name));
  return isOtherClass || (isChanged && names.length === 0) ? "write-back" : undefined;
}
