// Prettier's tree, with a marked `x!` for each `x#`.
import type { TreeAdapter } from "@autoviv/compiler";

export const OPERATOR: unique symbol = Symbol("operator");

interface Comment {
  readonly trailing?: boolean;
}

export interface Node {
  readonly type: string;
  readonly [OPERATOR]?: true;
  readonly [key: string]: unknown;
  readonly callee?: Node;
  readonly expression?: Node;
  readonly object?: Node;
  comments?: Comment[];
  start?: number;
  end?: number;
  range?: [number, number];
  /** Where a statement ends without its semicolon. */
  __contentEnd?: number;
}

/** Adds each node that it makes to `operators`. */
export function createAdapter(
  childKeys: (node: Node) => readonly string[],
  operators: Node[],
): TreeAdapter<Node> {
  return {
    childKeys,
    rangeOf: (node) => ({ start: node.range?.[0] ?? node.start!, end: node.range?.[1] ?? node.end! }),
    wrap(expression, { start, end }) {
      const node: Node = {
        type: "TSNonNullExpression",
        expression,
        start,
        end,
        range: [start, end],
        [OPERATOR]: true,
      };
      operators.push(node);
      return node;
    },
    enclose(node, moved) {
      if (node.range) node.range = [node.range[0], moved(node.range[1])];
      if (node.end !== undefined) node.end = moved(node.end);
      if (node.__contentEnd !== undefined) node.__contentEnd = moved(node.__contentEnd);
    },
  };
}

// `(x /* why */)#` loses its parentheses, and a `#` must touch its operand: it becomes `x# /* why */`.
export function liftTrailingComments(operator: Node): void {
  const operand = operator.expression!;
  const trailing = operand.comments?.filter((comment) => comment.trailing) ?? [];
  if (trailing.length === 0) return;
  operand.comments = operand.comments!.filter((comment) => !comment.trailing);
  operator.comments = [...trailing, ...(operator.comments ?? [])];
}
