// Sums that start from zero. Each becomes `place op= amount`, or `place++`.
import { unwrap } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { canCrossStore } from "../facts/fills.ts";
import { type Kind, kindsIn, kindsOf } from "../../facts/kinds.ts";
import { placeObjection, repetitionObjection, type Site, testObjection } from "../facts/objections.ts";
import { originsOf } from "../../facts/sources.ts";
import { type Match, type Part, refuse } from "../match.ts";
import type { SkipReason } from "../result.ts";
import { type Missing, readCondition, readDefaulted } from "../../syntax/conditions.ts";
import { standsAlone, mentions } from "../../syntax/patterns.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { isSamePlace, type Place, placeNamedBy, readOf, spelling, writeOf } from "../../syntax/places.ts";
import { placeParts, valuePart } from "../text/parts.ts";
import { replaceExpression, replaceStatements } from "../text/steps.ts";
import { isLookedUp, isSelfContained, type Lookup } from "./lookup.ts";

const ARITHMETIC = /^(?:[-+*/%&|^]|\*\*|<<|>>>?)$/;

interface Change {
  readonly operator: string;
  /** Missing for `++` and `--`. */
  readonly amount?: Node;
}

export interface Count extends Change {
  readonly place: Place;
  readonly missing: Missing;
  readonly usesTypeof?: boolean;
  /** What stands in for a missing value. With none, the amount itself is stored. */
  readonly zero?: Node;
}

type Subject = Pick<Lookup, "place" | "alias">;

export function zeroKind(wrapped: Node): Kind | undefined {
  const node = unwrap(wrapped);
  if (node.type === "NumericLiteral" && node.value === 0) return "number";
  if (node.type === "BigIntLiteral" && String(node.value) === "0") return "bigint";
  return node.type === "StringLiteral" && node.value === "" ? "string" : undefined;
}

export const isOne = (node: Node | undefined): boolean =>
  !node || (node.type === "NumericLiteral" && node.value === 1);

/** `old + amount`, or `1 + old`, where `read` recognises the old value. */
export function readSum<Old>(
  wrapped: Node,
  read: (node: Node) => Old | undefined,
): (Change & { old: Old }) | undefined {
  const node = unwrap(wrapped);
  if (node.type !== "BinaryExpression" || !ARITHMETIC.test(node.operator)) return undefined;
  const isSwapped = node.operator === "+" && node.left.type === "NumericLiteral";
  const [left, amount] = isSwapped ? [node.right, node.left] : [node.left, node.right];
  const old = read(left);
  return old ? { old, operator: node.operator, amount } : undefined;
}

const readPlainSum = (tree: ParsedFile, node: Node, subject: Subject): Change | undefined =>
  readSum(node, (old) => isLookedUp(tree, readOf(tree, old), subject));

/** `x++`, `x += n`, `m.set(k, m.get(k) + n)` and the like, on a place that is known to be present. */
export function readChange(tree: ParsedFile, action: Node, subject: Subject): Change | undefined {
  if (action.type === "UpdateExpression") {
    return isSamePlace(tree, placeNamedBy(tree, action.argument), subject.place)
      ? { operator: action.operator[0]! }
      : undefined;
  }
  const write = writeOf(tree, action);
  if (!write || !isSamePlace(tree, write.place, subject.place)) return undefined;
  if (write.operator === "=") return readPlainSum(tree, write.value, subject);
  const operator = write.operator.slice(0, -1);
  return ARITHMETIC.test(operator) ? { operator, amount: write.value } : undefined;
}

/** Whether storing `first` in a missing place is what `change` does to it. */
const startsWith = (tree: ParsedFile, { operator, amount }: Change, first: Node): boolean =>
  operator === "+" && (amount ? spelling(tree, amount) === spelling(tree, first) : isOne(first));

/** `(old ?? 0) + n`, or `old ? old + n : n`. */
export function readCountedValue(tree: ParsedFile, value: Node, subject: Subject): Count | undefined {
  const { place } = subject;
  const sum = readSum(value, (node) => readDefaulted(tree, node));
  if (sum) {
    const isCount = isLookedUp(tree, sum.old.place, subject) && zeroKind(sum.old.fallback);
    return isCount ? { ...sum.old, ...sum, place, zero: sum.old.fallback } : undefined;
  }
  const condition = readCondition(tree, value);
  if (!condition?.whenMissing || !condition.whenPresent || condition.alias) return undefined;
  const change = isLookedUp(tree, condition.place, subject)
    ? readPlainSum(tree, condition.whenPresent, subject)
    : undefined;
  return change && startsWith(tree, change, condition.whenMissing)
    ? { ...condition, ...change, place }
    : undefined;
}

export function countObjection(tree: ParsedFile, count: Count): SkipReason | undefined {
  const { place, missing, amount, zero } = count;
  const init = zero ?? amount ?? place.node;
  const reason =
    placeObjection(tree, place) ??
    repetitionObjection(tree, place, []) ??
    (missing === "falsy"
      ? undefined
      : testObjection(tree, { ...count, missing: missing === "absent" ? "undefined" : missing, init }));
  if (reason) return reason;

  // `#` stores the first amount as it is, where `0 + amount` and `"" + amount` convert it.
  const expected = zero && zeroKind(zero);
  const amounts = amount ? kindsOf(tree, originsOrSelf(tree, amount)) : (["number"] as Kind[]);
  const fits = (kind: Kind): boolean => kind === expected || (kind === "unknown" && expected !== "string");
  if (expected && (!amounts.every(fits) || (expected === "string" && count.operator !== "+")))
    return "not-a-number";

  const held = kindsIn(tree, place);
  if (missing === "absent" && held.includes("undefined")) return "null";
  const isText = expected === "string" || (!expected && amounts.includes("string"));
  // On a text, `++` and `1 + old` differ from `old + 1`.
  if (held.includes("string") && !isText) return "not-a-number";
  const isOtherFalsy = (kind: Kind): boolean =>
    kind === "boolean" || kind === "NaN" || (isText && kind === "number");
  return missing === "falsy" && held.some(isOtherFalsy) ? "falsy" : undefined;
}

/** A property is looked up by its name here, because a text where a number is meant would go unnoticed. */
function originsOrSelf(tree: ParsedFile, node: Node): Node[] {
  const origins = unwrap(node).type === "MemberExpression" ? originsOf(tree, node) : [];
  return origins.length > 0 ? origins : [node];
}

export function countParts(
  tree: ParsedFile,
  { place, operator, amount }: Count,
  isValueUsed: boolean = false,
): Part[] {
  const target = place.kind === "entry" ? placeParts(tree, place) : [...placeParts(tree, place), "#"];
  const isStepByOne = isOne(amount) && /^[-+]$/.test(operator) && !(amount && isValueUsed);
  return isStepByOne
    ? [...target, operator.repeat(2)]
    : [...target, ` ${operator}= `, valuePart(tree, amount!)];
}

export function countStatement(
  tree: ParsedFile,
  count: Count,
  first: Node,
  last: Node,
  sites: number = 1,
): Match {
  const reason = countObjection(tree, count);
  return reason
    ? refuse(first, reason, last)
    : replaceStatements(tree, first, last, countParts(tree, count), sites);
}

/**
 *     m.set(k, (m.get(k) ?? 0) + 1);                    m#[k]++;
 *     totals[k] = (totals[k] || 0) + n;                 totals[k]# += n;
 */
export function countInOneWrite(tree: ParsedFile, node: Node): Match | undefined {
  const write = writeOf(tree, node);
  const count = write?.operator === "=" ? readCountedValue(tree, write.value, write) : undefined;
  // `.set` returns the map.
  if (!count || (node.type === "CallExpression" && !standsAlone(node))) return undefined;
  const reason = countObjection(tree, count);
  return reason
    ? refuse(node, reason)
    : replaceExpression(tree, node, countParts(tree, count, !standsAlone(node)));
}

/**
 *     if (m.has(k)) m.set(k, m.get(k) + n);             m#[k] += n;
 *     else m.set(k, n);
 */
export function countInBranches(tree: ParsedFile, lookup: Lookup): Match | undefined {
  const { first, last, place, alias, whenPresent, whenMissing } = lookup;
  const change = whenPresent.length === 1 ? readChange(tree, whenPresent[0]!, lookup) : undefined;
  const write = change && whenMissing.length === 1 ? writeOf(tree, whenMissing[0]!) : undefined;
  if (
    write?.operator !== "=" ||
    !isSamePlace(tree, write.place, place) ||
    !startsWith(tree, change!, write.value)
  )
    return undefined;
  if (!isSelfContained(tree, lookup) || (alias && mentions(write.value, alias.name))) return undefined;
  return countStatement(tree, { ...lookup, ...change! }, first, last);
}

/**
 *     if (!m.has(k)) m.set(k, 0);                       m#[k]++;
 *     m.set(k, m.get(k) + 1);
 */
export function countAfterZero(
  tree: ParsedFile,
  site: Site,
  first: Node,
  next: Node | undefined,
  sites: number,
): Match | undefined {
  const change =
    zeroKind(site.init) && next?.type === "ExpressionStatement"
      ? readChange(tree, next.expression, { place: site.place })
      : undefined;
  if (!change) return undefined;
  // The zero used to be stored before the amount was evaluated.
  const { amount } = change;
  if (amount && !canCrossStore(tree, [amount], site.place)) return refuse(first, "order", next);
  return countStatement(tree, { ...site, ...change, zero: site.init }, first, next!, sites);
}
