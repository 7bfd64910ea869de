// Idioms that are one expression, whose value is used.
import { needsOwnParentheses, parentOf, rangeOf, withWrappers } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import {
  clarityObjection,
  isPlainDefault,
  linesOf,
  namingObjection,
  needsOr,
  placeObjection,
  type Site,
  siteObjection,
  testObjection,
} from "../facts/objections.ts";
import { type Match, type Part, refuse } from "../match.ts";
import { readCreatingExpression } from "../syntax/branches.ts";
import { readDefaulted } from "../../syntax/conditions.ts";
import { isCallee, memberOn, standsAlone } from "../../syntax/patterns.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { siteParts } from "../text/parts.ts";
import { replaceExpression } from "../text/steps.ts";
import { readDefaultingWrite } from "./ensure.ts";

/** `node` with the parentheses that `place#(init)` does not need. */
function withSpareParentheses(tree: ParsedFile, node: Node): Node {
  const parent = parentOf(node)!;
  if (parent.type !== "ParenthesizedExpression" || tree.hasOperatorAt(parent.end!)) return node;
  const isCast = /@type\b/.test(tree.commentBefore(parent.start!)?.value ?? "");
  const hasComments = tree.commentsIn(rangeOf(parent)).length > tree.commentsIn(rangeOf(node)).length;
  return isCast || hasComments || needsOwnParentheses(parent) ? node : withSpareParentheses(tree, parent);
}

export function replaceWithCreation(tree: ParsedFile, node: Node, parts: readonly Part[]): Match {
  if (tree.isCreated(withWrappers(node)) || isCallee(node)) return refuse(node, "would-not-compile");
  return replaceExpression(tree, withSpareParentheses(tree, node), parts);
}

/** `x || (x = v)`, `x === undefined ? (x = v) : x`, `m.get(k) ?? m.set(k, v).get(k)`. */
function readCreatingDefault(tree: ParsedFile, node: Node): Site | undefined {
  const defaulted = readDefaulted(tree, node);
  const creation = defaulted && readCreatingExpression(tree, defaulted.fallback, defaulted.place);
  return creation && { ...defaulted, init: creation.init };
}

/**
 *     (list ??= []).push(v)                             list#([]).push(v)
 *     return seen || (seen = new Set())                 return seen#(new Set())
 */
export function createInExpression(tree: ParsedFile, node: Node): Match | undefined {
  const write = node.type === "CallExpression" ? undefined : readDefaultingWrite(tree, node);
  const found = write ?? readCreatingDefault(tree, node);
  if (!found || standsAlone(node) || isPlainDefault(tree, found)) return undefined;
  // `m#[k] ??= v` already has its `#`.
  if (write?.isShort && write.place.kind === "entry" && !memberOn(node)) return undefined;

  const site = { ...found, uses: [node] };
  const reason = write?.isShort
    ? (placeObjection(tree, site.place) ??
      testObjection(tree, site) ??
      namingObjection(site) ??
      clarityObjection(tree, site) ??
      (linesOf(site.init) > 1 ? "clarity" : undefined))
    : siteObjection(tree, site);
  if (reason || needsOr(tree, site)) return refuse(node, reason ?? "falsy");
  return replaceWithCreation(tree, node, siteParts(tree, site));
}
