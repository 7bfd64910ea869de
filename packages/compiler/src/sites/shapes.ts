// What syntax alone shows about a value.
import type { Node } from "@babel/types";
import { isPrimitiveLiteral, staticName, unwrap } from "../syntax/nodes.ts";
import type { Scopes } from "../syntax/scopes.ts";

export function isMissingLiteral(outer: Node, scopes: Scopes): boolean {
  const node = unwrap(outer);
  if (node.type === "UnaryExpression")
    return node.operator === "void" && node.argument.type === "NumericLiteral";
  return node.type === "NullLiteral" || scopes.isGlobal(node, "undefined");
}

export function isNewMap(outer: Node, scopes: Scopes): boolean {
  const node = unwrap(outer);
  return node.type === "NewExpression" && scopes.isGlobal(node.callee, "Map", "WeakMap");
}

export function isCertainlyNoMap(outer: Node, scopes: Scopes): boolean {
  const node = unwrap(outer);
  switch (node.type) {
    case "ArrayExpression":
      return true;
    case "NewExpression":
      return scopes.isGlobal(node.callee, "Set", "WeakSet", "Array");
    case "ObjectExpression":
      return node.properties.every((property) => {
        const name =
          property.type === "SpreadElement" ? undefined : staticName(property.key, property.computed);
        return name !== undefined && !["get", "set", "delete", "__proto__"].includes(name);
      });
    default:
      return isPrimitiveLiteral(node);
  }
}

export function isFunctionLiteral(outer: Node): boolean {
  return /^(ArrowFunction|Function)Expression$/.test(unwrap(outer).type);
}

/** Whether the value takes its `name` from the variable or key that it is given to. */
export function takesName(outer: Node): boolean {
  let node = unwrap(outer);
  while (node.type === "TSInstantiationExpression") node = unwrap(node.expression);
  if (node.type === "ArrowFunctionExpression") return true;
  return (node.type === "FunctionExpression" || node.type === "ClassExpression") && !node.id;
}
