// The names that each kind of scope declares.
import type { Node } from "@babel/types";
import { isFunction, parentOf } from "./nodes.ts";
import { exportsOf, holdsValues } from "./namespaces.ts";

/** `constant` is whatever cannot be assigned; an import cannot be either, but may change under our feet. */
export type BindingKind = "constant" | "import" | "variable" | "parameter";
export type Declared = [kind: BindingKind, pattern: Node | null | undefined];

export function declaredBy(statement: Node | null | undefined): Declared[] {
  switch (statement?.type) {
    case "VariableDeclaration": {
      const kind = statement.kind === "var" || statement.kind === "let" ? "variable" : "constant";
      return statement.declarations.map(({ id }) => [kind, id]);
    }
    case "FunctionDeclaration":
    case "TSDeclareFunction":
    case "ClassDeclaration":
      return [["variable", statement.id]];
    case "TSEnumDeclaration":
      return [["constant", statement.id]];
    case "TSModuleDeclaration":
      return statement.kind !== "global" && holdsValues(statement) ? [["constant", statement.id]] : [];
    case "TSImportEqualsDeclaration":
      return [["import", statement.id]];
    case "ImportDeclaration":
      return statement.specifiers.map(({ local }) => ["import", local]);
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return declaredBy(statement.declaration);
    default:
      return [];
  }
}

/** A `var` belongs to its function, not to the block that it stands in. */
function declaredLexicallyBy(statement: Node | null | undefined): Declared[] {
  return statement?.type === "VariableDeclaration" && statement.kind === "var" ? [] : declaredBy(statement);
}

/** All but what is hoisted into `scope`. */
export function declaredIn(scope: Node): Declared[] {
  if (isFunction(scope)) {
    const parameters = scope.params.map((parameter): Declared => ["parameter", parameter]);
    return scope.type === "FunctionExpression" ? [...parameters, ["constant", scope.id]] : parameters;
  }
  switch (scope.type) {
    case "Program":
    case "BlockStatement":
    case "StaticBlock":
    case "TSModuleBlock":
      return scope.body.flatMap(declaredLexicallyBy);
    case "SwitchStatement":
      return scope.cases.flatMap(({ consequent }) => consequent.flatMap(declaredLexicallyBy));
    case "ForStatement":
      return declaredLexicallyBy(scope.init);
    case "ForInStatement":
    case "ForOfStatement":
      return declaredLexicallyBy(scope.left);
    case "CatchClause":
      return [["parameter", scope.param]];
    case "ClassDeclaration":
    case "ClassExpression":
      return [["constant", scope.id]];
    case "TSEnumDeclaration":
      return scope.members.map(({ id }) => ["constant", id]);
    // Around its block, a namespace sees what all of its blocks export.
    case "TSModuleDeclaration":
      return exportsOf(scope).flatMap(declaredBy);
    default:
      return [];
  }
}

/** Whether `node` is a list of statements that a `var` belongs to. */
export function holdsVars(node: Node): boolean {
  if (node.type === "BlockStatement") return isFunction(parentOf(node)!);
  return node.type === "Program" || node.type === "StaticBlock" || node.type === "TSModuleBlock";
}
