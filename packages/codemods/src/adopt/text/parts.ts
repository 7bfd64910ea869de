// The text of places and values in a rewrite.
import { isWrapper, type Range, rangeOf, unwrap } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { needsOr, type Site } from "../facts/objections.ts";
import type { Part } from "../match.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { entryOfCall, type Place } from "../../syntax/places.ts";

export const between = (start: number, end: number): Range => ({ start, end });

/** Where `node` starts, counting a JSDoc cast, or any comment just before it on its line. */
export function startWithComment(tree: ParsedFile, node: Node): number {
  const comment = tree.commentBefore(node.start!);
  if (comment?.type !== "CommentBlock") return node.start!;
  const isCast = node.type === "ParenthesizedExpression" && /^\*\s*@type\b/.test(comment.value);
  return isCast || comment.loc!.end.line === node.loc!.start.line ? comment.start! : node.start!;
}

/** A value without the parentheses that it no longer needs. A JSDoc cast keeps them, and its comment. */
export function valuePart(tree: ParsedFile, node: Node): Range {
  const start = startWithComment(tree, node);
  if (start !== node.start) return between(start, tree.range(node).end);
  const isSpare =
    node.type === "ParenthesizedExpression" &&
    node.expression.type !== "SequenceExpression" &&
    !tree.hasOperatorAt(node.end!);
  return isSpare ? valuePart(tree, node.expression) : tree.range(node);
}

/** `outer` with `parts` in place of what its wrappers hold. A `!` goes, because `#` leaves nothing to assert. */
export function rewrap(outer: Node, parts: readonly Part[]): Part[] {
  if (!isWrapper(outer)) return [...parts];
  const inner = rewrap(outer.expression, parts);
  if (outer.type === "TSNonNullExpression") return inner;
  return [
    between(outer.start!, outer.expression.start!),
    ...inner,
    between(outer.expression.end!, outer.end!),
  ];
}

/** `m.get(a).get(b)` as `m#[a]#[b]`. Any other place is kept as it is written. */
export function placeParts(tree: ParsedFile, place: Place): Part[] {
  if (place.kind !== "entry" || place.node.type === "MemberExpression") return [rangeOf(place.node)];
  const key = ["[", valuePart(tree, place.key), "]"];
  if (tree.isCreated(place.map)) return [tree.range(place.map), ...key];
  const outer = entryOfCall(unwrap(place.map), "get", 1);
  return [...(outer ? rewrap(place.map, placeParts(tree, outer)) : [rangeOf(place.map)]), "#", ...key];
}

/** `place#(init)`. A later pass drops an initial value that `#` implies. */
export const creationParts = (tree: ParsedFile, place: Place, init: readonly Part[]): Part[] => [
  ...placeParts(tree, place),
  "#(",
  ...init,
  ")",
];

/** The place of a site, created if it is missing: `place#(init)`, or `m#[k] ||= init` if that is needed. */
export function siteParts(tree: ParsedFile, site: Site): Part[] {
  const init = valuePart(tree, site.init);
  return needsOr(tree, site)
    ? [...placeParts(tree, site.place), " ||= ", init]
    : creationParts(tree, site.place, [init]);
}
