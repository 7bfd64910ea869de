import { isFunction } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { isUndefined } from "../syntax/conditions.ts";
import { dottedName, isClass, methodCall, propertyName } from "../syntax/patterns.ts";
import type { ParsedFile } from "../syntax/parsed-file.ts";
import type { Place } from "../syntax/places.ts";
import { alternativesOf, heldBy } from "./sources.ts";

export type Kind =
  "object" | "number" | "bigint" | "string" | "boolean" | "NaN" | "null" | "undefined" | "unknown";

const KIND_OF_TYPE: Readonly<Record<string, Kind>> = {
  NumericLiteral: "number",
  TSNumberKeyword: "number",
  UpdateExpression: "number",
  BigIntLiteral: "bigint",
  TSBigIntKeyword: "bigint",
  StringLiteral: "string",
  TemplateLiteral: "string",
  TSStringKeyword: "string",
  BooleanLiteral: "boolean",
  TSBooleanKeyword: "boolean",
  NullLiteral: "null",
  TSNullKeyword: "null",
  TSUndefinedKeyword: "undefined",
  TSVoidKeyword: "undefined",
  ArrayExpression: "object",
  ObjectExpression: "object",
  NewExpression: "object",
  RegExpLiteral: "object",
  JSXElement: "object",
  TSArrayType: "object",
  TSTupleType: "object",
  TSTypeLiteral: "object",
  TSFunctionType: "object",
};

const KIND_OF_CALL: readonly (readonly [RegExp, Kind])[] = [
  [
    /^(?:Object\.(?:create|assign|freeze|keys|values|entries)|Array(?:\.from|\.of)?|Symbol|Promise\.\w+)$/,
    "object",
  ],
  [/^(?:Number|parseInt|parseFloat|Math\.\w+|Date\.now)$/, "number"],
  [/^(?:String|JSON\.stringify)$/, "string"],
  [/^Boolean$/, "boolean"],
  [/^BigInt$/, "bigint"],
  // A search may find nothing, and a cache of searches remembers that.
  [/(?:^|\.)_?(?:find|match|lookup|try)(?!Index|All)(?![a-z])\w*$/, "null"],
];

const KIND_OF_METHOD: readonly (readonly [RegExp, Kind])[] = [
  [/^(?:toString|toFixed|join|trim|toLowerCase|toUpperCase)$/, "string"],
  [/^(?:has|includes|test|some|every|startsWith|endsWith)$/, "boolean"],
  [/^(?:indexOf|findIndex)$/, "number"],
  [/^exec$/, "null"],
  [/^(?:fill|map|filter|split)$/, "object"],
];

const lookUp = (table: typeof KIND_OF_CALL, name: string): Kind | undefined =>
  table.find(([pattern]) => pattern.test(name))?.[1];

function isStringSum(tree: ParsedFile, node: Node): boolean {
  // Only literals: following variables from here could go round in a circle.
  for (; node.type === "BinaryExpression" && node.operator === "+"; node = node.left) {
    if (KIND_OF_TYPE[node.right.type] === "string" || kindOf(tree, node.right) === "string") return true;
  }
  return KIND_OF_TYPE[node.type] === "string";
}

export function kindOf(tree: ParsedFile, node: Node): Kind {
  if (isFunction(node) || isClass(node)) return "object";
  if (isUndefined(tree, node)) return "undefined";
  switch (node.type) {
    case "Identifier":
      return node.name === "NaN" ? "NaN" : "unknown";
    case "UnaryExpression":
      return node.operator === "typeof" ? "string" : /^[-+~]$/.test(node.operator) ? "number" : "boolean";
    case "BinaryExpression":
      if (/^(?:[=!]==?|[<>]=?|in|instanceof)$/.test(node.operator)) return "boolean";
      return isStringSum(tree, node) ? "string" : "number";
    case "MemberExpression":
      return /^(?:length|size)$/.test(propertyName(node) ?? "") ? "number" : "unknown";
    case "CallExpression":
      return (
        lookUp(KIND_OF_CALL, dottedName(node.callee)) ??
        lookUp(KIND_OF_METHOD, methodCall(node)?.method ?? "") ??
        "unknown"
      );
    case "TSTypeReference":
      return /^(?:(?:Weak|Readonly)?(?:Map|Set|Array)|Record|Promise)$/.test(dottedName(node))
        ? "object"
        : "unknown";
    default:
      return KIND_OF_TYPE[node.type] ?? "unknown";
  }
}

/** The kinds of value that the expressions and types `nodes` visibly stand for. */
export function kindsOf(tree: ParsedFile, nodes: readonly Node[]): Kind[] {
  return [...new Set(alternativesOf(tree, nodes).map((node) => kindOf(tree, node)))];
}

/** The kinds of value that a place visibly holds. */
export function kindsIn(tree: ParsedFile, place: Place): Kind[] {
  const held = heldBy(tree, place);
  return tree.remember(held, () => [...new Set(held.map((node) => kindOf(tree, node)))]);
}

export const isNullish = (kind: Kind): boolean => kind === "null" || kind === "undefined";

export const isPrimitive = (kind: Kind): boolean =>
  ["number", "bigint", "string", "boolean", "NaN"].includes(kind);

/** The name of the built-in class that `new Name(…)` makes, unless the file has its own `Name`. */
export function builtinMade(tree: ParsedFile, node: Node): string | undefined {
  if (node.type !== "NewExpression" || node.callee.type !== "Identifier") return undefined;
  return tree.bindings.of(node.callee) ? undefined : node.callee.name;
}
