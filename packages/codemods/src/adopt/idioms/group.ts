import { unwrap } from "@autoviv/compiler";
import type { CallExpression, Node } from "@babel/types";
import { isPure, observes } from "../facts/effects.ts";
import { builtinMade } from "../facts/kinds.ts";
import { siteObjection } from "../facts/objections.ts";
import { type Match, type Part, refuse } from "../match.ts";
import { readCreation } from "../syntax/branches.ts";
import { mentions, methodCall, propertyName } from "../syntax/nodes.ts";
import type { ParsedFile } from "../syntax/parsed-file.ts";
import { readOf, spelling } from "../syntax/places.ts";
import { between, creationParts, rewrap, valuePart } from "../text/parts.ts";
import { replaceStatements } from "../text/semicolons.ts";
import { isLookedUp, isSelfContained, type Lookup } from "./lookup.ts";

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
  if (container.type !== "NewExpression" || made !== { add: "Set", set: "Map" }[method]) return undefined;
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
  const mayNotice = isReordered && fill.args.some((arg) => !isPure(tree, arg) || observes(tree, arg, place));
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
