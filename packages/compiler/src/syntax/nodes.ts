// Small questions about nodes. Those that look upwards need a tree that `indexTree` has linked.
import type { Function, Identifier, Node } from "@babel/types";
import type { Range } from "../plan/plan.ts";

export type Linked = Node & { parent?: Node; slot?: string };

export const parentOf = (node: Node): Node | undefined => (node as Linked).parent;
/** The name of the parent's field that holds `node`. */
export const slotOf = (node: Node): string | undefined => (node as Linked).slot;
export const rangeOf = (node: Node): Range => ({ start: node.start!, end: node.end! });

const WRAPPERS = new Set([
  "ParenthesizedExpression",
  "TSAsExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
  "TypeCastExpression",
]);

type Wrapper = Extract<
  Node,
  {
    type:
      | "ParenthesizedExpression"
      | "TSAsExpression"
      | "TSNonNullExpression"
      | "TSSatisfiesExpression"
      | "TSTypeAssertion"
      | "TypeCastExpression";
  }
>;

/** Parentheses and type assertions, which change nothing at run time. */
export function isWrapper(node: Node | undefined): node is Wrapper {
  return node !== undefined && WRAPPERS.has(node.type);
}

export function unwrap(node: Node): Node {
  while (isWrapper(node)) node = node.expression;
  return node;
}

export function withoutParentheses(node: Node): Node {
  while (node.type === "ParenthesizedExpression") node = node.expression;
  return node;
}

/** `node` with every wrapper around it. */
export function withWrappers(node: Node): Node {
  while (isWrapper(parentOf(node))) node = parentOf(node)!;
  return node;
}

const FUNCTIONS = new Set([
  "ArrowFunctionExpression",
  "ClassMethod",
  "ClassPrivateMethod",
  "FunctionDeclaration",
  "FunctionExpression",
  "ObjectMethod",
]);

export function isFunction(node: Node): node is Function {
  return FUNCTIONS.has(node.type);
}

export const isSpread = (node: Node | null): boolean => node?.type === "SpreadElement";

export function isClassField({ type }: Node): boolean {
  return type === "ClassProperty" || type === "ClassPrivateProperty" || type === "ClassAccessorProperty";
}

export function isPrimitiveLiteral(node: Node): boolean {
  if (node.type === "UnaryExpression") return node.operator === "-" && isPrimitiveLiteral(node.argument);
  return /^(Numeric|String|Boolean|BigInt|Template)Literal$/.test(node.type);
}

/** The first of `node`'s ancestors, or `node` itself, that passes `test`. */
export function closest(node: Node | undefined, test: (node: Node) => boolean): Node | undefined {
  while (node && !test(node)) node = parentOf(node);
  return node;
}

/** The function or class field whose every call runs `node` anew, if there is one. */
export function activationOf(node: Node): Node | undefined {
  const part = closest(node, (child) => {
    const slot = slotOf(child);
    if (slot === "value") return isClassField(parentOf(child)!);
    return (slot === "body" || slot === "params") && isFunction(parentOf(child)!);
  });
  return part && parentOf(part);
}

/** The names that a pattern declares or assigns. */
export function namesIn(pattern: Node | null | undefined): Identifier[] {
  const node = pattern && unwrap(pattern);
  switch (node?.type) {
    case "Identifier":
      return [node];
    case "ArrayPattern":
      return node.elements.flatMap(namesIn);
    case "ObjectPattern":
      return node.properties.flatMap(namesIn);
    case "ObjectProperty":
      return namesIn(node.value);
    case "AssignmentPattern":
      return namesIn(node.left);
    case "RestElement":
      return namesIn(node.argument);
    case "TSParameterProperty":
      return namesIn(node.parameter);
    default:
      return [];
  }
}

/** Whether `node` stands where a destructuring pattern puts a value. */
export function isPatternPart(node: Node): boolean {
  const parent = parentOf(node);
  switch (parent?.type) {
    case "ArrayPattern":
    case "ObjectPattern":
    case "RestElement":
      return true;
    case "AssignmentPattern":
      return slotOf(node) === "left";
    case "ObjectProperty":
      return slotOf(node) === "value" && parentOf(parent)!.type === "ObjectPattern";
    default:
      return false;
  }
}

/** The name in `a.name`, `a["name"]`, `{ name: v }` or `{ "name": v }`. */
export function staticName(key: Node, computed: boolean): string | undefined {
  if (key.type === "StringLiteral") return key.value;
  if (key.type === "PrivateName") return `#${key.id.name}`;
  return key.type === "Identifier" && !computed ? key.name : undefined;
}

/** Whether nothing uses the value of an expression. */
export function isDiscarded(expression: Node): boolean {
  for (let node = expression, parent = parentOf(node)!; ; node = parent, parent = parentOf(node)!) {
    const slot = slotOf(node);
    if (parent.type === "ExpressionStatement") return true;
    if (parent.type === "ForStatement") return slot !== "test";
    if (parent.type === "UnaryExpression") return parent.operator === "void";
    if (parent.type === "SequenceExpression" && parent.expressions.at(-1) !== node) return true;
    const givesParentItsValue =
      isWrapper(parent) ||
      parent.type === "SequenceExpression" ||
      (parent.type === "LogicalExpression" && slot === "right") ||
      (parent.type === "ConditionalExpression" && slot !== "test");
    if (!givesParentItsValue) return false;
  }
}
