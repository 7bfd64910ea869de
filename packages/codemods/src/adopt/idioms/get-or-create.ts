import { isFunction, isWrapper, unwrap } from "@autoviv/compiler";
import type { Identifier, Node, ReturnStatement } from "@babel/types";
import { isPure } from "../../facts/effects.ts";
import { canCrossStore, takesFill } from "../facts/fills.ts";
import { kindsOf } from "../../facts/kinds.ts";
import {
  isPlainDefault,
  needsOr,
  type Site,
  siteObjection,
  writeBackObjection,
} from "../facts/objections.ts";
import { shownAt } from "../../facts/sources.ts";
import { type Match, refuse } from "../match.ts";
import type { SkipReason } from "../result.ts";
import { type Assignment, assignmentHead, mentionsOutside, readAssignment } from "../syntax/assignments.ts";
import { FILLS, readCreation } from "../syntax/branches.ts";
import { readDefaulted } from "../../syntax/conditions.ts";
import { contains, enclosing, isTarget, mentions, methodCall } from "../../syntax/patterns.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { isReadOf, isSamePlace, readOf, writeOf } from "../../syntax/places.ts";
import { between, rewrap, siteParts } from "../text/parts.ts";
import { contentEnd } from "../../syntax/semicolons.ts";
import { replaceStatements } from "../text/steps.ts";
import { isLookedUp, isSelfContained, type Lookup } from "./lookup.ts";

/** Why the variable that gets the value stands in the way. */
function aliasObjection(
  tree: ParsedFile,
  site: Site & { alias: Identifier },
  first: Node,
  last: Node,
): SkipReason | undefined {
  const { alias, place, init } = site;
  // node = node.children.get(k): the second `node.children` is another map.
  if (mentions(place.node, alias.name)) return "order";
  const outside = mentionsOutside(tree, alias, first, last);

  const isWatching = (mention: Node): boolean => {
    const watcher = enclosing(
      mention,
      (node) => isFunction(node) && !contains(node, alias) && !contains(node, tree.bindings.of(alias)!.id),
    );
    const isHoisted = enclosing(
      mention,
      (node) => node.type === "FunctionDeclaration" && !contains(node, alias),
    );
    return !!watcher && (mention.start! < first.start! || !!isHoisted);
  };
  if (!isPure(tree, init) && outside.some(isWatching)) return "order";

  // The inferred type of `let v = m.get(k)` includes undefined, and that of `m#[k]#` does not.
  const isInferred = tree.isTypeScript && tree.bindings.of(alias)?.id === alias && !alias.typeAnnotation;
  const later = outside.filter(isTarget).map((target) => kindsOf(tree, shownAt(tree, target)).join());
  return isInferred && later.some((kinds) => kinds !== "object" && kinds !== "number") ? "types" : undefined;
}

/** `||=` on a variable or a property has no need of `#`. */
const orObjection = (tree: ParsedFile, site: Site): SkipReason | undefined =>
  site.place.kind !== "entry" && needsOr(tree, site) ? "falsy" : undefined;

function assignSite(
  tree: ParsedFile,
  site: Site & { alias: Identifier },
  first: Node,
  last: Node,
  head: Assignment | undefined,
): Match {
  const castsToMissing =
    head && isWrapper(head.value) && /\b(?:undefined|null)\b/.test(tree.text(head.value));
  const reason =
    siteObjection(tree, site) ??
    orObjection(tree, site) ??
    aliasObjection(tree, site, first, last) ??
    (castsToMissing ? "types" : undefined);
  if (reason) return refuse(first, reason, last);
  const value = siteParts(tree, site);
  const parts = head
    ? [...assignmentHead(tree, head, last), ...rewrap(head.value, value)]
    : [site.alias.name, " = ", ...value];
  return replaceStatements(tree, first, last, parts);
}

/**
 *     let v = m.get(k);                                 const v = m#[k]#([]);
 *     if (v === undefined) { v = []; m.set(k, v); }
 *
 *     if (m.has(k)) v = m.get(k);                       v = m#[k]#([]);
 *     else m.set(k, (v = []));
 */
export function getOrCreate(tree: ParsedFile, lookup: Lookup): Match | undefined {
  const { first, last, place, head, whenPresent } = lookup;
  let { alias } = lookup;
  if (!alias && whenPresent.length === 1) {
    const write = writeOf(tree, whenPresent[0]!);
    const isCopy = write?.operator === "=" && isReadOf(tree, write.value, place);
    alias = isCopy && write.place.kind === "variable" ? write.place.node : undefined;
  } else if (whenPresent.length > 0) return undefined;
  if (!alias || tree.bindings.isFixed(alias)) return undefined;

  const creation = readCreation(tree, lookup.whenMissing, place, alias);
  if (!creation?.holders.has(alias.name) || creation.fill || creation.returns) return undefined;
  return assignSite(tree, { ...lookup, alias, init: creation.init }, first, last, head);
}

/**
 *     if (m.has(k)) return m.get(k);                    return m#[k]#(new Node(k));
 *     const node = new Node(k);
 *     m.set(k, node);
 *     return node;
 */
export function returnOrCreate(tree: ParsedFile, lookup: Lookup): Match | undefined {
  const { first, last, place, alias, whenPresent } = lookup;
  const [exit] = whenPresent;
  const returned = whenPresent.length === 1 && exit!.type === "ReturnStatement" ? exit!.argument : undefined;
  if (!returned || !isLookedUp(tree, readOf(tree, returned), lookup)) return undefined;
  const creation = readCreation(tree, lookup.whenMissing, place, alias);
  if (!creation?.returns || creation.fill || !isSelfContained(tree, lookup)) return undefined;

  const site = { ...lookup, init: creation.init };
  if (isPlainDefault(tree, site)) return undefined;
  const reason = siteObjection(tree, site) ?? orObjection(tree, site);
  if (reason) return refuse(first, reason, last);
  const value = lookup.head ? rewrap(lookup.head.value, siteParts(tree, site)) : siteParts(tree, site);
  // If the second `return` reads the place too, its casts are the ones that the result type-checks with.
  const { argument } = lookup.whenMissing.at(-1) as ReturnStatement;
  const result = isReadOf(tree, argument!, place) ? argument! : returned;
  return replaceStatements(tree, first, last, ["return ", ...rewrap(result, value)]);
}

interface Mutation {
  readonly operands: readonly Node[];
  readonly method?: string;
}

/** A statement that only changes the object in `name`, as `v.push(x)` and `v.total += x` do. */
function readMutation(statement: Node | undefined, name: string): Mutation | undefined {
  if (statement?.type !== "ExpressionStatement") return undefined;
  const node = statement.expression;
  const isOnObject = (member: Node): boolean =>
    member.type === "MemberExpression" && member.object.type === "Identifier" && member.object.name === name;
  const keyOf = (member: Node): Node[] =>
    member.type === "MemberExpression" && member.computed ? [member.property] : [];
  if (node.type === "UpdateExpression")
    return isOnObject(node.argument) ? { operands: keyOf(node.argument) } : undefined;
  if (node.type === "AssignmentExpression")
    return isOnObject(node.left) ? { operands: [...keyOf(node.left), node.right] } : undefined;
  const call = methodCall(node);
  return call && FILLS.includes(call.method) && isOnObject(call.node.callee)
    ? { operands: call.args, method: call.method }
    : undefined;
}

/**
 *     const list = m.get(k) ?? [];                      const list = m#[k]#([]);
 *     list.push(v);                                     list.push(v);
 *     m.set(k, list);
 */
export function defaultThenStore(
  tree: ParsedFile,
  statements: readonly Node[],
  index: number,
): Match | undefined {
  const head = readAssignment(tree, statements[index]);
  const defaulted = head && readDefaulted(tree, head.value);
  if (!defaulted || defaulted.place.kind === "variable") return undefined;
  const { place, fallback: init } = defaulted;

  const mutations: Mutation[] = [];
  let position = index + 1;
  for (let found; (found = readMutation(statements[position], head.name.name)); position++)
    mutations.push(found);
  const last = statements[position];
  const write = last?.type === "ExpressionStatement" ? writeOf(tree, last.expression) : undefined;
  const stored =
    write?.operator === "=" && isSamePlace(tree, write.place, place) ? unwrap(write.value) : undefined;
  if (stored?.type !== "Identifier" || stored.name !== head.name.name) return undefined;

  const site = { ...defaulted, init, alias: head.name };
  if (isPlainDefault(tree, site)) return undefined;
  const isHarmless = ({ method, operands }: Mutation): boolean =>
    takesFill(tree, init, method) && canCrossStore(tree, operands, place);
  const isReordered = !mutations.every(isHarmless) || mentions(place.node, stored.name);
  const reason =
    siteObjection(tree, site) ??
    orObjection(tree, site) ??
    writeBackObjection(tree, place, position > index + 1) ??
    (isReordered ? "order" : undefined);
  if (reason) return refuse(head.statement, reason, last);
  const rest = between(tree.range(head.value).end, contentEnd(tree, statements[position - 1]!));
  const start = between(head.statement.start!, head.value.start!);
  return replaceStatements(tree, head.statement, last!, [
    start,
    ...rewrap(head.value, siteParts(tree, site)),
    rest,
  ]);
}
