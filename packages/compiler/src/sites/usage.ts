import type {
  AssignmentExpression,
  CallExpression,
  MemberExpression,
  Node,
  UpdateExpression,
} from "@babel/types";
import { isPatternPart, isWrapper, parentOf, slotOf } from "../syntax/nodes.ts";
import type { SourceTree } from "../syntax/source-tree.ts";

/** What the surrounding code does with an expression. `outer` is the expression with its wrappers. */
export type Usage = { readonly outer: Node } & (
  | { readonly kind: "operand" | "target" | "optional" | "construct" | "tag" | "read" }
  | { readonly kind: "member" | "index"; readonly parent: MemberExpression }
  | { readonly kind: "call"; readonly parent: CallExpression }
  | { readonly kind: "assign" | "logical" | "arithmetic"; readonly parent: AssignmentExpression }
  | { readonly kind: "update"; readonly parent: UpdateExpression }
  | { readonly kind: "delete"; readonly parent: Node }
);

export function isWrite({ kind }: Usage): boolean {
  return (
    kind === "assign" || kind === "logical" || kind === "arithmetic" || kind === "update" || kind === "target"
  );
}

/** How `node` is used. */
export function usageOf(node: Node, tree: SourceTree): Usage {
  return tree.isOperand(node) ? { kind: "operand", outer: node } : usageAfterHash(node, tree);
}

/** How `node#` is used. */
export function usageAfterHash(node: Node, tree: SourceTree): Usage {
  let outer = node;
  while (isWrapper(parentOf(outer))) {
    outer = parentOf(outer)!;
    if (tree.isOperand(outer)) return { kind: "operand", outer };
  }
  const parent = parentOf(outer)!;
  switch (`${parent.type}.${slotOf(outer)}`) {
    case "MemberExpression.object": {
      const member = parent as MemberExpression;
      return { kind: member.computed ? "index" : "member", outer, parent: member };
    }
    case "CallExpression.callee":
      return { kind: "call", outer, parent: parent as CallExpression };
    case "OptionalMemberExpression.object":
    case "OptionalCallExpression.callee":
      return { kind: "optional", outer };
    case "NewExpression.callee":
      return { kind: "construct", outer };
    case "TaggedTemplateExpression.tag":
      return { kind: "tag", outer };
    case "AssignmentExpression.left": {
      const assignment = parent as AssignmentExpression;
      const isLogical = ["??=", "||=", "&&="].includes(assignment.operator);
      const kind = assignment.operator === "=" ? "assign" : isLogical ? "logical" : "arithmetic";
      return { kind, outer, parent: assignment };
    }
    case "UpdateExpression.argument":
      return { kind: "update", outer, parent: parent as UpdateExpression };
    case "ForInStatement.left":
    case "ForOfStatement.left":
      return { kind: "target", outer };
  }
  if (parent.type === "UnaryExpression" && parent.operator === "delete")
    return { kind: "delete", outer, parent };
  return { kind: isPatternPart(outer) ? "target" : "read", outer };
}
