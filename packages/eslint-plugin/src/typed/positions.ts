// For a component, TypeScript gets a text that the parser has made of the scripts, with other positions than the file's.
import type TS from "typescript";
import { childrenOf, CREATE, type Node, type VisitorKeys } from "../tree.ts";
import type { NodeMaps } from "./node-maps.ts";

/** The text that TypeScript parsed. The root of a Svelte file has no node in it, and a file may have no script. */
export function findSourceFile(
  program: Node,
  visitorKeys: VisitorKeys,
  maps: NodeMaps,
): TS.SourceFile | undefined {
  const queue = [program];
  for (const node of queue) {
    const original = maps.esTreeNodeToTSNodeMap.get(node);
    if (original) return original.getSourceFile();
    for (const [, child] of childrenOf(node, visitorKeys)) queue.push(child);
  }
  return undefined;
}

/** What to add to a position in an operator's node to have that in TypeScript's text. */
export function shiftOf(node: Node, maps: NodeMaps): number {
  const operand = node.argument ?? node.object ?? node.callee!;
  const original = maps.esTreeNodeToTSNodeMap.get(operand) as TS.Node | undefined;
  return original ? original.getStart() - operand.range[0] : shiftOf(operand, maps);
}

/** The offset of each operator in TypeScript's text, in order. */
export function findOperators(program: Node, visitorKeys: VisitorKeys, maps: NodeMaps): number[] {
  const offsets = new Set<number>();
  const queue = [program];
  for (const node of queue) {
    if (node.type === CREATE) offsets.add(node.range[1] - 1 + shiftOf(node, maps));
    for (const [, child] of childrenOf(node, visitorKeys)) queue.push(child);
  }
  return [...offsets].sort((a, b) => a - b);
}
