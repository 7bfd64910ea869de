// What it takes for the transformers that run after the lowering to work as they do on a plain file.
import type TS from "typescript";
import type { TypeScript } from "../program/internals.ts";
import type { Lowered } from "./lower-file.ts";

/** Links the new nodes as parsed ones are. A transformer may skip a node that has no parent, as typia does. */
export function linkNewNodes(ts: TypeScript, file: TS.SourceFile): void {
  const queue: TS.Node[] = [file];
  for (const node of queue) {
    // The factory adds these by itself, and the checker would give them the type `any`.
    if (ts.isParenthesizedExpression(node) && !ts.getParseTreeNode(node))
      ts.setOriginalNode(node, ts.getParseTreeNode(node.expression));
    ts.forEachChild(node, (child) => {
      // The parsed nodes are the checker's, and have nothing new below them.
      if (child.flags & ts.NodeFlags.Synthesized) queue.push(Object.assign(child, { parent: node }));
    });
  }
}

/** A transformer may bring back nodes that it noted in the program, as Angular does with a decorator's arguments. */
export function lowerAgain(
  ts: TypeScript,
  context: TS.TransformationContext,
  file: TS.SourceFile,
  results: Lowered["results"],
): TS.SourceFile {
  const visit = (node: TS.Node): TS.Node => results.get(node) ?? ts.visitEachChild(node, visit, context);
  return ts.visitEachChild(file, visit, context);
}
