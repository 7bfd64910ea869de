// Calls that get or create an entry: the Map's own methods, and a project's helper.
import { isFunction, parentOf, unwrap } from "@autoviv/compiler";
import type { CallExpression, Node } from "@babel/types";
import { isPure } from "../../facts/effects.ts";
import { functionsCalled } from "../../facts/functions.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { dottedName, enclosing, isCallee, isClass, isTarget } from "../../syntax/patterns.ts";
import { type Entry, entryOfCall } from "../../syntax/places.ts";
import { clarityObjection, placeObjection, repetitionObjection, testObjection } from "../facts/objections.ts";
import { containerOf, type Helper, passesKey } from "../helpers.ts";
import { type Match, type Part, refuse } from "../match.ts";
import { between, creationParts, valuePart } from "../text/parts.ts";
import { replaceWithCreation } from "./expressions.ts";

interface Initial {
  readonly init: Node;
  readonly parts: Part[];
  readonly repeatsKey?: boolean;
}

/** The result of a callback `(key) => value`, with the key in place of the parameter. */
function inlineCallback(tree: ParsedFile, callback: Node, place: Entry): Initial | undefined {
  if (callback.type !== "ArrowFunctionExpression" || callback.async || callback.params.length > 1)
    return undefined;
  const [only, second] = callback.body.type === "BlockStatement" ? callback.body.body : [];
  const init =
    callback.body.type !== "BlockStatement"
      ? callback.body
      : only?.type === "ReturnStatement" && !second && only.argument;
  const [parameter] = callback.params;
  if (!init || (parameter && parameter.type !== "Identifier")) return undefined;

  const whole = valuePart(tree, init);
  const uses = parameter ? tree.bindings.referencesOf(parameter).sort((a, b) => a.start! - b.start!) : [];
  if (uses.length === 0) return { init, parts: [whole] };
  // A closure or an assignment would see the caller's variable, and not a copy of it.
  const isDirect = (use: Node): boolean =>
    enclosing(use, (node) => isFunction(node) || isClass(node)) === callback && !isTarget(use);
  const isSimple =
    /^(?:Identifier|MemberExpression|StringLiteral)$/.test(place.key.type) && isPure(tree, place.key);
  if (!isSimple || !uses.every(isDirect) || uses.some((use) => isCallee(use) || use.type !== "Identifier"))
    return undefined;

  const key = tree.text(place.key);
  const parts: Part[] = [];
  let cursor = whole.start;
  for (const use of key === parameter!.name ? [] : uses) {
    const parent = parentOf(use)!;
    const isShorthand = parent.type === "ObjectProperty" && parent.shorthand;
    parts.push(between(cursor, use.start!), isShorthand ? `${parameter!.name}: ${key}` : key);
    cursor = use.end!;
  }
  return { init, parts: [...parts, between(cursor, whole.end)], repeatsKey: true };
}

const isNamed = ({ type }: Node): boolean => type === "Identifier" || type === "TSInstantiationExpression";

/** A call of a factory that has a name. */
function callFactory(tree: ParsedFile, call: Node, factory: Node, place: Entry, takesKey: boolean): Initial {
  const callee = factory.type === "TSInstantiationExpression" ? factory.expression : factory;
  const init = { ...call, loc: factory.loc, callee, arguments: [] } as Node;
  return {
    init,
    parts: [tree.range(factory), "(", takesKey ? tree.text(place.key) : "", ")"],
    repeatsKey: takesKey,
  };
}

function replaceCall(
  tree: ParsedFile,
  call: Node,
  place: Entry,
  initial: Initial | undefined,
  isEager = false,
): Match {
  if (!initial) return refuse(call, "order");
  const { init, parts, repeatsKey } = initial;
  const site = { place, missing: "absent", init, uses: [call] } as const;
  // A factory with a name gets the key before it runs.
  const inlined = parentOf(init) === parentOf(call) ? [] : [init];
  const reason =
    placeObjection(tree, place) ??
    (isEager && !isPure(tree, init) ? "order" : undefined) ??
    (repeatsKey ? repetitionObjection(tree, place, inlined) : undefined) ??
    testObjection(tree, site) ??
    clarityObjection(tree, site);
  return reason ? refuse(call, reason) : replaceWithCreation(tree, call, creationParts(tree, place, parts));
}

/**
 *     m.getOrInsertComputed(k, () => [])                m#[k]#([])
 *     m.getOrInsert(k, 0)                               m#[k]#(0)
 */
export function getOrInsert(tree: ParsedFile, call: CallExpression): Match | undefined {
  const eager = entryOfCall(call, "getOrInsert", 2);
  const place = eager ?? entryOfCall(call, "getOrInsertComputed", 2);
  if (!place) return undefined;
  const value = call.arguments[1]!;
  if (eager) return replaceCall(tree, call, place, { init: value, parts: [valuePart(tree, value)] }, true);
  const initial = isNamed(value)
    ? callFactory(tree, call, value, place, true)
    : inlineCallback(tree, value, place);
  return replaceCall(tree, call, place, initial);
}

/**
 *     getOrCreate(m, k, () => [])                       m#[k]#([])
 *     getOrCreate(m, k, newSet)                         m#[k]#(newSet())
 */
export function callOfHelper(
  tree: ParsedFile,
  call: CallExpression,
  helpers: readonly Helper[],
): Match | undefined {
  const helper = helpers.find(({ name }) => name === dottedName(call.callee));
  const [map, key, factory, ...rest] = call.arguments;
  if (!helper || !map || !key || !factory || rest.length > 0) return undefined;
  if (call.arguments.some(({ type }) => type === "SpreadElement")) return undefined;
  const place: Entry = { kind: "entry", node: call, map, key };
  // `m as Map<K, V>` would need parentheses before its `#`.
  if (map.type.startsWith("TS") && map.type !== "TSNonNullExpression") return refuse(call, "types");
  if (helper.widenedKeys?.has(tree.text(key))) return refuse(call, "types");

  const getsKey = tree.remember(helper, () => passesKey(tree, helper.name) ?? helper.passesKey);
  if (!isNamed(factory)) {
    const lacksKey = getsKey === false && isFunction(factory) && factory.params.length > 0;
    return replaceCall(tree, call, place, lacksKey ? undefined : inlineCallback(tree, factory, place));
  }
  const named = unwrap(factory.type === "TSInstantiationExpression" ? factory.expression : factory);
  const container = containerOf(tree, helper, call.callee, named);
  if (container) {
    const types = container === "[]" ? "" : tree.source.slice(named.end!, factory.end!);
    const initial = callFactory(tree, call, factory, place, false);
    return replaceCall(tree, call, place, { ...initial, parts: [container.replace("(", () => `${types}(`)] });
  }
  const [own] = functionsCalled(tree, named);
  const takesKey = own && isFunction(own) && own.params.length === 0 ? false : getsKey;
  if (takesKey === undefined) return refuse(call, "factory");
  return replaceCall(tree, call, place, callFactory(tree, call, factory, place, takesKey));
}
