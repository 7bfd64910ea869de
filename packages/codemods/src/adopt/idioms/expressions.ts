// Idioms that are one expression, whose value is used.
import { isFunction, needsOwnParentheses, parentOf, rangeOf, withWrappers } from "@autoviv/compiler";
import type { ArrowFunctionExpression, CallExpression, Node } from "@babel/types";
import { isPure } from "../../facts/effects.ts";
import { builtinMade } from "../../facts/kinds.ts";
import {
  isPlainDefault,
  namingObjection,
  needsOr,
  placeObjection,
  repetitionObjection,
  type Site,
  siteObjection,
  testObjection,
} from "../facts/objections.ts";
import { type Match, type Part, refuse } from "../match.ts";
import { readCreatingExpression } from "../syntax/branches.ts";
import { readDefaulted } from "../../syntax/conditions.ts";
import { enclosing, isCallee, isClass, standsAlone, isTarget, memberOn } from "../../syntax/patterns.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { type Entry, entryOfCall } from "../../syntax/places.ts";
import { between, creationParts, siteParts, valuePart } from "../text/parts.ts";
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

function replaceWithCreation(tree: ParsedFile, node: Node, parts: readonly Part[]): Match {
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
  // `return x ??= v` is as short as `return x#(v)`.
  const isBareMap = tree.text(found.init) === "new Map()" && builtinMade(tree, found.init);
  if (write && !memberOn(node) && !isBareMap) return undefined;

  const site = { ...found, uses: [node] };
  const reason = write?.isShort
    ? (placeObjection(tree, site.place) ?? testObjection(tree, site) ?? namingObjection(site))
    : siteObjection(tree, site);
  if (reason || needsOr(tree, site)) return refuse(node, reason ?? "falsy");
  return replaceWithCreation(tree, node, siteParts(tree, site));
}

/** The result of a callback `(key) => value`, with the key in place of the parameter. */
function inlineCallback(
  tree: ParsedFile,
  callback: Node,
  place: Entry,
): { init: Node; parts: Part[] } | undefined {
  if (callback.type !== "ArrowFunctionExpression" || callback.async || callback.params.length > 1)
    return undefined;
  const [only, second] = callback.body.type === "BlockStatement" ? callback.body.body : [];
  const init =
    callback.body.type !== "BlockStatement"
      ? callback.body
      : only?.type === "ReturnStatement" && !second && only.argument;
  const [parameter] = callback.params;
  if (!init || (parameter && parameter.type !== "Identifier")) return undefined;

  const whole = valuePart(tree, init);
  const uses = parameter ? tree.bindings.referencesOf(parameter).sort((a, b) => a.start! - b.start!) : [];
  if (uses.length === 0) return { init, parts: [whole] };
  // A closure or an assignment would see the caller's variable, and not a copy of it.
  const isDirect = (use: Node): boolean =>
    enclosing(use, (node) => isFunction(node) || isClass(node)) === callback && !isTarget(use);
  const isSimple =
    /^(?:Identifier|MemberExpression|StringLiteral)$/.test(place.key.type) && isPure(tree, place.key);
  if (!isSimple || !uses.every(isDirect) || uses.some((use) => isCallee(use) || use.type !== "Identifier"))
    return undefined;

  const key = tree.text(place.key);
  const parts: Part[] = [];
  let cursor = whole.start;
  for (const use of key === parameter!.name ? [] : uses) {
    const parent = parentOf(use)!;
    const isShorthand = parent.type === "ObjectProperty" && parent.shorthand;
    parts.push(between(cursor, use.start!), isShorthand ? `${parameter!.name}: ${key}` : key);
    cursor = use.end!;
  }
  return { init, parts: [...parts, between(cursor, whole.end)] };
}

/**
 *     m.getOrInsertComputed(k, () => [])                m#[k]#([])
 *     m.getOrInsert(k, 0)                               m#[k]#(0)
 */
export function getOrInsert(tree: ParsedFile, node: Node): Match | undefined {
  const eager = entryOfCall(node, "getOrInsert", 2);
  const place = eager ?? entryOfCall(node, "getOrInsertComputed", 2);
  if (!place) return undefined;
  const argument = (node as CallExpression).arguments[1]!;
  const isNamed = !eager && argument.type === "Identifier";
  const value = eager
    ? { init: argument, parts: [valuePart(tree, argument)] }
    : isNamed
      ? {
          init: { ...node, callee: argument, arguments: [] } as Node,
          parts: [tree.range(argument), "(", tree.text(place.key), ")"],
        }
      : inlineCallback(tree, argument, place);
  if (!value) return refuse(node, "order");

  const repeatsKey = isNamed || (!eager && (argument as ArrowFunctionExpression).params.length > 0);
  const reason =
    placeObjection(tree, place) ??
    (eager && !isPure(tree, argument) ? "order" : undefined) ??
    (repeatsKey ? repetitionObjection(tree, place, isNamed ? [] : [value.init]) : undefined) ??
    testObjection(tree, { place, missing: "absent", init: value.init, uses: [node] });
  return reason
    ? refuse(node, reason)
    : replaceWithCreation(tree, node, creationParts(tree, place, value.parts));
}
