import { isWrapper, withWrappers } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { isTarget } from "../../syntax/patterns.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { initializerCall } from "../../syntax/places.ts";

/** The operands that are always evaluated, in order, before `node` does anything itself. */
function eagerOperands(tree: ParsedFile, node: Node): readonly (Node | null | undefined)[] {
  if (isWrapper(node)) return [node.expression];
  switch (node.type) {
    case "ExpressionStatement":
      return [node.expression];
    case "VariableDeclaration":
      return [node.declarations[0]!.init];
    case "ReturnStatement":
    case "AwaitExpression":
    case "UpdateExpression":
    case "UnaryExpression":
      return [node.argument];
    case "MemberExpression":
      return node.computed ? [node.object, node.property] : [node.object];
    case "OptionalMemberExpression":
      return [node.object];
    case "OptionalCallExpression":
      return [node.callee];
    case "CallExpression":
      return initializerCall(tree, node) ? [node.callee] : [node.callee, ...node.arguments];
    case "AssignmentExpression":
      if (node.operator === "=" && node.left.type === "Identifier") return [node.right];
      return /^(?:\?\?|\|\||&&)=$/.test(node.operator) ? [node.left] : [node.left, node.right];
    case "BinaryExpression":
      return [node.left, node.right];
    case "LogicalExpression":
      return [node.left];
    case "ConditionalExpression":
      return [node.test];
    default:
      return [];
  }
}

/** The node that `isUse` picks, if `root` always evaluates it, and before it only what `mayPrecede` allows. */
export function firstUse(
  tree: ParsedFile,
  root: Node,
  isUse: (node: Node) => boolean,
  mayPrecede: (node: Node) => boolean,
): Node | undefined {
  if (!isWrapper(root) && isUse(root))
    return isTarget(root) && !tree.isCreated(withWrappers(root)) ? undefined : root;
  for (const operand of eagerOperands(tree, root)) {
    const use = operand && firstUse(tree, operand, isUse, mayPrecede);
    if (use || !operand || !mayPrecede(operand)) return use ?? undefined;
  }
  return undefined;
}
