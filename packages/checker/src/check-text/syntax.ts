// What check text needs to know about the code around a site.
import { closest, parentOf } from "@autoviv/compiler";
import type { ExpressionStatement, Node } from "@babel/types";

/** The statement that is nothing but this expression. */
export function statementOf(node: Node): ExpressionStatement | undefined {
  const parent = parentOf(node);
  return parent?.type === "ExpressionStatement" ? parent : undefined;
}

/** Whether a call in place of this node would give its arguments to a `new`. */
export function followsNew(node: Node): boolean {
  const around = closest(node, ({ start }) => start !== node.start);
  return around?.type === "NewExpression" && around.callee.start === node.start;
}

/** Whether the checker surely narrows this expression: `a`, `this.b`, `a.b[0]`, but not `a[i]` or `(a as T)`. */
export function isNarrowable(node: Node): boolean {
  switch (node.type) {
    case "Identifier":
    case "ThisExpression":
    case "Super":
      return true;
    case "ParenthesizedExpression":
    case "TSNonNullExpression":
      return isNarrowable(node.expression);
    case "MemberExpression":
      return (
        (!node.computed || /^(String|Numeric)Literal$/.test(node.property.type)) && isNarrowable(node.object)
      );
    default:
      return false;
  }
}

/** The offset of the first token at or after an offset. */
export function skipTrivia(text: string, offset: number): number {
  const trivia = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
  trivia.lastIndex = offset;
  return offset + (trivia.exec(text)?.[0].length ?? 0);
}
