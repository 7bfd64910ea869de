// A tool can print a program's trees by itself, and so go round the lowering in `emit`. It must fail instead.
import type TS from "typescript";
import { HELPERS, keyInSignature, SetupError } from "@autoviv/checker";
import type { TypeScript } from "./internals.ts";

export const FOR_ANGULAR = 'set "isolatedModules": false in tsconfig.json';

function refuse(ts: TypeScript, node: TS.Node, fileName: string): never {
  const key = ts.findAncestor(node, ts.isComputedPropertyName);
  if (key && ts.isBindingElement(key.parent) && ts.findAncestor(key, ts.isParameter))
    throw new SetupError(keyInSignature(fileName));
  throw new SetupError(
    `${fileName} uses autoviv, and a tool is printing it without TypeScript's emit, which is what compiles \`#\`. ` +
      `For Angular, ${FOR_ANGULAR}. Give any other tool the output of \`autoviv compile\`.`,
  );
}

/** TypeScript's printer asks every node for its `snippetElement`. The checker and the lowering never do. */
export function forbidPrinting(ts: TypeScript, nodes: readonly TS.Node[], fileName: string): void {
  for (const node of nodes) {
    if (!ts.isIdentifier(node) || node.text !== HELPERS) continue;
    const get = (): never => refuse(ts, node, fileName);
    const emitNode = Object.defineProperty({ flags: 0, internalFlags: 0 }, "snippetElement", { get });
    Object.assign(node, { emitNode });
  }
}
