// Counts that pass through a variable on their way back to the place.
import { unwrap } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { readDefaulted } from "../../syntax/conditions.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { mentions } from "../../syntax/patterns.ts";
import { isSamePlace, operandsOf, type Place, readOf, writeOf } from "../../syntax/places.ts";
import { repetitionObjection } from "../facts/objections.ts";
import { type Match, type Part, refuse } from "../match.ts";
import { type Assignment, assignmentHead, isConfined, readAssignment } from "../syntax/assignments.ts";
import { replaceStatements } from "../text/steps.ts";
import {
  type Count,
  countObjection,
  countParts,
  isOne,
  readChange,
  readCountedValue,
  readSum,
  zeroKind,
} from "./count.ts";

interface KeptCount {
  readonly count: Count;
  readonly last: Node;
  /** Whether the variable ends up with the count from before the change or after it, or with what the place held. */
  readonly holds: "old" | "new" | "held";
}

const expressionOf = (statement: Node | undefined): Node | undefined =>
  statement?.type === "ExpressionStatement" ? statement.expression : undefined;

function readStore(tree: ParsedFile, statement: Node | undefined): { place: Place; value: Node } | undefined {
  const expression = expressionOf(statement);
  const write = expression && writeOf(tree, expression);
  return write?.operator === "=" && write.place.kind !== "variable" ? write : undefined;
}

function readKeptCount(
  tree: ParsedFile,
  head: Assignment,
  next: Node,
  third: Node | undefined,
): KeptCount | undefined {
  const isAlias = (node: Node): boolean =>
    unwrap(node).type === "Identifier" && mentions(node, head.name.name);
  const defaulted = readDefaulted(tree, head.value);
  const start =
    defaulted && zeroKind(defaulted.fallback) ? { ...defaulted, zero: defaulted.fallback } : undefined;
  const store = readStore(tree, next);
  if (!store) {
    // let n = m.get(k) ?? 0; n++; m.set(k, n);
    const later = readStore(tree, third);
    const action =
      start &&
      later &&
      isAlias(later.value) &&
      isSamePlace(tree, later.place, start.place) &&
      expressionOf(next);
    const change = action
      ? readChange(tree, action, { place: { kind: "variable", node: head.name } })
      : undefined;
    return change && { count: { ...start!, ...change }, last: third!, holds: "new" };
  }
  if (isAlias(store.value)) {
    const count = readCountedValue(tree, head.value, store);
    return count && { count, last: next, holds: "new" };
  }
  const place = defaulted?.place ?? readOf(tree, head.value);
  if (!place || !isSamePlace(tree, store.place, place)) return undefined;
  const sum = start && readSum(store.value, isAlias);
  const count = defaulted
    ? sum && { ...start, ...sum }
    : readCountedValue(tree, store.value, { place, alias: head.name });
  return count && { count: { ...count, place }, last: next, holds: defaulted ? "old" : "held" };
}

/** The count as an expression with the value that the variable had, if there is one. */
function valueParts(tree: ParsedFile, { count, holds }: KeptCount): Part[] | undefined {
  const parts = countParts(tree, count);
  const isStep = isOne(count.amount) && /^[-+]$/.test(count.operator);
  if (holds === "new") return isStep ? [parts.at(-1)!, ...parts.slice(0, -1)] : ["(", ...parts, ")"];
  return holds === "old" && isStep ? parts : undefined;
}

/**
 *     const n = m.get(k) ?? 0;                          const n = m#[k]++;
 *     m.set(k, n + 1);
 *
 *     const n = (m.get(k) ?? 0) + 1;                    const n = ++m#[k];
 *     m.set(k, n);
 */
export function countThroughVariable(
  tree: ParsedFile,
  statements: readonly Node[],
  index: number,
): Match | undefined {
  const head = readAssignment(tree, statements[index]);
  const next = statements[index + 1];
  const kept = head && next && readKeptCount(tree, head, next, statements[index + 2]);
  if (!kept) return undefined;
  const { count, last } = kept;
  const { statement, name } = head;
  const amounts = count.amount ? [count.amount] : [];
  const reason =
    countObjection(tree, count) ??
    repetitionObjection(tree, count.place, kept.holds === "new" ? amounts : []) ??
    ([...operandsOf(count.place), ...amounts].some((node) => mentions(node, name.name))
      ? "order"
      : undefined);
  if (reason) return refuse(statement, reason, last);

  if (head.isSoleDeclaration && isConfined(tree, name, statement, last))
    return replaceStatements(tree, statement, last, countParts(tree, count));
  const value = valueParts(tree, kept);
  return value
    ? replaceStatements(tree, statement, last, [...assignmentHead(tree, head, last), ...value])
    : refuse(statement, "more", last);
}
