import type TS from "typescript";
import type { TypeScript } from "@autoviv/ts-transformer";

type Kind = "Node" | "Token" | "Identifier";

interface Internals {
  readonly objectAllocator: Record<`get${Kind}Constructor`, () => { prototype: TS.Node }>;
  getTokenPosOfNode(node: TS.Node, file?: TS.SourceFile): number;
}

const prototypeOf = (ts: TypeScript, kind: Kind): TS.Node =>
  (ts as unknown as Internals).objectAllocator[`get${kind}Constructor`]().prototype;

/** The nodes of tsc have no methods, and emit uses this one. */
export function addGetStart(ts: TypeScript): TypeScript {
  const { getTokenPosOfNode } = ts as unknown as Internals;
  for (const kind of ["Node", "Token", "Identifier"] as const) {
    prototypeOf(ts, kind).getStart ??= function (this: TS.Node, file) {
      return getTokenPosOfNode(this, file);
    };
  }
  return ts;
}

/**
 * `getChildren` scans the text between a node's children, and throws on the names that it meets around those of check
 * text. svelte-check would take that for a file with no errors.
 */
export function guardGetChildren(ts: TypeScript): TypeScript {
  const prototype = prototypeOf(ts, "Node");
  const { getChildren } = prototype;
  prototype.getChildren = function (this: TS.Node, file) {
    try {
      return getChildren.call(this, file);
    } catch {
      const children: TS.Node[] = [];
      ts.forEachChild(this, (child) => void children.push(child));
      return children;
    }
  };
  return ts;
}
