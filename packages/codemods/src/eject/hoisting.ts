// Finds the statement that evaluates a site before anything else, so that the site's steps can go ahead of it.
import { closest, isClassField, isWrapper, parentOf, slotOf } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { dottedName, statementsOf } from "../syntax/patterns.ts";

const EVALUATED_FIRST = new Set([
  "AssignmentExpression.left",
  "AwaitExpression.argument",
  "BinaryExpression.left",
  "CallExpression.callee",
  "ConditionalExpression.test",
  "LogicalExpression.left",
  "MemberExpression.object",
  "NewExpression.callee",
  "OptionalCallExpression.callee",
  "OptionalMemberExpression.object",
  "SpreadElement.argument",
  "TaggedTemplateExpression.tag",
  "UnaryExpression.argument",
  "UpdateExpression.argument",
  "YieldExpression.argument",
]);

const STATEMENT_HEADS = new Set([
  "ExportDefaultDeclaration.declaration",
  "ExpressionStatement.expression",
  "ForOfStatement.right",
  "IfStatement.test",
  "ReturnStatement.argument",
  "SwitchStatement.discriminant",
  "ThrowStatement.argument",
]);

/** Svelte's runes and Vue's macros, whose arguments a compiler moves elsewhere. */
const COMPILED_AWAY = /^(\$[a-z]|define[A-Z]|withDefaults$)/;

const positionOf = (node: Node): string => `${parentOf(node)!.type}.${slotOf(node)}`;

export const isInList = (node: Node): boolean => statementsOf(parentOf(node)!) !== undefined;

export const isFieldValue = (node: Node): boolean =>
  slotOf(node) === "value" && isClassField(parentOf(node)!);

/** Whether what the parent evaluates before `node` may as well be evaluated after it. */
function isEvaluatedFirst(node: Node, canFollow: (earlier: Node) => boolean): boolean {
  const parent = parentOf(node)!;
  if (isWrapper(parent) || EVALUATED_FIRST.has(positionOf(node))) return true;
  const canAllFollow = (list: readonly (Node | null)[]): boolean =>
    list.every((earlier) => !earlier || earlier.start! >= node.start! || canFollow(earlier));
  switch (parent.type) {
    case "AssignmentExpression":
      if (parent.operator === "=" && parent.left.type === "Identifier") return true;
      if (parent.operator !== "=") return !/^[?|&]{2}/.test(parent.operator) && canFollow(parent.left);
      return (
        parent.left.type === "MemberExpression" &&
        canAllFollow([parent.left.object]) &&
        (!parent.left.computed || canFollow(parent.left.property))
      );
    case "CallExpression":
    case "NewExpression":
      return (
        !COMPILED_AWAY.test(dottedName(parent.callee)) && canAllFollow([parent.callee, ...parent.arguments])
      );
    case "MemberExpression":
      return canFollow(parent.object);
    case "BinaryExpression":
      return canFollow(parent.left);
    case "ArrayExpression":
      return canAllFollow(parent.elements);
    case "SequenceExpression":
      return canAllFollow(parent.expressions);
    case "TemplateLiteral":
      return parent.expressions[0] === node && slotOf(parent) !== "quasi";
    case "ObjectProperty":
      return !parent.computed && parentOf(parent)!.type === "ObjectExpression";
    case "ObjectExpression":
      return canAllFollow(
        parent.properties.map((each) =>
          each.type === "ObjectProperty" && !each.computed ? each.value : each,
        ),
      );
    default:
      return false;
  }
}

function statementOfDeclarator(declarator: Node): Node | undefined {
  const declaration = parentOf(declarator)!;
  if (declaration.type !== "VariableDeclaration" || declaration.declarations[0] !== declarator)
    return undefined;
  const statement =
    parentOf(declaration)!.type === "ExportNamedDeclaration" ? parentOf(declaration)! : declaration;
  return isInList(statement) ? statement : undefined;
}

/** The statement, the expression body of an arrow or the value of a field that evaluates `site` first. */
export function hostOf(site: Node, canFollow: (earlier: Node) => boolean): Node | undefined {
  const top = closest(site, (node) => !isEvaluatedFirst(node, canFollow))!;
  const parent = parentOf(top)!;
  const position = positionOf(top);
  if (position === "ArrowFunctionExpression.body" || isFieldValue(top)) return top;
  if (position === "VariableDeclarator.init") return statementOfDeclarator(parent);
  if (!STATEMENT_HEADS.has(position)) return undefined;
  // Braces would part a loop from its label, and break up a run of `else if`.
  const keepsItsPlace =
    parentOf(parent)!.type === "LabeledStatement" ||
    (parent.type === "IfStatement" && slotOf(parent) === "alternate");
  return keepsItsPlace ? undefined : parent;
}
