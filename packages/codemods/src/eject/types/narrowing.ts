// What TypeScript needs to be told about a place that has just been created.
import { type Counted, type Creation, type Place, unwrap, withoutParentheses } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import type { FileContext, SiteWriter } from "../site-writer.ts";
import { annotationOf } from "./type-syntax.ts";
import type { PlaceType } from "./types.ts";

/** Whether TypeScript follows assignments to this expression. It does not behind a cast, or by a key that may vary. */
function isFollowed(writer: SiteWriter, wrapped: Node, byAnyKey: boolean | undefined): boolean {
  if (writer.named.has(wrapped)) return true;
  const { file, tree } = writer.context;
  const node = withoutParentheses(wrapped);
  if (node.type === "TSNonNullExpression") return isFollowed(writer, node.expression, byAnyKey);
  if (node.type === "TSAsExpression" && node.typeAnnotation.type === "TSAnyKeyword") return true;
  if (node.type === "CallExpression")
    return file.isCreated(node.callee) && isFollowed(writer, node.callee, byAnyKey);
  if (node.type !== "MemberExpression") return !/^TS/.test(node.type);
  if (node.computed && file.isCreated(node.object)) return false;
  if (!isFollowed(writer, node.object, byAnyKey)) return false;
  const key = withoutParentheses(node.property);
  if (!node.computed || /^(String|Numeric)Literal$/.test(key.type)) return true;
  const binding = key.type === "Identifier" ? file.bindings.of(key) : undefined;
  if (!binding || tree.writesTo(binding).length > 0) return false;
  // Nor by one whose type is generic.
  if (byAnyKey === undefined) return annotationOf(binding.id)?.type.endsWith("Keyword") ?? false;
  return byAnyKey && (binding.kind === "constant" || binding.kind === "parameter");
}

/** Whether TypeScript knows that the place is there after `place ??= init`, or after a test of it. */
export function isNarrowed(writer: SiteWriter, place: Counted, init?: Node | string): boolean {
  if (!writer.typed) return true;
  if (place.kind === "entry") return false;
  const { types } = writer.context;
  const type = types.of(place.outer);
  if (type?.isTrusted && place.kind === "property") return true;
  const isVague = typeof init === "object" && types.isDefinite(init) === false;
  return !isVague && isFollowed(writer, place.outer, type?.isNarrowedByKey);
}

const isEntityName = (node: Node): boolean =>
  node.type === "Identifier" ||
  node.type === "ThisExpression" ||
  (node.type === "MemberExpression" && !node.computed && isEntityName(node.object));

/** The type of a place, as the file can spell it. */
function spellType(file: ParsedFile, place: Place, type: PlaceType): string {
  const { name } = type;
  const names = file.remember("names", () => new Set(file.all("Identifier").map((id) => id.name)));
  if (name && names.has(name)) return name;
  const spell = (node: Node): string => file.source.slice(node.start!, node.end!).replace(/#(?![\w$])/g, "");
  const node = unwrap(place.outer);
  if (isEntityName(node)) return `NonNullable<typeof ${spell(node)}>`;
  if (node.type !== "MemberExpression" || !isEntityName(node.object)) return "never";
  if (place.kind === "entry") return `NonNullable<ReturnType<typeof ${spell(node.object)}.get>>`;
  const key = isEntityName(node.property)
    ? `typeof ${spell(node.property)}`
    : node.property.type.endsWith("Literal")
      ? spell(node.property)
      : undefined;
  return key ? `(typeof ${spell(node.object)})[${key}]` : "never";
}

/** The type to give an empty container that does not fit a place, such as an element that tsc takes to be there. */
export function castFor({ file, types }: FileContext, { place, creates }: Creation): string | undefined {
  const type = file.isTypeScript && place.kind !== "entry" ? types.of(place.outer) : undefined;
  return typeof creates !== "string" || !type || type.takes(creates)
    ? undefined
    : spellType(file, place, type);
}

/** The type to give a count. A branded number takes `++`, but not the sum that it is written out as. */
export function castForCount({ file, types }: FileContext, place: Counted): string | undefined {
  const type = file.isTypeScript ? types.of(place.outer) : undefined;
  return type?.isNarrowNumber ? spellType(file, place, type) : undefined;
}
