// Reads type annotations and the members of classes and interfaces.
import { staticName, unwrap } from "@autoviv/compiler";
import type { Identifier, Node } from "@babel/types";

/** A field, a getter, a parameter property or a member of an interface. */
export interface Member {
  readonly node: Node;
  readonly type?: Node;
  readonly value?: Node | null;
  readonly readonly: boolean;
  readonly optional: boolean;
}

type Annotated = { typeAnnotation?: { typeAnnotation?: Node } | null };
export const annotationOf = (node: Node): Node | undefined =>
  (node as Annotated).typeAnnotation?.typeAnnotation;

export function admitsMissing(
  type: Node | undefined,
  keywords: RegExp = /^TS(Undefined|Null|Any|Unknown|Void)Keyword$/,
): boolean {
  if (type?.type === "TSUnionType") return type.types.some((part) => admitsMissing(part, keywords));
  return keywords.test(type?.type ?? "");
}

export function isFreshObject(value: Node | null | undefined): boolean {
  return !!value && /^(New|Object|Array)Expression$/.test(unwrap(value).type);
}

export function memberNamed(elements: readonly Node[], name: string): Member | undefined {
  for (const node of elements) {
    if (node.type === "ClassMethod" && node.kind === "constructor") {
      const member = memberNamed(node.params, name);
      if (member) return member;
    } else if (
      node.type === "ClassMethod" &&
      node.kind === "get" &&
      staticName(node.key, node.computed) === name
    ) {
      const hasSetter = elements.some(
        (other) =>
          other.type === "ClassMethod" &&
          other.kind === "set" &&
          staticName(other.key, other.computed) === name,
      );
      const type = (node.returnType as Annotated["typeAnnotation"])?.typeAnnotation;
      return { node, type, readonly: !hasSetter, optional: false };
    } else if (node.type === "TSParameterProperty") {
      const { parameter } = node;
      const [id, value] =
        parameter.type === "AssignmentPattern"
          ? [parameter.left as Identifier, parameter.right]
          : [parameter];
      if (id.name === name)
        return { node, type: annotationOf(id), value, readonly: !!node.readonly, optional: !!id.optional };
    } else if (
      node.type === "ClassProperty" ||
      node.type === "ClassPrivateProperty" ||
      node.type === "TSPropertySignature"
    ) {
      if (staticName(node.key, "computed" in node && !!node.computed) !== name) continue;
      const value = "value" in node ? node.value : undefined;
      return { node, type: annotationOf(node), value, readonly: !!node.readonly, optional: !!node.optional };
    }
  }
  return undefined;
}

export function membersOf(declaration: Node): readonly Node[] | undefined {
  if (declaration.type === "ClassDeclaration" || declaration.type === "TSInterfaceDeclaration")
    return declaration.body.body;
  const aliased = declaration.type === "TSTypeAliasDeclaration" ? declaration.typeAnnotation : undefined;
  return aliased?.type === "TSTypeLiteral" ? aliased.members : undefined;
}
