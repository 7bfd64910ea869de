// Reads and writes of a place, whether they are spelled by hand or with `#`.
import { isWrapper, unwrap } from "@autoviv/compiler";
import type { Identifier, MemberExpression, Node } from "@babel/types";
import { callOf, propertyName } from "./patterns.ts";
import type { ParsedFile } from "./parsed-file.ts";

export interface Entry {
  readonly kind: "entry";
  readonly node: Node;
  readonly map: Node;
  readonly key: Node;
}

export type Place =
  | { readonly kind: "variable"; readonly node: Identifier }
  | { readonly kind: "property"; readonly node: MemberExpression }
  | Entry;

export interface Write {
  readonly place: Place;
  readonly operator: string;
  readonly value: Node;
}

/** The operand and the initial value of `x#(init)`. */
export function initializerCall(tree: ParsedFile, node: Node): { operand: Node; init: Node } | undefined {
  const isInitialized = node.type === "CallExpression" && tree.isCreated(node.callee);
  return isInitialized ? { operand: node.callee, init: node.arguments[0]! } : undefined;
}

/** The entry that `map.get(key)`, `map.has(key)` or the like is about. */
export function entryOfCall(node: Node, method: string, count: number): Entry | undefined {
  const call = callOf(node, method, count);
  if (!call || call.receiver.type === "Super") return undefined;
  return { kind: "entry", node, map: call.receiver, key: call.args[0]! };
}

/** The place that `node` names, with or without a `#` or `#(init)` after it. */
export function placeNamedBy(tree: ParsedFile, wrapped: Node): Place | undefined {
  const node = unwrap(wrapped);
  if (node.type === "Identifier") return { kind: "variable", node };
  if (node.type === "MemberExpression") {
    const isEntry = node.computed && tree.isCreated(node.object);
    return isEntry
      ? { kind: "entry", node, map: node.object, key: node.property }
      : { kind: "property", node };
  }
  const created = initializerCall(tree, node);
  return created ? placeNamedBy(tree, created.operand) : entryOfCall(node, "get", 1);
}

/** The place that `node` reads without creating it. */
export function readOf(tree: ParsedFile, node: Node): Place | undefined {
  return tree.isCreated(node) || initializerCall(tree, unwrap(node)) ? undefined : placeNamedBy(tree, node);
}

/** An assignment of any kind, or `map.set(key, value)`. */
export function writeOf(tree: ParsedFile, wrapped: Node): Write | undefined {
  const node = unwrap(wrapped);
  if (node.type === "AssignmentExpression") {
    const place = isWrapper(node.left) ? undefined : readOf(tree, node.left);
    return place && { place, operator: node.operator, value: node.right };
  }
  const place = entryOfCall(node, "set", 2);
  return place && { place, operator: "=", value: callOf(node, "set", 2)!.args[1]! };
}

/** A spelling of `node` that is the same for expressions that differ only in layout, types or `#`. */
export function spelling(tree: ParsedFile, wrapped: Node): string {
  const place = placeNamedBy(tree, wrapped);
  if (place) return placeSpelling(tree, place);
  const node = unwrap(wrapped);
  if (node.type === "StringLiteral") return JSON.stringify(node.value);
  if (node.type === "BinaryExpression") {
    return `(${spelling(tree, node.left)} ${node.operator} ${spelling(tree, node.right)})`;
  }
  const text = node.type === "ThisExpression" ? "this" : tree.text(node);
  return text.includes("`") ? text : text.replace(/[\r\n]\s*/g, " ");
}

function placeSpelling(tree: ParsedFile, place: Place): string {
  if (place.kind === "variable") return place.node.name;
  if (place.kind === "entry") return `${spelling(tree, place.map)}#[${spelling(tree, place.key)}]`;
  const name = propertyName(place.node);
  const key = name === undefined ? spelling(tree, place.node.property) : JSON.stringify(name);
  return `${spelling(tree, place.node.object)}[${key}]`;
}

export const isSamePlace = (tree: ParsedFile, a: Place | undefined, b: Place): boolean =>
  a?.kind === b.kind && placeSpelling(tree, a) === placeSpelling(tree, b);

export const isReadOf = (tree: ParsedFile, node: Node, place: Place): boolean =>
  isSamePlace(tree, readOf(tree, node), place);

/** The expressions that say which place is meant: its object or map, then its key. */
export function operandsOf(place: Place): Node[] {
  if (place.kind === "variable") return [];
  if (place.kind === "entry") return [place.map, place.key];
  return place.node.computed ? [place.node.object, place.node.property] : [place.node.object];
}
