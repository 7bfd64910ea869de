// Recognises a macro by what its name is bound to.
import type { Node } from "@babel/types";
import { parentOf, slotOf, staticName, unwrap, withWrappers } from "../syntax/nodes.ts";
import type { Binding } from "../syntax/scopes.ts";
import type { SourceTree } from "../syntax/source-tree.ts";
import type { MacroName } from "./site.ts";

export const RUNTIME = "autoviv";

/** What an expression is: one macro, or the module that holds them all. */
export type Meaning = MacroName | "namespace";

export function asMacroName(name: string | undefined): MacroName | undefined {
  return name === "append" || name === "insert" || name === "merge" ? name : undefined;
}

function namesRuntime(node: Node | undefined): boolean {
  return node?.type === "StringLiteral" && (node.value === RUNTIME || node.value === "@autoviv/runtime");
}

export function isRuntimeRequire(node: Node, tree: SourceTree): boolean {
  if (node.type !== "CallExpression" || node.arguments.length !== 1) return false;
  return namesRuntime(node.arguments[0]) && tree.scopes.isGlobal(node.callee, "require");
}

/** `require("autoviv")` or `require("autoviv").append` */
function meaningOfRequire(outer: Node | null | undefined, tree: SourceTree): Meaning | undefined {
  const node = outer && unwrap(outer);
  if (!node) return undefined;
  if (node.type !== "MemberExpression") return isRuntimeRequire(node, tree) ? "namespace" : undefined;
  return isRuntimeRequire(unwrap(node.object), tree)
    ? asMacroName(staticName(node.property, node.computed))
    : undefined;
}

export function meaningOfBinding(binding: Binding, tree: SourceTree): Meaning | undefined {
  const meaning = meaningOfDeclaration(parentOf(binding.id)!, tree);
  // The initializer of a `var` is a write too.
  return meaning && tree.writesTo(binding).every((write) => write === binding.id) ? meaning : undefined;
}

function meaningOfDeclaration(declaration: Node, tree: SourceTree): Meaning | undefined {
  const parent = parentOf(declaration)!;
  const importsValues =
    parent.type === "ImportDeclaration" && parent.importKind !== "type" && namesRuntime(parent.source);
  switch (declaration.type) {
    case "ImportSpecifier":
      if (!importsValues || declaration.importKind === "type") return undefined;
      return asMacroName(staticName(declaration.imported, false));
    case "ImportNamespaceSpecifier":
      return importsValues ? "namespace" : undefined;
    case "TSImportEqualsDeclaration": {
      const { moduleReference: reference } = declaration;
      return reference.type === "TSExternalModuleReference" && namesRuntime(reference.expression)
        ? "namespace"
        : undefined;
    }
    case "VariableDeclarator":
      return meaningOfRequire(declaration.init, tree);
    case "ObjectProperty": {
      const declarator = parentOf(parent)!;
      if (declarator.type !== "VariableDeclarator" || meaningOfRequire(declarator.init, tree) !== "namespace")
        return undefined;
      return asMacroName(staticName(declaration.key, declaration.computed));
    }
    default:
      return undefined;
  }
}

/** Whether an identifier refers to a variable, rather than naming a property, a label or a type's member. */
export function isReference(id: Node): boolean {
  const parent = parentOf(id)!;
  const slot = slotOf(id)!;
  if (slot === "key" || slot === "property") return "computed" in parent && parent.computed === true;
  if (id.type === "JSXIdentifier")
    return slot === "object" || /^JSX(Opening|Closing)Element$/.test(parent.type);
  if (parent.type === "ExportSpecifier")
    return slot === "local" && !(parentOf(parent) as { source?: Node }).source;
  if (parent.type === "TSQualifiedName") return slot === "left";
  return !["label", "imported", "exported", "id", "parameters", "params", "qualifier"].includes(slot);
}

/** The macro that an expression with this meaning stands for, and the expression that names it. */
export function macroAt(
  node: Node,
  meaning: Meaning,
): { name: MacroName; callee: Node; label: Node } | undefined {
  if (meaning !== "namespace") return { name: meaning, callee: node, label: node };
  const outer = withWrappers(node);
  const member = parentOf(outer)!;
  if (member.type !== "MemberExpression" || member.object !== outer) return undefined;
  const name = asMacroName(staticName(member.property, member.computed));
  return name && { name, callee: member, label: member.property };
}
