// The statements that a plan adds, changes and removes.
import type { AddedImport, Declaration, DroppedImport } from "@autoviv/compiler";
import type { ArrowFunctionExpression, Expression, Statement } from "@babel/types";
import type { Types } from "./build-template.ts";

export function declaration(t: Types, { keyword, names }: Declaration): Statement {
  return t.variableDeclaration(
    keyword,
    names.map((name) => t.variableDeclarator(t.identifier(name))),
  );
}

/** `() => body`  →  `() => { let _key; return body; }` */
export function declareInArrow(
  t: Types,
  arrow: ArrowFunctionExpression,
  temporaries: Declaration,
): ArrowFunctionExpression {
  const { loc } = arrow.body;
  const result = { ...t.returnStatement(arrow.body as Expression), loc };
  return {
    ...arrow,
    expression: false,
    body: { ...t.blockStatement([declaration(t, temporaries), result]), loc },
  };
}

export function importStatement(t: Types, { form, module, names }: AddedImport): Statement {
  const source = t.stringLiteral(module);
  if (form === "import") {
    return t.importDeclaration(
      names.map((name) => t.importSpecifier(t.identifier(name), t.identifier(name))),
      source,
    );
  }
  const properties = names.map((name) =>
    t.objectProperty(t.identifier(name), t.identifier(name), false, true),
  );
  const required = t.callExpression(t.identifier("require"), [source]);
  return t.variableDeclaration("const", [t.variableDeclarator(t.objectPattern(properties), required)]);
}

export function afterDrop(
  t: Types,
  statement: Statement,
  { drop, keepModule }: DroppedImport,
): Statement | undefined {
  if (drop === "statement")
    return keepModule ? t.inheritsComments(t.exportNamedDeclaration(), statement) : undefined;
  if (statement.type !== "ImportDeclaration") return statement;
  return {
    ...statement,
    specifiers: statement.specifiers.filter(({ start }) => !drop.some((range) => range.start === start)),
  };
}
