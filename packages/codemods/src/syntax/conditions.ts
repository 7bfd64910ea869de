// The ways in which code asks whether a place is missing.
import { isMissingLiteral, unwrap } from "@autoviv/compiler";
import type { Identifier, Node } from "@babel/types";
import type { ParsedFile } from "./parsed-file.ts";
import { entryOfCall, isReadOf, isSamePlace, type Place, readOf, writeOf } from "./places.ts";

/** What a test counts as missing. Only "nullish" is exactly what `#` does. */
export type Missing = "nullish" | "undefined" | "null" | "falsy" | "absent";

export interface Test {
  readonly place: Place;
  readonly missing: Missing;
  readonly isTrueWhenMissing: boolean;
  /** The `v` of `!(v = m.get(k))`. */
  readonly alias?: Identifier;
  /** `typeof x`, which is also safe on a variable that was never declared. */
  readonly usesTypeof?: boolean;
}

/** An `if`, a `? :` or a logical operator that branches on a test. */
export interface Condition extends Test {
  readonly whenMissing: Node | undefined;
  readonly whenPresent: Node | undefined;
}

/** `place ?? fallback`, however it is spelled. */
export interface Defaulted extends Test {
  readonly fallback: Node;
}

function subject(
  tree: ParsedFile,
  node: Node,
  missing: Missing,
  isTrueWhenMissing: boolean,
): Test | undefined {
  const write = writeOf(tree, node);
  const alias = write?.operator === "=" && write.place.kind === "variable" ? write.place.node : undefined;
  const place = readOf(tree, alias ? write!.value : node);
  return place && { place, missing, isTrueWhenMissing, alias };
}

export const isUndefined = (tree: ParsedFile, node: Node): boolean =>
  unwrap(node).type !== "NullLiteral" && isMissingLiteral(node, tree.scopes);

function comparison(tree: ParsedFile, tested: Node, operator: string, constant: Node): Test | undefined {
  const isEqual = operator.startsWith("=");
  if (constant.type === "NullLiteral" || isUndefined(tree, constant)) {
    const strictly = constant.type === "NullLiteral" ? "null" : "undefined";
    return subject(tree, tested, operator.length === 2 ? "nullish" : strictly, isEqual);
  }
  if (constant.type === "BooleanLiteral") {
    const place = entryOfCall(tested, "has", 1);
    return place && { place, missing: "absent", isTrueWhenMissing: isEqual !== constant.value };
  }
  const isTypeof = tested.type === "UnaryExpression" && tested.operator === "typeof";
  if (!isTypeof || constant.type !== "StringLiteral" || constant.value !== "undefined") return undefined;
  const test = subject(tree, tested.argument, "undefined", isEqual);
  return test && { ...test, usesTypeof: true };
}

export function readTest(tree: ParsedFile, wrapped: Node): Test | undefined {
  const node = unwrap(wrapped);
  if (node.type === "UnaryExpression" && node.operator === "!") {
    const test = readTest(tree, node.argument);
    return test && { ...test, isTrueWhenMissing: !test.isTrueWhenMissing };
  }
  if (node.type === "BinaryExpression") {
    if (!/^[=!]==?$/.test(node.operator)) return undefined;
    const { left, operator, right } = node;
    return comparison(tree, left, operator, right) ?? comparison(tree, right, operator, left);
  }
  if (node.type === "LogicalExpression") {
    // x === null || x === undefined
    if (unwrap(node.left).type !== "BinaryExpression") return undefined;
    const [left, right] = [readTest(tree, node.left), readTest(tree, node.right)];
    if (!left || !right || right.alias || !isSamePlace(tree, left.place, right.place)) return undefined;
    const joins = [left, right].every((test) => node.operator === (test.isTrueWhenMissing ? "||" : "&&"));
    const coversBoth = [left.missing, right.missing].sort().join() === "null,undefined";
    return joins && coversBoth ? { ...left, missing: "nullish" } : undefined;
  }
  const entry = entryOfCall(node, "has", 1);
  return entry
    ? { place: entry, missing: "absent", isTrueWhenMissing: false }
    : subject(tree, wrapped, "falsy", false);
}

export function readCondition(tree: ParsedFile, wrapped: Node): Condition | undefined {
  const node = wrapped.type === "ExpressionStatement" ? unwrap(wrapped.expression) : unwrap(wrapped);
  const branch = (
    test: Test | undefined,
    ifTrue?: Node | null,
    ifFalse?: Node | null,
  ): Condition | undefined => {
    const [whenMissing, whenPresent] = test?.isTrueWhenMissing ? [ifTrue, ifFalse] : [ifFalse, ifTrue];
    return test && { ...test, whenMissing: whenMissing ?? undefined, whenPresent: whenPresent ?? undefined };
  };
  if (node.type === "IfStatement" || node.type === "ConditionalExpression") {
    return branch(readTest(tree, node.test), node.consequent, node.alternate);
  }
  if (node.type !== "LogicalExpression") return undefined;
  if (node.operator === "??") return branch(subject(tree, node.left, "nullish", true), node.right);
  const test = readTest(tree, node.left);
  return node.operator === "&&" ? branch(test, node.right) : branch(test, undefined, node.right);
}

/** `x ?? v`, `x || v`, `x ? x : v`, `m.has(k) ? m.get(k) : v` and the like. */
export function readDefaulted(tree: ParsedFile, wrapped: Node): Defaulted | undefined {
  const node = unwrap(wrapped);
  const condition = readCondition(tree, node);
  if (!condition?.whenMissing || condition.alias) return undefined;
  const whenPresent = node.type === "LogicalExpression" ? node.left : condition.whenPresent;
  if (!whenPresent || !isReadOf(tree, whenPresent, condition.place)) return undefined;
  return { ...condition, fallback: condition.whenMissing };
}
