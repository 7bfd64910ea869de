// The functions of this file that a call runs, and what they return.
import { isFunction, parentOf, unwrap } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { descendants, propertyName } from "../syntax/patterns.ts";
import type { ParsedFile } from "../syntax/parsed-file.ts";

export const UNDEFINED: Node = { type: "TSUndefinedKeyword" };

/** The functions in this file that a call may run. */
export function functionsCalled(tree: ParsedFile, callee: Node): Node[] {
  const node = unwrap(callee);
  if (isFunction(node)) return [node];
  if (node.type === "Identifier") {
    const binding = tree.bindings.of(node);
    const declaration = binding && parentOf(binding.id)!;
    if (declaration?.type === "VariableDeclarator")
      return declaration.init && isFunction(declaration.init) ? [declaration.init] : [];
    return declaration && "id" in declaration && declaration.id === binding!.id && isFunction(declaration)
      ? [declaration]
      : [];
  }
  if (node.type !== "MemberExpression" || node.object.type !== "ThisExpression") return [];
  const methods = tree
    .membersNamed(propertyName(node) ?? "")
    .map((member) => ("value" in member && member.value) || member) as Node[];
  return methods.filter(isFunction);
}

/** What a function returns, and the type that it declares. */
export function resultsOf(fn: Node): Node[] {
  const { body, async, generator, returnType } = fn as Extract<Node, { type: "ArrowFunctionExpression" }>;
  if (async || generator) return [fn];
  const declared = returnType?.type === "TSTypeAnnotation" ? [returnType.typeAnnotation] : [];
  if (body.type !== "BlockStatement") return [...declared, body];
  const returns = descendants(body, isFunction).filter((node) => node.type === "ReturnStatement");
  const mayFallOff = !/^(?:Return|Throw|Try|Switch)Statement$/.test(lastStatement(body)?.type ?? "");
  return [
    ...declared,
    ...returns.map(({ argument }) => argument ?? UNDEFINED),
    ...(mayFallOff ? [UNDEFINED] : []),
  ];
}

function lastStatement(node: Node | null | undefined): Node | undefined {
  if (node?.type === "BlockStatement") return lastStatement(node.body.at(-1));
  return node?.type === "IfStatement" ? lastStatement(node.alternate) : (node ?? undefined);
}
