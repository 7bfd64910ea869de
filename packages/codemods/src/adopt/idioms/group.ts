import { unwrap } from "@autoviv/compiler";
import type { CallExpression, Node } from "@babel/types";
import { canCrossStore, takesFill } from "../facts/fills.ts";
import { builtinMade } from "../../facts/kinds.ts";
import { siteObjection, writeBackObjection } from "../facts/objections.ts";
import { type Match, type Part, refuse } from "../match.ts";
import { readCreation } from "../syntax/branches.ts";
import { readDefaulted } from "../../syntax/conditions.ts";
import { standsAlone, mentions, methodCall, propertyName } from "../../syntax/patterns.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { isSamePlace, readOf, spelling, writeOf } from "../../syntax/places.ts";
import { between, creationParts, rewrap, valuePart } from "../text/parts.ts";
import { replaceExpression, replaceStatements } from "../text/steps.ts";
import { isLookedUp, isSelfContained, type Lookup } from "./lookup.ts";

const CONTAINER_OF_FILL = new Map([
  ["add", "Set"],
  ["set", "Map"],
]);

interface Fill {
  readonly method: string;
  readonly args: readonly Node[];
}

/** A call that puts something into a new container, and the container without it. */
interface Filled extends Fill {
  readonly empty: readonly Part[];
}

/** `list.push(v)` or `list?.push(v)`. */
function readFill(node: Node): (Fill & { receiver: Node }) | undefined {
  if (node.type !== "OptionalCallExpression") return methodCall(node);
  const { callee } = node;
  if (node.optional || callee.type !== "OptionalMemberExpression" || callee.computed) return undefined;
  return { receiver: callee.object, method: propertyName(callee)!, args: node.arguments };
}

/** `[v]`, `new Set([v])`, `new Set().add(v)` and `new Map([[k, v]])`, as what `method` makes of an empty one. */
function readContents(tree: ParsedFile, wrapped: Node, method: string): Filled | undefined {
  const node = unwrap(wrapped);
  const itemsOf = (array: Node | undefined): Node[] | undefined =>
    array?.type === "ArrayExpression" && !array.elements.includes(null)
      ? (array.elements as Node[])
      : undefined;
  const items = itemsOf(node);
  if (items)
    return method === "push" || method === "unshift" ? { method, args: items, empty: ["[]"] } : undefined;

  const chained = methodCall(node);
  const container = chained?.receiver ?? node;
  const made = builtinMade(tree, container)?.replace("Weak", "");
  if (container.type !== "NewExpression" || !made || made !== CONTAINER_OF_FILL.get(method)) return undefined;
  if (chained) return { ...chained, empty: [tree.range(container)] };

  const [contents] = container.arguments;
  const only =
    container.arguments.length === 1 && itemsOf(contents)?.length === 1 ? itemsOf(contents)! : undefined;
  const args = made === "Set" ? only : itemsOf(only?.[0]);
  if (!args || args.some(({ type }) => type === "SpreadElement")) return undefined;
  return { method, args, empty: [between(container.start!, contents!.start!), ")"] };
}

/**
 *     if (m.has(k)) m.get(k).push(v);                   m#[k]#([]).push(v);
 *     else m.set(k, [v]);
 */
export function group(tree: ParsedFile, lookup: Lookup): Match | undefined {
  const { first, last, place, alias, whenPresent } = lookup;
  const call = whenPresent.length === 1 ? whenPresent[0]! : undefined;
  const fill = call && readFill(call);
  if (!fill || !isLookedUp(tree, readOf(tree, fill.receiver), lookup)) return undefined;
  const creation = readCreation(tree, lookup.whenMissing, place, alias);
  if (!creation || creation.returns || !isSelfContained(tree, lookup)) return undefined;

  const filled = creation.fill
    ? { ...creation.fill, empty: [valuePart(tree, creation.init)] }
    : readContents(tree, creation.init, fill.method);
  const spell = ({ method, args }: Fill): string =>
    JSON.stringify([method, ...args.map((arg) => spelling(tree, arg))]);
  if (!filled || spell(filled) !== spell(fill)) return undefined;
  if (alias && fill.args.some((arg) => mentions(arg, alias.name))) return undefined;

  // The container used to be stored after its first item was evaluated. Now it is stored before.
  const isReordered = !creation.fill || creation.fillsBeforeStoring;
  const container = creation.fill
    ? creation.init
    : (methodCall(unwrap(creation.init))?.receiver ?? creation.init);
  const mayNotice =
    isReordered && !(takesFill(tree, container, fill.method) && canCrossStore(tree, fill.args, place));
  const reason =
    siteObjection(tree, { ...lookup, init: creation.init, uses: [fill.receiver] }) ??
    (mayNotice ? "order" : undefined);
  if (reason) return refuse(first, reason, last);

  const receiver = rewrap(fill.receiver, creationParts(tree, place, filled.empty));
  const { callee } = call as CallExpression;
  return replaceStatements(tree, first, last, [
    ...receiver,
    `.${fill.method}`,
    between(callee.end!, call.end!),
  ]);
}

/**
 *     m.set(k, (m.get(k) ?? new Set()).add(v));         m#[k]#(new Set()).add(v);
 */
export function groupInOneWrite(tree: ParsedFile, node: Node): Match | undefined {
  const write = writeOf(tree, node);
  const call = write?.operator === "=" ? methodCall(write.value) : undefined;
  const defaulted = call && readDefaulted(tree, call.receiver);
  if (!defaulted || !isSamePlace(tree, defaulted.place, write!.place) || !standsAlone(node)) return undefined;
  const { place, fallback: init } = defaulted;
  // Only these return the container that they are called on.
  if (!CONTAINER_OF_FILL.has(call.method) || builtinMade(tree, init) !== CONTAINER_OF_FILL.get(call.method))
    return undefined;

  const reason =
    siteObjection(tree, { ...defaulted, init }) ??
    writeBackObjection(tree, place, true) ??
    (canCrossStore(tree, call.args, place) ? undefined : "order");
  if (reason) return refuse(node, reason);
  const rest = between(call.receiver.end!, call.node.end!);
  return replaceExpression(tree, node, [...creationParts(tree, place, [valuePart(tree, init)]), rest]);
}
