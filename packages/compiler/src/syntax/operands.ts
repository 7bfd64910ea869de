// Tells which candidates are the operator, and what each one follows.
import type { File, Node } from "@babel/types";
import { closest, isPatternPart, isWrapper, parentOf, slotOf } from "./nodes.ts";
import { indexFrom } from "./offsets.ts";
import type { TreeIndex } from "./tree-index.ts";

/** The expressions that `.` could follow. */
const TIGHT =
  /^(Identifier|\w+Literal|JSX(Element|Fragment)|MetaProperty|(This|Array|Object|Function|Class|Parenthesized|TSNonNull|TaggedTemplate|Import|New|(Optional)?(Member|Call))Expression)$/;

const EXPRESSION_SLOTS = new Set(
  `alternate argument arguments body callee consequent declaration discriminant elements expression expressions init
  initializer left object options right superClass tag test update value`.split(/\s+/),
);

/** Nodes whose fields have the names above, but hold no expression. */
const NO_EXPRESSIONS =
  /^(TS(?!EnumMember|ExportAssignment|InstantiationExpression)|ImportAttribute|JSXAttribute|Directive)/;

function isDeclaredName(node: Node): boolean {
  const pattern = closest(node, (part) => !isPatternPart(part))!;
  return pattern !== node && slotOf(pattern) !== "left";
}

/** The `x` of `{ x }` or `{ x = 1 }`, which is a key too. */
function isShorthand(node: Node): boolean {
  const parent = parentOf(node)!;
  const property =
    parent.type === "AssignmentPattern" && slotOf(node) === "left" ? parentOf(parent)! : parent;
  return property.type === "ObjectProperty" && property.shorthand;
}

function isOperand(node: Node): boolean {
  if (!TIGHT.test(node.type)) return false;
  if (node.type === "NewExpression" && node.callee.end === node.end) return false; // new (Foo#)
  const parent = parentOf(node)!;
  const slot = slotOf(node)!;
  if (slot === "key" || slot === "property") return "computed" in parent && parent.computed === true;
  if (isWrapper(parent)) return slot === "expression";
  if (parent.type === "ImportExpression") return true;
  return (
    EXPRESSION_SLOTS.has(slot) &&
    !NO_EXPRESSIONS.test(parent.type) &&
    !isShorthand(node) &&
    !isDeclaredName(node)
  );
}

/** The candidates that are not inside a literal or a comment. */
export function findOperators(candidates: readonly number[], ast: File, index: TreeIndex): number[] {
  const isText = new Uint8Array(candidates.length);
  for (const texts of [index.texts, ast.comments ?? []]) {
    for (const { start, end } of texts)
      isText.fill(1, indexFrom(candidates, start!), indexFrom(candidates, end!));
  }
  return candidates.filter((_, position) => !isText[position]);
}

/** The operand of each operator that has one, by the operator's offset. */
export function findOperands(operators: readonly number[], index: TreeIndex): Map<number, Node> {
  const offsets = new Set(operators);
  const operands = new Map<number, Node>();
  for (const node of index.beforeHash) {
    if (offsets.has(node.end!) && !operands.has(node.end!) && isOperand(node)) operands.set(node.end!, node);
  }
  return operands;
}
