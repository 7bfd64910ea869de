// A statement that only creates a place if it is missing, and the statement after it that uses the place.
import { LINE_BREAK, parentOf, unwrap, withWrappers } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { disturbs, isPure } from "../../facts/effects.ts";
import { canCrossStore } from "../facts/fills.ts";
import {
  isPlainDefault,
  linesOf,
  needsOr,
  type Site,
  siteObjection,
  writeBackObjection,
} from "../facts/objections.ts";
import { isStep, type Match, type Part, refuse, type Step } from "../match.ts";
import type { SkipReason } from "../result.ts";
import { actionsOf, readCreation } from "../syntax/branches.ts";
import { readCondition, readDefaulted } from "../../syntax/conditions.ts";
import { firstUse } from "../syntax/first-use.ts";
import { isCallee, isTarget, memberOn } from "../../syntax/patterns.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { initializerCall, isSamePlace, placeNamedBy, writeOf } from "../../syntax/places.ts";
import { between, placeParts, siteParts, startWithComment, valuePart } from "../text/parts.ts";
import { replaceStatements } from "../text/steps.ts";
import { countAfterZero } from "./count.ts";

interface Ensure extends Site {
  /** Whether it is already as short as it gets on its own: `x ??= v` or `x ||= v`. */
  readonly isShort: boolean;
  /** Whether it writes a value that is present back. */
  readonly writesBack?: boolean;
}

/** `x ??= v`, `x ||= v` and `x = x || v`. */
export function readDefaultingWrite(tree: ParsedFile, node: Node): Ensure | undefined {
  const write = writeOf(tree, node);
  if (!write) return undefined;
  const { place, operator, value } = write;
  if (operator === "??=" || operator === "||=") {
    return { place, init: value, missing: operator === "??=" ? "nullish" : "falsy", isShort: true };
  }
  const defaulted = operator === "=" ? readDefaulted(tree, value) : undefined;
  if (!defaulted || !isSamePlace(tree, defaulted.place, place)) return undefined;
  return { ...defaulted, place, init: defaulted.fallback, isShort: false, writesBack: true };
}

function readEnsure(tree: ParsedFile, statement: Node): Ensure | undefined {
  const written = statement.type === "ExpressionStatement" && readDefaultingWrite(tree, statement.expression);
  if (written) return written;
  const condition = readCondition(tree, statement);
  if (!condition || condition.alias || actionsOf(condition.whenPresent).length > 0) return undefined;
  const creation = readCreation(tree, actionsOf(condition.whenMissing), condition.place);
  return creation && !creation.fill && !creation.returns
    ? { ...condition, init: creation.init, isShort: false }
    : undefined;
}

/** The read of the place with which `statement` starts, so that the creation can move there. */
function findUse(tree: ParsedFile, { place, init }: Site, statement: Node): Node | undefined {
  const isUse = (node: Node): boolean =>
    !initializerCall(tree, node) && isSamePlace(tree, placeNamedBy(tree, node), place);
  const isName = (node: Node): boolean => /^(?:Identifier|ThisExpression|\w+Literal)$/.test(node.type);
  const mayPrecede = (node: Node): boolean => {
    if (!canCrossStore(tree, [node], place)) return false;
    // A call in the initial value may change any property, but hardly a method.
    const isOutOfReach = isName(node.type === "MemberExpression" && isCallee(node) ? node.object : node);
    return isPure(tree, init) || (isOutOfReach && !disturbs(tree, init, [node]));
  };
  const use = firstUse(tree, statement, isUse, mayPrecede);
  if (!use || isCallee(use)) return undefined;
  // `x#++` and a bare `x#` have their own ideas about what to create.
  return tree.isCreated(withWrappers(use)) && !memberOn(use) ? undefined : use;
}

/** `options = options || {}` before a mere read is a default, and clearer as it stands. */
function isBuiltUpon(tree: ParsedFile, use: Node): boolean {
  const member = memberOn(use);
  if (member)
    return (
      isCallee(member) || isTarget(member) || tree.isCreated(withWrappers(member)) || tree.isCreated(use)
    );
  return (
    /^(?:ReturnStatement|VariableDeclarator|OptionalMemberExpression)$/.test(
      parentOf(withWrappers(use))!.type,
    ) && !isDestructured(use)
  );
}

function isDestructured(use: Node): boolean {
  const parent = parentOf(withWrappers(use))!;
  return parent.type === "VariableDeclarator" && parent.id.type !== "Identifier";
}

/** A step that drops the statement `first`, and puts `created` in place of `use` in the statement after it. */
export function moveInto(
  tree: ParsedFile,
  first: Node,
  next: Node,
  use: Node,
  created: readonly Part[],
  sites: number,
): Step {
  let outer = use;
  while (parentOf(outer)!.type === "TSNonNullExpression") outer = parentOf(outer)!;
  const parts = [between(startWithComment(tree, next), outer.start!), ...created];
  return { start: first.start!, end: outer.end!, parts, sites, statement: first };
}

/** The longest initial value that can be read past, on the way to what is done with it. */
const LONGEST_PASSED = 30;

/** Whether what is done to a value would trail far behind the making of it. */
export function buriesUse(tree: ParsedFile, init: Node, use: Node): boolean {
  const text = tree.text(init);
  const isLong = text.length > LONGEST_PASSED && !isEmptyContainer(tree, init);
  return memberOn(use) !== undefined && (isLong || LINE_BREAK.test(text));
}

/** `if (!type) type = fallback` creates nothing. */
const isMade = (init: Node): boolean =>
  !/^(?:Identifier|(?:Optional)?MemberExpression)$/.test(unwrap(init).type);

const isEmptyContainer = (tree: ParsedFile, init: Node): boolean =>
  /^(?:\[\]|new (?:Weak)?(?:Map|Set)\b.*\(\))$/.test(tree.text(init));

/**
 *     if (!m.has(k)) m.set(k, init);                    m#[k] ??= init;
 *
 *     if (!list) list = [];                             list#([]).push(v);
 *     list.push(v);
 */
export function ensure(tree: ParsedFile, statements: readonly Node[], index: number): Match | undefined {
  const first = statements[index]!;
  const next = statements[index + 1];
  const found = readEnsure(tree, first);
  // In `v = o.x = []`, the place that matters is another one.
  if (!found || unwrap(found.init).type === "AssignmentExpression") return undefined;
  const { place, isShort } = found;
  const sites = isShort && tree.isAdopted(place.node.end!) ? 0 : 1;
  const count = countAfterZero(tree, found, first, next, sites);
  if (count && (isStep(count) || place.kind !== "entry" || found.missing === "falsy")) return count;
  if (isPlainDefault(tree, found)) return undefined;

  const use = next && findUse(tree, found, next);
  const site = { ...found, uses: use ? [use] : [] };
  const objection = (): SkipReason | undefined =>
    siteObjection(tree, site) ?? (found.writesBack ? writeBackObjection(tree, place, false) : undefined);

  if (place.kind === "entry" && !isShort) {
    const reason = objection();
    const parts = [
      ...placeParts(tree, place),
      needsOr(tree, site) ? " ||= " : " ??= ",
      valuePart(tree, site.init),
    ];
    return reason ? refuse(first, reason) : replaceStatements(tree, first, first, parts);
  }
  if (!use || (place.kind !== "entry" && !isBuiltUpon(tree, use))) {
    // Any other `x ??= v` is a default, and `m#[k] ??= v` already has its `#`.
    const isSite = isEmptyContainer(tree, site.init)
      ? !isShort || place.kind !== "entry"
      : !isShort && !found.writesBack && isMade(site.init);
    return isSite ? refuse(first, "unused") : undefined;
  }
  const isClearer = buriesUse(tree, site.init, use) || (isShort && linesOf(site.init) > 1);
  if (isClearer && place.kind !== "entry") return refuse(first, "clarity");
  const reason = objection() ?? (needsOr(tree, site) ? "falsy" : undefined);
  if (reason) return refuse(first, reason, next);
  return moveInto(tree, first, next!, use, siteParts(tree, site), sites);
}
