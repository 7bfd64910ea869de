// Finds create-if-missing code that fits no idiom, so that the summary can say what is left to do by hand.
import { isFunction, parentOf, unwrap } from "@autoviv/compiler";
import type { IfStatement, Node } from "@babel/types";
import { kindsOf } from "../facts/kinds.ts";
import { isVisiblyNoMap } from "../facts/receivers.ts";
import { countWhile } from "../lists.ts";
import { readDefaulted, readTest } from "../syntax/conditions.ts";
import type { ParsedFile } from "../syntax/parsed-file.ts";
import { descendants, dottedName, statementsOf } from "../syntax/patterns.ts";
import { isSamePlace, type Place, readOf, type Write, writeOf } from "../syntax/places.ts";
import { type Refusal, refuse } from "./match.ts";

/** How many statements after a lookup are searched for its store. */
const REACH = 12;

interface Question {
  readonly place: Place;
  readonly isTrueWhenMissing: boolean;
  /** `in` and `hasOwn` tell a property that is `undefined` from one that is absent. */
  readonly isAboutKey?: boolean;
}

function asksForKey(node: Node): Place | undefined {
  const isOwn =
    node.type === "CallExpression" &&
    /^Object\.(hasOwn|prototype\.hasOwnProperty\.call)$/.test(dottedName(node.callee));
  const [object, property] = isOwn
    ? node.arguments
    : node.type === "BinaryExpression" && node.operator === "in"
      ? [node.right, node.left]
      : [];
  if (!object || !property) return undefined;
  return {
    kind: "property",
    node: { ...node, type: "MemberExpression", object, property, computed: true } as never,
  };
}

/** The places that a test asks about, directly or through the variable that one was read into. */
function questionsIn(tree: ParsedFile, wrapped: Node): Question[] {
  const node = unwrap(wrapped);
  if (node.type === "UnaryExpression" && node.operator === "!")
    return questionsIn(tree, node.argument).map((each) => ({
      ...each,
      isTrueWhenMissing: !each.isTrueWhenMissing,
    }));
  const keyed = asksForKey(node);
  if (keyed) return [{ place: keyed, isTrueWhenMissing: false, isAboutKey: true }];
  const test = readTest(tree, node);
  if (!test)
    return node.type === "LogicalExpression"
      ? [node.left, node.right].flatMap((side) => questionsIn(tree, side))
      : [];
  const id = test.place.kind === "variable" ? tree.bindings.of(test.place.node)?.id : undefined;
  const declarator = id && parentOf(id);
  const origin =
    declarator?.type === "VariableDeclarator" && declarator.init ? readOf(tree, declarator.init) : undefined;
  return origin && origin.kind !== "variable" ? [{ ...test, place: origin }] : [test];
}

function statementsAfter(statement: Node): readonly Node[] {
  const list = statementsOf(parentOf(statement)!) ?? [];
  const index = countWhile(list, ({ start }) => start! <= statement.start!);
  return list.slice(index, index + REACH);
}

function storesIn(tree: ParsedFile, statements: readonly Node[], place: Place): Write[] {
  return statements
    .flatMap((statement) => descendants(statement, isFunction))
    .flatMap((node) =>
      node.type === "AssignmentExpression" || node.type === "CallExpression"
        ? (writeOf(tree, node) ?? [])
        : [],
    )
    .filter((write) => write.operator === "=" && isSamePlace(tree, write.place, place));
}

const returns = (branch: Node): boolean =>
  (branch.type === "BlockStatement" ? branch.body.at(-1) : branch)?.type === "ReturnStatement";

/** `if (!old || value < old)` stores over a present value too, so it keeps a minimum or a fresh copy. */
function isOnlyIfMissing(wrapped: Node, isTrueWhenMissing: boolean): boolean {
  const test = unwrap(wrapped);
  if (test.type === "UnaryExpression") return isOnlyIfMissing(test.argument, !isTrueWhenMissing);
  if (test.type !== "LogicalExpression" || test.operator === (isTrueWhenMissing ? "&&" : "||")) return true;
  return [test.left, test.right].every((side) => isNullCheck(unwrap(side)));
}

const isNullCheck = (node: Node): boolean =>
  node.type === "BinaryExpression" &&
  (node.right.type === "NullLiteral" || dottedName(node.right) === "undefined");

/** An `if` that stores a value where its test found none. */
function nearMissOfBranch(tree: ParsedFile, node: IfStatement): Refusal | undefined {
  for (const { place, isTrueWhenMissing, isAboutKey } of questionsIn(tree, node.test)) {
    const otherwise = node.alternate
      ? [node.alternate]
      : returns(node.consequent)
        ? statementsAfter(node)
        : [];
    const [store] = storesIn(tree, isTrueWhenMissing ? [node.consequent] : otherwise, place);
    if (!store || !isOnlyIfMissing(node.test, isTrueWhenMissing)) continue;
    if (place.kind === "entry" && isVisiblyNoMap(tree, place.map)) continue;
    // A flag marks what has been seen, and creates nothing.
    if (unwrap(store.value).type === "BooleanLiteral") continue;
    const isKeyed = place.kind === "entry" || (place.kind === "property" && place.node.computed);
    if (isKeyed || kindsOf(tree, [store.value]).includes("object"))
      return refuse(node, isAboutKey ? "null" : "more");
  }
  return undefined;
}

/** `m.get(k) ?? fallback`, with a store to the entry in its statement or soon after. */
function nearMissOfDefault(tree: ParsedFile, node: Node): Refusal | undefined {
  const place = readDefaulted(tree, node)?.place;
  if (place?.kind !== "entry") return undefined;
  let statement = node;
  while (!statementsOf(parentOf(statement)!)) statement = parentOf(statement)!;
  const near = statement.type === "VariableDeclaration" ? statementsAfter(statement) : [statement];
  return storesIn(tree, near, place).length > 0 ? refuse(node, "more") : undefined;
}

/** The sites that are not among those already `refused`. */
export function findNearMisses(tree: ParsedFile, refused: readonly Refusal[]): Refusal[] {
  const found = [
    ...tree.all("IfStatement").flatMap((node) => nearMissOfBranch(tree, node) ?? []),
    ...tree
      .all("LogicalExpression", "ConditionalExpression")
      .flatMap((node) => nearMissOfDefault(tree, node) ?? []),
  ];
  const known = refused.toSorted((a, b) => a.start - b.start);
  return found.filter(({ start }) => {
    const before = known[countWhile(known, (each) => each.start <= start) - 1];
    return !before || before.end <= start;
  });
}
