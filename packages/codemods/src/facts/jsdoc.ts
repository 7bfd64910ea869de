// The types that JSDoc comments give to declarations. The nodes belong to no file: they have no place and no parent.
import { closest, parentOf, parseSource, slotOf } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import type { ParsedFile } from "../syntax/parsed-file.ts";

function parseType(text: string): Node[] {
  const { ast, faults } = parseSource(`type T = ${text.replace(/^\s*\*/gm, "")}`, { filename: "type.mts" });
  const [alias] = faults.length === 0 ? ast!.program.body : [];
  return alias?.type === "TSTypeAliasDeclaration" ? [alias.typeAnnotation] : [];
}

/** The statement or member in front of which the comment about `node` stands. */
function documented(node: Node): Node {
  const isPartOfDeclaration = (each: Node): boolean =>
    /^(?:VariableDeclarator|VariableDeclaration|Export\w+Declaration)$/.test(parentOf(each)!.type);
  return closest(node, (each) => !isPartOfDeclaration(each))!;
}

/** The `@type` of a variable or a field, or the `@param` of a parameter. */
export function jsdocTypes(tree: ParsedFile, declared: Node): Node[] {
  const parameter = parentOf(declared)!.type === "AssignmentPattern" ? parentOf(declared)! : declared;
  const isParameter = slotOf(parameter) === "params" && declared.type === "Identifier";
  const comment =
    tree.commentBefore(documented(isParameter ? parentOf(parameter)! : declared).start!)?.value ?? "";
  const tags = [...comment.matchAll(/@(type|param)\s*\{([^@]*?)\}(?![^\s*])\s*\[?([\w$]*)/g)];
  const tag = tags.find(([, kind, , name]) =>
    isParameter ? kind === "param" && name === declared.name : kind === "type",
  );
  return tag ? parseType(tag[2]!) : [];
}
