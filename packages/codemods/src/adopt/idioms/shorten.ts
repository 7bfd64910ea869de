// Takes the `place#(init)` that an earlier pass wrote to its shortest form.
import { CONTAINER_OF_METHOD, parentOf, unwrap, withWrappers } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { builtinMade, kindOf } from "../../facts/kinds.ts";
import { originsOf, typeArgumentsOf } from "../../facts/sources.ts";
import type { Step } from "../match.ts";
import {
  callOf,
  descendants,
  dottedName,
  enclosing,
  isCallee,
  standsAlone,
  isTarget,
  memberOn,
  propertyName,
} from "../../syntax/patterns.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { initializerCall, type Place, placeNamedBy } from "../../syntax/places.ts";
import { valuePart } from "../text/parts.ts";
import { printStep } from "../text/print-step.ts";

/** Whether an import would be left unused without the types that `init` names. */
function keepsImportAlive(tree: ParsedFile, init: Node): boolean {
  return descendants(init).some((node) => {
    if (node.type !== "Identifier" || tree.bindings.of(node)?.kind !== "import") return false;
    return tree.bindings
      .referencesOf(node)
      .every(
        (use) => tree.isAdopted(use.start!) || enclosing(use, (each) => each.type === "ImportDeclaration"),
      );
  });
}

/** The built-in container that `init` makes, if it is an empty one and nothing would be lost with it. */
function emptyContainer(tree: ParsedFile, init: Node, place: Place): string | undefined {
  const node = unwrap(init);
  // In `let m; m = new Map<K, V>()`, the initial value is all that gives the variable a type.
  const hasTypes = node !== init || typeArgumentsOf(node).length > 0;
  const binding = place.kind === "variable" ? tree.bindings.of(place.node) : undefined;
  if (hasTypes && binding && binding.kind !== "parameter" && !binding.id.typeAnnotation) return undefined;
  if (hasTypes && keepsImportAlive(tree, init)) return undefined;
  // `{} as Options` is there because `{}` does not fit.
  if (node !== init && node.type !== "ArrayExpression") return undefined;
  if (node.type === "ArrayExpression") return node.elements.length === 0 ? "array" : undefined;
  if (node.type === "ObjectExpression") return node.properties.length === 0 ? "object" : undefined;
  // The checker takes a Set for a WeakSet when it is spelled out, but not from a bare `#`.
  const isWeak =
    tree.isTypeScript && originsOf(tree, place.node).some((type) => /^Weak/.test(dottedName(type)));
  return node.type === "NewExpression" && node.arguments.length === 0 && !isWeak
    ? builtinMade(tree, node)
    : undefined;
}

/** What a `#` with no initial value would create in place of `call`. */
function impliedContainer(tree: ParsedFile, call: Node): string | undefined {
  const member = memberOn(call);
  if (!member) {
    const isContinued = isCallee(call) || parentOf(withWrappers(call))!.type === "OptionalMemberExpression";
    return isContinued || standsAlone(call) ? undefined : "Map";
  }
  if (member.computed) return tree.hasOperatorAt(call.end!) ? "Map" : undefined;
  if (tree.isCreated(withWrappers(member))) return "object";
  const user = parentOf(member)!;
  if (user.type === "CallExpression" && user.callee === member) {
    // This call is about to be rewritten itself, and needs to see the initial value.
    const isIdiom = propertyName(member)?.startsWith("getOrInsert");
    return isIdiom ? undefined : CONTAINER_OF_METHOD.get(propertyName(member));
  }
  // `x#.n += 1` would count from zero, where the code got NaN.
  const isAssigned =
    user.type === "AssignmentExpression" && user.left === member && /^(?:\?\?|\|\|)?=$/.test(user.operator);
  return isAssigned ? "object" : undefined;
}

/**
 *     m#(new Map()).set(k, v);                          m#(new Map())#[k] = v;
 *     m#(new Map()).get(k)                              m#(new Map())#[k]
 */
function useBrackets(tree: ParsedFile, call: Node): Step | undefined {
  const member = parentOf(call)!;
  const outer = parentOf(member)!;
  if (member.type !== "MemberExpression" || member.object !== call || tree.isCreated(call)) return undefined;
  const access = callOf(outer, "get", 1) ?? (standsAlone(outer) ? callOf(outer, "set", 2) : undefined);
  if (access?.receiver !== call || isTarget(outer)) return undefined;
  const [key, value] = access.args;
  const parts = ["#[", valuePart(tree, key!), "]", ...(value ? [" = ", valuePart(tree, value)] : [])];
  return { start: call.end!, end: outer.end!, parts, sites: 0 };
}

/**
 *     m#[k]#([])?.push(v)                               m#[k]#([]).push(v)
 *     m#[k]#([]).push(v)                                m#[k]#.push(v)
 *     m#(new Map())#[k]                                 m#[k]
 */
export function shorten(tree: ParsedFile, call: Node): Step | undefined {
  const created = initializerCall(tree, call);
  if (!created || !tree.isAdopted(call.end! - 1) || !tree.hasOperatorAt(created.operand.end!))
    return undefined;
  const { operand, init } = created;

  const parent = parentOf(call)!;
  const isOptional =
    parent.type === "OptionalMemberExpression" &&
    parent.object === call &&
    tree.source.startsWith("?.", call.end!);
  if (isOptional && kindOf(tree, unwrap(init)) === "object") {
    return { start: call.end! - 1, end: call.end! + 2, parts: [parent.computed ? ")" : ")."], sites: 0 };
  }
  const bracketed = isMapMade(tree, init) ? useBrackets(tree, call) : undefined;
  // Starting inside the earlier rewrite joins the two.
  if (bracketed && printStep(tree, bracketed))
    return { ...bracketed, start: call.end! - 1, parts: [")", ...bracketed.parts] };

  const container = emptyContainer(tree, init, placeNamedBy(tree, operand)!);
  if (!container || container !== impliedContainer(tree, call)) return undefined;
  return { start: operand.end!, end: tree.range(call).end, parts: ["#"], sites: 0 };
}

const isMapMade = (tree: ParsedFile, init: Node): boolean =>
  /^(?:Weak)?Map$/.test(builtinMade(tree, unwrap(init)) ?? "");
