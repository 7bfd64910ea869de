import type { Node } from "@babel/types";

/** How tightly an expression binds. Binary operators share a level: generated code never mixes them bare. */
export const Precedence = {
  sequence: 0,
  assignment: 1,
  conditional: 2,
  logical: 3,
  binary: 4,
  unary: 5,
  call: 6,
} as const;
export type Precedence = (typeof Precedence)[keyof typeof Precedence];

export function precedenceOf(node: Node): Precedence {
  switch (node.type) {
    case "SequenceExpression":
      return Precedence.sequence;
    case "AssignmentExpression":
    case "ArrowFunctionExpression":
    case "YieldExpression":
      return Precedence.assignment;
    case "ConditionalExpression":
      return Precedence.conditional;
    case "BinaryExpression":
      return Precedence.binary;
    // `a as T ?? b` would be read as the nullable type `T?`.
    case "TSAsExpression":
    case "TSSatisfiesExpression":
    case "LogicalExpression":
    case "TSInstantiationExpression":
      return Precedence.logical;
    case "UnaryExpression":
    case "UpdateExpression":
    case "AwaitExpression":
    case "TSTypeAssertion":
    case "NewExpression": // It may have no arguments, and `new A.b` is not `(new A).b`.
      return Precedence.unary;
    default:
      return Precedence.call;
  }
}
