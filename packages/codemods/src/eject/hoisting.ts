// Finds the sites whose steps can become statements of their own: those that a statement evaluates first.
import { closest, isWrapper, parentOf, slotOf } from "@autoviv/compiler";
import type { FileContext } from "@autoviv/compiler/extend";
import type { Node } from "@babel/types";

const EVALUATED_FIRST = new Set([
  "AwaitExpression.argument",
  "BinaryExpression.left",
  "CallExpression.callee",
  "ConditionalExpression.test",
  "LogicalExpression.left",
  "MemberExpression.object",
  "NewExpression.callee",
  "OptionalCallExpression.callee",
  "OptionalMemberExpression.object",
  "AssignmentExpression.left",
  "TaggedTemplateExpression.tag",
  "UnaryExpression.argument",
  "UpdateExpression.argument",
  "YieldExpression.argument",
]);

const STATEMENT_HEADS = new Set([
  "ExpressionStatement.expression",
  "ForOfStatement.right",
  "IfStatement.test",
  "ReturnStatement.argument",
  "SwitchStatement.discriminant",
  "ThrowStatement.argument",
]);

const positionOf = (node: Node): string => `${parentOf(node)!.type}.${slotOf(node)}`;

export const isInList = (node: Node): boolean => Array.isArray(parentOf(node)![slotOf(node) as keyof Node]);

/** Whether evaluating `outer` after the site's steps, rather than before them, changes nothing. */
function canFollow(outer: Node | null, site: Node, file: FileContext): boolean {
  if (!outer || file.tree.endsInOperator(outer)) return false;
  return file.stability.isStable(outer, site);
}

/** A method is looked up before its arguments run, and a call among them could replace it. */
function keepsMethod(callee: Node, site: Node, { tree }: FileContext): boolean {
  if (callee.type !== "MemberExpression" || tree.scopes.isGlobal(callee.object, "console")) return true;
  return !/[(`=]|\b(await|yield|new)\b/.test(tree.source.slice(site.start!, site.end!));
}

/** A global that the file never assigns, such as `console`. */
function isFixedGlobal(node: Node, { tree }: FileContext): boolean {
  return (
    node.type === "Identifier" &&
    tree.scopes.isGlobal(node, node.name) &&
    tree.writesTo(node.name).length === 0
  );
}

function isEvaluatedFirst(node: Node, site: Node, file: FileContext): boolean {
  const parent = parentOf(node)!;
  if (isWrapper(parent) || EVALUATED_FIRST.has(positionOf(node))) return true;
  const canAllFollow = (list: readonly (Node | null)[]): boolean =>
    list.slice(0, list.indexOf(node)).every((earlier) => canFollow(earlier, site, file));
  const isPlainReference = (reference: Node): boolean => {
    const root = reference.type === "MemberExpression" && !reference.computed ? reference.object : reference;
    return isFixedGlobal(root, file) || canFollow(root, site, file);
  };
  switch (parent.type) {
    case "AssignmentExpression":
      return parent.operator === "=" && (parent.left.type === "Identifier" || isPlainReference(parent.left));
    case "CallExpression":
      return (
        isPlainReference(parent.callee) &&
        keepsMethod(parent.callee, site, file) &&
        canAllFollow(parent.arguments)
      );
    case "ArrayExpression":
      return canAllFollow(parent.elements);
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

/** The statement, or the expression body of an arrow, that evaluates `site` before anything else. */
export function hostOf(site: Node, sites: ReadonlySet<Node>, file: FileContext): Node | undefined {
  if (file.tree.scopes.isDynamic(site)) return undefined;
  const top = closest(site, (node) => sites.has(parentOf(node)!) || !isEvaluatedFirst(node, site, file))!;
  const parent = parentOf(top)!;
  const position = positionOf(top);
  if (position === "ArrowFunctionExpression.body") return top;
  if (position === "VariableDeclarator.init") return statementOfDeclarator(parent);
  if (!STATEMENT_HEADS.has(position)) return undefined;
  // Braces would part a loop from its label, and break up a run of `else if`.
  const keepsItsPlace =
    parentOf(parent)!.type === "LabeledStatement" ||
    (parent.type === "IfStatement" && slotOf(parent) === "alternate");
  return keepsItsPlace ? undefined : parent;
}
