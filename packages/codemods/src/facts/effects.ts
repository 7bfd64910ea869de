// Whether an expression may be evaluated at another time, or another number of times.
import { isFunction, isWrapper } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import {
  childrenOf,
  contains,
  descendants,
  dottedName,
  enclosing,
  namesVariable,
  isTarget,
  methodCall,
  propertyName,
} from "../syntax/patterns.ts";
import type { ParsedFile } from "../syntax/parsed-file.ts";
import { initializerCall, operandsOf, type Place, placeNamedBy, writeOf } from "../syntax/places.ts";
import { functionsCalled } from "./functions.ts";
import { builtinMade } from "./kinds.ts";
import { containerStorage, storageOf } from "./storage.ts";

const PURE_METHODS = /^(?:toLowerCase|toUpperCase|trim|charAt|charCodeAt)$/;
const PURE_FUNCTIONS = /^(?:String|Number|Math\.(?:floor|ceil|round|trunc|abs|sign|min|max))$/;
const MAX_CALL_DEPTH = 3;

function accessorsOf(tree: ParsedFile, member: Node): Node[] {
  const members = tree.membersNamed(propertyName(member) ?? "");
  return members.filter((each) => "kind" in each && (each.kind === "get" || each.kind === "set"));
}

export const isAccessor = (tree: ParsedFile, place: Place): boolean =>
  place.kind === "property" && accessorsOf(tree, place.node).length > 0;

/** Whether the file has a getter of this name that does more than read. */
function hasActiveGetter(tree: ParsedFile, member: Node): boolean {
  const acts = (node: Node): boolean => /^(?:Assignment|Update|Call|New)Expression$/.test(node.type);
  return accessorsOf(tree, member).some(
    (each) => "kind" in each && each.kind === "get" && descendants(each).some(acts),
  );
}

/** The operands of `node`, if it only reads them and gives the same result for the same operands. */
function readOperands(tree: ParsedFile, node: Node): readonly Node[] | undefined {
  if (isWrapper(node)) return [node.expression];
  switch (node.type) {
    case "Identifier":
    case "ThisExpression":
    case "Super":
    case "StringLiteral":
    case "NumericLiteral":
    case "BigIntLiteral":
    case "BooleanLiteral":
    case "NullLiteral":
      return [];
    case "MemberExpression":
    case "OptionalMemberExpression":
      if (hasActiveGetter(tree, node)) return undefined;
      return node.computed ? [node.object, node.property] : [node.object];
    case "UnaryExpression":
      return node.operator === "delete" ? undefined : [node.argument];
    case "TemplateLiteral":
      return node.expressions;
    case "BinaryExpression":
    case "LogicalExpression":
    case "ConditionalExpression":
      return childrenOf(node);
    case "CallExpression": {
      const call = methodCall(node);
      const isEntryRead = call?.method === "get" && call.args.length === 1;
      if (call && (isEntryRead || PURE_METHODS.test(call.method))) return [call.receiver, ...call.args];
      const root = call?.receiver ?? node.callee;
      const isBuiltin =
        root.type === "Identifier" && PURE_FUNCTIONS.test(dottedName(node.callee)) && !tree.bindings.of(root);
      return isBuiltin ? node.arguments : undefined;
    }
    default:
      return undefined;
  }
}

/** Whether evaluating `node` again changes nothing and gives the very same value. */
export function isStable(tree: ParsedFile, node: Node): boolean {
  const created = initializerCall(tree, node);
  return (
    (created ? [created.operand] : readOperands(tree, node))?.every((each) => isStable(tree, each)) ?? false
  );
}

/** The operands of `node`, if it only makes a new object from them. */
function constructionOperands(tree: ParsedFile, node: Node): readonly Node[] | undefined {
  if (isFunction(node) || node.type === "RegExpLiteral") return [];
  if (node.type === "ArrayExpression" || node.type === "ObjectExpression") return childrenOf(node);
  if (node.type === "ObjectProperty") return node.computed ? [node.key, node.value] : [node.value];
  if (node.type !== "NewExpression" || !/^(?:Weak)?(?:Map|Set)$/.test(builtinMade(tree, node) ?? ""))
    return undefined;
  return node.arguments.every((arg) => arg.type === "ArrayExpression") ? node.arguments : undefined;
}

/** Whether evaluating `node` has no effect. */
export function isPure(tree: ParsedFile, node: Node): boolean {
  if (tree.hasOperatorAt(node.end!)) return false;
  const operands = readOperands(tree, node) ?? constructionOperands(tree, node);
  return operands?.every((each) => isPure(tree, each)) ?? false;
}

function placesIn(tree: ParsedFile, node: Node): Place[] {
  return descendants(node, isFunction).flatMap((each) => {
    const isName = each.type === "Identifier" && !namesVariable(each);
    return isName || isWrapper(each) ? [] : (placeNamedBy(tree, each) ?? []);
  });
}

/** Whether the value of `node` may depend on whether `place` has been created. */
export function observes(tree: ParsedFile, node: Node, place: Place): boolean {
  const isKeyed = place.kind === "entry" || (place.kind === "property" && place.node.computed);
  if (!isKeyed) return placesIn(tree, node).some((each) => storageOf(tree, each) === storageOf(tree, place));

  const container = containerStorage(tree, operandsOf(place)[0]!);
  return descendants(node, isFunction).some((each) => {
    const isObject =
      each.type === "ThisExpression" ||
      (each.type === "Identifier" ? namesVariable(each) : placeNamedBy(tree, each));
    return isObject && containerStorage(tree, each) === container;
  });
}

/** Whether it may matter that `nodes` are evaluated on the other side of the creation of `place`. */
export const mayNoticeCreation = (tree: ParsedFile, nodes: readonly Node[], place: Place): boolean =>
  nodes.some((node) => !isPure(tree, node) || observes(tree, node, place));

/** The storage that evaluating `node` visibly writes, in the functions of this file that it calls as well. */
function storageWritten(tree: ParsedFile, root: Node): Set<string> {
  const written = new Set<string>();
  const seen = new Set<Node>();
  let bodies = [root];
  for (let depth = 0; depth <= MAX_CALL_DEPTH; depth++) {
    const called: Node[] = [];
    // A callback inside the expression itself may run at once.
    for (const node of bodies.flatMap((body) => descendants(body))) {
      const isWritten = node.type === "Identifier" || node.type === "MemberExpression";
      const place = isWritten
        ? isTarget(node) && placeNamedBy(tree, node)
        : node.type === "CallExpression" && writeOf(tree, node)?.place;
      const isLocal = depth > 0 && place && place.kind === "variable" && isLocalTo(tree, place, bodies);
      if (place && !isLocal) written.add(storageOf(tree, place));
      if (node.type !== "CallExpression") continue;
      for (const fn of functionsCalled(tree, node.callee)) if (!seen.has(fn) && seen.add(fn)) called.push(fn);
    }
    bodies = called;
  }
  return written;
}

/** A call has its own copy of the variables that the function declares, also when it is recursive. */
function isLocalTo(
  tree: ParsedFile,
  { node }: Place & { kind: "variable" },
  functions: readonly Node[],
): boolean {
  const declared = tree.bindings.of(node)?.id;
  return declared !== undefined && functions.some((fn) => contains(fn, node) && contains(fn, declared));
}

const suspends = (node: Node): boolean =>
  descendants(node, isFunction).some(({ type }) => type === "AwaitExpression" || type === "YieldExpression");

/** Whether evaluating `node` may change the value of one of `others`. */
export function disturbs(tree: ParsedFile, node: Node, others: readonly Node[]): boolean {
  if (isPure(tree, node)) return false;
  const read = others.flatMap((other) => placesIn(tree, other));
  if (read.length === 0) return false;
  const written = storageWritten(tree, node);
  if (read.some((place) => written.has(storageOf(tree, place)))) return true;
  // While the function waits, any other code may run.
  return suspends(node) && read.some((place) => mayBeReplaced(tree, place));
}

function mayBeReplaced(tree: ParsedFile, place: Place): boolean {
  if (place.kind === "variable") return tree.bindings.isAssignedElsewhere(place.node);
  const storage = storageOf(tree, place);
  return tree.all("AssignmentExpression").some((assignment) => {
    const target =
      assignment.left.type === "MemberExpression" ? placeNamedBy(tree, assignment.left) : undefined;
    const method = target && enclosing(assignment, isFunction);
    return (
      target &&
      storageOf(tree, target) === storage &&
      !(method?.type === "ClassMethod" && method.kind === "constructor")
    );
  });
}
