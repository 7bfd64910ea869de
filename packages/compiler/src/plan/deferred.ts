import type { Node } from "@babel/types";
import { activationOf, closest, parentOf } from "../syntax/nodes.ts";

const isLazyRune = ({ type, name }: Node & { name?: unknown }): boolean =>
  type === "Identifier" && (name === "$derived" || name === "$inspect" || name === "$props");

function isDeferring(node: Node): boolean {
  if (node.type === "LabeledStatement") return node.label.name === "$" && parentOf(node)!.type === "Program";
  const call = node.type === "VariableDeclarator" ? node.init : node;
  return call?.type === "CallExpression" && isLazyRune(call.callee);
}

/**
 * Svelte turns `$: …`, `$derived(…)` and the defaults of `$props()` into functions of their own. A temporary outside
 * would be shared between them, and under `$:` would become state that makes them run again.
 */
export function isDeferredBySvelte(site: Node, source: string): boolean {
  const deferring = closest(parentOf(site), isDeferring);
  if (!deferring || activationOf(deferring) !== activationOf(site)) return false;
  // An arrow could not hold these.
  return !/\b(?:await|yield)\b/.test(source.slice(site.start!, site.end!));
}
