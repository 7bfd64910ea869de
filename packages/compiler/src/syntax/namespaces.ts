// TypeScript's namespaces: which of them exist at run time, and which declarations merge.
import type { Node, TSModuleDeclaration } from "@babel/types";
import { closest, parentOf } from "./nodes.ts";

const withoutExport = (statement: Node): Node | null | undefined =>
  statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;

const isNamespace = (node: Node | null | undefined): node is TSModuleDeclaration =>
  node?.type === "TSModuleDeclaration";

/** In `namespace A.B {}` the one statement of `A` is `B`. */
function statementsOf({ body }: TSModuleDeclaration): Node[] {
  return isNamespace(body) ? [body] : (body?.body ?? []);
}

/** A namespace of types declares no value, so its name means whatever it meant before. */
export function holdsValues(namespace: TSModuleDeclaration): boolean {
  return statementsOf(namespace).some((statement) => {
    const node = withoutExport(statement);
    if (isNamespace(node)) return holdsValues(node);
    if (node?.type === "TSImportEqualsDeclaration") return node.isExport;
    return node?.type !== "TSTypeAliasDeclaration" && node?.type !== "TSInterfaceDeclaration";
  });
}

/** Whether `node` only describes something that is defined elsewhere. */
export function isAmbient(node: Node): boolean {
  return !!closest(node, (ancestor) => "declare" in ancestor && ancestor.declare === true);
}

export function isExportedByNamespace(statement: Node): boolean {
  if (statement.type === "TSImportEqualsDeclaration" && statement.isExport) return true;
  return (
    statement.type === "ExportNamedDeclaration" || isNamespace(parentOf(statement)) || isAmbient(statement)
  );
}

/** The statements that every declaration of this namespace in the file exports. */
export function exportsOf(namespace: TSModuleDeclaration): Node[] {
  if (namespace.id.type !== "Identifier") return [];
  const { name } = namespace.id;
  const statement = parentOf(namespace)!.type === "ExportNamedDeclaration" ? parentOf(namespace)! : namespace;
  const holder = parentOf(statement)!;
  const outer = closest(holder, isNamespace);
  const siblings =
    isNamespace(outer) && isExportedByNamespace(statement)
      ? exportsOf(outer)
      : "body" in holder && Array.isArray(holder.body)
        ? holder.body
        : [statement];
  return siblings
    .map(withoutExport)
    .filter(isNamespace)
    .filter(({ id }) => id.type === "Identifier" && id.name === name)
    .flatMap(statementsOf)
    .filter(isExportedByNamespace);
}
