// Reading, writing and creating the places of a chain.
import {
  closest,
  type Container,
  type Counted,
  type Creation,
  isFunction,
  parentOf,
  type Place,
  type Property,
  rangeOf,
  slotOf,
  takesName,
  unwrap,
} from "@autoviv/compiler";
import type { Identifier, Node } from "@babel/types";
import { builtinMade } from "../../facts/kinds.ts";
import { contains, isClass } from "../../syntax/patterns.ts";
import {
  assignment,
  cast,
  type Code,
  isMissing,
  logical,
  method,
  receiver,
  sequence,
  tight,
} from "../code.ts";
import { isShort, namesFor, NO_IDIOM, type SiteWriter } from "../site-writer.ts";
import { startsEmpty } from "../types/declarations.ts";
import { castFor, isNarrowed } from "../types/narrowing.ts";

/** An expression, and what has the same value once that has been evaluated. */
export interface Value {
  readonly code: Code;
  readonly again?: Code;
}

/** A place whose parts are evaluated by whichever of these comes first in the code. Call them in that order. */
export interface Access {
  read(): Code;
  /** `value` is asked for after the place's parts. */
  write(value: () => Code): Code;
}

const NAMES = { Map: "inner", Set: "set", array: "list", object: "entry" };

/** An initial value that is longer gets a statement of its own. */
const LONGEST_INLINE = 24;
/** A lookup that is longer is not written a second time where a variable will do. */
const LONGEST_LOOKUP = 36;

function containerMade({ context: { file } }: SiteWriter, { creates }: Creation): Container | undefined {
  if (typeof creates === "string") return creates;
  const node = unwrap(creates);
  if (node.type === "ArrayExpression") return "array";
  if (node.type === "ObjectExpression") return "object";
  const made = builtinMade(file, node)?.replace(/^Weak/, "");
  return made === "Map" || made === "Set" ? made : undefined;
}

const isLong = ({ context: { file } }: SiteWriter, { creates }: Creation): boolean =>
  typeof creates !== "string" && (file.text(creates).length > LONGEST_INLINE || !isShort(file.text(creates)));

function nameOf(writer: SiteWriter, creation: Creation): string[] {
  const { context } = writer;
  const { place } = creation;
  const container = containerMade(writer, creation);
  const fallback = container ? NAMES[container] : "value";
  return place.kind === "entry"
    ? [fallback]
    : namesFor(context.file, place.node, fallback === "inner" ? "map" : fallback);
}

/** Gives `code` the first time, and `again` after that. */
function inTurn({ code, again }: Value): () => Code {
  let next = code;
  return () => {
    const current = next;
    next = again!;
    return current;
  };
}

/** What `x#` evaluates to, as the receiver of several operations. */
function shareOwner(writer: SiteWriter, owner: Creation): Value {
  const value = created(writer, owner, true);
  const again = value.again?.text;
  // Under a name, a value needs its `!` only once, and a long key is spelled only once.
  const readsWell = !writer.host || (again === value.code.text && !/!$|\[.{8,}\]$/.test(again));
  if (again && isShort(again) && readsWell) return value;
  const name = writer.declare("const", nameOf(writer, owner), value.code);
  return { code: name, again: name };
}

function propertyOf(writer: SiteWriter, { node }: Property, object: Code, key: Code | undefined): Code {
  return tight(
    key ? `${receiver(object)}[${key.text}]` : `${receiver(object)}.${writer.text(rangeOf(node.property))}`,
  );
}

/** The access to a place that is used once, and so needs no names. */
export function accessOnce(writer: SiteWriter, place: Counted): Access {
  return accessWith(writer, place, false);
}

/** The access to a place that is used more than once. */
export function access(writer: SiteWriter, place: Counted): Access {
  return accessWith(writer, place, true);
}

function accessWith(writer: SiteWriter, place: Counted, isRepeated: boolean): Access {
  if (place.kind === "variable") {
    const read = (): Code => tight(writer.context.file.source.slice(place.node.start!, place.node.end!));
    return { read, write: (value) => assignment(read(), "=", value()) };
  }
  const { object, property, computed } = place.node;
  const part = (node: Node, role: string): Code =>
    isRepeated ? writer.share(node, role) : writer.source(node);
  let owner: Value;
  if (place.owner) owner = isRepeated ? shareOwner(writer, place.owner) : created(writer, place.owner, false);
  else {
    const isCreated = object.type === "Identifier" && isRepeated && writer.staysPresent(object);
    const code = isCreated ? writer.source(object) : part(object, "object");
    owner = { code, again: code };
  }
  if (/^[\w$]+$/.test(owner.again?.text ?? "")) writer.named.add(object);
  const key = computed ? part(property, "key") : undefined;
  const next = inTurn(owner);
  if (place.kind === "entry") {
    const write = (value: () => Code): Code => method(next(), "set", key!, value());
    return { read: () => method(next(), "get", key!), write };
  }
  const read = (): Code => propertyOf(writer, place, next(), key);
  return { read, write: (value) => assignment(read(), "=", value()) };
}

function initialValue(writer: SiteWriter, creation: Creation): Code {
  const { creates } = creation;
  if (typeof creates !== "string") return writer.source(creates);
  return cast(writer.container(creates), castFor(writer.context, creation));
}

/**
 * The form that is right for any place, since it reads and writes just when `#` does.
 *
 *     m#[k]#.push(v);  →  let list = m.get(k);
 *                         if (list == null) {
 *                           list = [];
 *                           m.set(k, list);
 *                           list = m.get(k) ?? list;
 *                         }
 *                         list.push(v);
 */
function createExactly(writer: SiteWriter, creation: Creation, place: Counted): Value {
  if (typeof creation.creates !== "string" && takesName(creation.creates)) throw NO_IDIOM;
  const parts = access(writer, place);
  const name = writer.declare(
    "let",
    nameOf(writer, creation),
    writer.rewrap(place.outer, place.node, parts.read()),
  );
  const body = [
    assignment(name, "=", initialValue(writer, creation)),
    parts.write(() => name),
    assignment(name, "=", logical(writer.rewrap(place.outer, place.node, parts.read()), "??", name)),
  ];
  writer.step({ test: isMissing(name), body: body.map(({ text }) => text) });
  return { code: name, again: name };
}

/** Whether tsc still knows a `let` to have a value at each of its uses. In a hoisted function it does not. */
function staysNarrowed({ context: { file }, host }: SiteWriter, id: Identifier): boolean {
  const forgets = (node: Node): boolean =>
    contains(node, host!) || isClass(node) || (isFunction(node) && !node.type.endsWith("FunctionExpression"));
  return (
    parentOf(host!)!.type !== "Program" &&
    file.bindings.referencesOf(id).every((use) => contains(closest(use, forgets)!, host!))
  );
}

/**
 * The form with one lookup, for an entry that needs a name anyway, or whose lookup is long.
 *
 *     const list = m#[k]#([]);  →  let list = m.get(k);
 *                                  if (list == null) m.set(k, (list = []));
 */
function createInVariable(
  writer: SiteWriter,
  creation: Creation,
  place: Counted & { kind: "entry" },
  isRepeated: boolean,
): Value | undefined {
  const { site, context } = writer;
  const { creates } = creation;
  if (!writer.host || place.outer !== place.node || !context.assumptions.isPlainMap(place.node.object))
    return undefined;
  const isWhole = site.use === "create" && site.creation === creation;
  if (isWhole && writer.isWholeHost) return undefined;
  const id = isWhole ? writer.resultVariable : undefined;
  if (id && !staysNarrowed(writer, id)) return undefined;
  const isReturned = isWhole && slotOf(site.node) === "argument" && parentOf(site.node) === writer.host;
  const isLongLookup = !isWhole && context.file.text(place.node).length > LONGEST_LOOKUP;
  if (!id && !isReturned && !isRepeated && !isLongLookup) return undefined;
  if (typeof creates !== "string") {
    if (takesName(creates) || (writer.typed && !context.types.isDefinite(creates))) return undefined;
  }

  const parts = access(writer, place);
  const names = nameOf(writer, creation);
  const name = id
    ? writer.declareResult(id.name, parts.read(), "let")
    : writer.declare("let", names, parts.read());
  const made = assignment(name, "=", initialValue(writer, creation));
  const isApart = isLong(writer, creation) || context.layout.alwaysHasBraces;
  const body = isApart ? [made, parts.write(() => name)] : [parts.write(() => tight(`(${made.text})`))];
  writer.step({ test: isMissing(name), body: body.map(({ text }) => text) });
  return { code: name, again: name };
}

/**
 *     m#[k]#.push(v);         →  if (m.get(k) == null) m.set(k, []);
 *                                m.get(k).push(v);
 *     ok && m#[k]#.push(v);   →  ok && (m.get(k) ?? (m.set(k, []), m.get(k))).push(v);
 */
function createEntry(writer: SiteWriter, creation: Creation, place: Counted): Value {
  const parts = access(writer, place);
  const found = parts.read();
  const write = parts.write(() => initialValue(writer, creation));
  const held = writer.asserted(parts.read());
  const rewrap = (code: Code): Code => writer.rewrap(place.outer, place.node, code);
  if (!writer.host) return { code: rewrap(logical(found, "??", sequence(write, held))), again: rewrap(held) };
  writer.step({ test: isMissing(found), body: [write.text] });
  return { code: rewrap(held) };
}

/** As a value, `m ??= new Map()` is a `Map<any, any>`, and the `??=` of a variable with no type is `any`. */
function losesType({ typed, context: { file } }: SiteWriter, { place, creates }: Creation): boolean {
  const id = place.kind === "variable" ? file.bindings.of(place.node)?.id : undefined;
  const isUntyped = !!id && !id.typeAnnotation && startsEmpty(id);
  return (
    typed &&
    (isUntyped || (typeof creates === "string" ? creates === "Map" : file.text(creates) === "new Map()"))
  );
}

/** Whether `(place ??= value)` serves as well as creating the place and reading it again. */
function readsWellInline(writer: SiteWriter, creation: Creation, isRepeated: boolean): boolean {
  const { place, creates, outer } = creation;
  const { host, context } = writer;
  if (losesType(writer, creation)) return !host && !isSpelledTwice(writer, place);
  const keepsValue = context.assumptions.keepsValue(place, creates);
  if (!host) return place.kind === "variable" || (!isRepeated && keepsValue);
  // A line that starts with a parenthesis would need a semicolon before it.
  const startsLine =
    !context.layout.hasSemicolons && host.type === "ExpressionStatement" && host.start === outer.start;
  const isAssignedTo = slotOf(outer) === "object" && /^(left|argument)$/.test(slotOf(parentOf(outer)!)!);
  const buriesUse = slotOf(outer) === "object" && isLong(writer, creation);
  return keepsValue && !isRepeated && !startsLine && !isAssignedTo && !buriesUse;
}

/** Whether the place can be written twice with no names for its parts. */
function isSpelledTwice(writer: SiteWriter, place: Place): boolean {
  if (place.kind !== "property") return true;
  const { object, property, computed } = place.node;
  return (!!place.owner || writer.canRepeat(object)) && (!computed || writer.canRepeat(property));
}

/** Under a key that is a union, only a `??` that may fail merges `A[] | B[]` into a type that can be added to. */
function isUnionElement(writer: SiteWriter, creation: Creation): boolean {
  const { place } = creation;
  if (!writer.typed || place.kind !== "property" || !place.node.computed) return false;
  const isFilled = /^(array|Set)$/.test(containerMade(writer, creation) ?? "");
  return isFilled && !!writer.host && !!writer.context.types.of(place.outer)?.isUnion;
}

/**
 *     list#.push(v);        →  (list ??= []).push(v);
 *     store.list#.push(v);  →  store.list ??= [];
 *                              store.list.push(v);
 */
function createReference(writer: SiteWriter, creation: Creation, place: Counted, isRepeated: boolean): Value {
  const rewrap = (code: Code): Code => writer.rewrap(place.outer, place.node, code);
  const canRead = place.kind !== "variable" || writer.staysPresent(place.node);
  // As a property again, a function that is called would get a `this`.
  const isCalled = /^(callee|tag)$/.test(slotOf(creation.outer)!);
  const isInline = !canRead || isCalled || readsWellInline(writer, creation, isRepeated);
  const parts = isInline ? accessOnce(writer, place) : access(writer, place);
  const initial = initialValue(writer, creation);
  const isVague =
    isInline && place.kind === "property" && losesType(writer, creation) && initial.text === "new Map()";
  const create = assignment(
    rewrap(parts.read()),
    "??=",
    isVague ? tight("new Map<never, never>()") : initial,
  );
  writer.created.push(place.outer);
  if (isInline && !(canRead && place.kind === "variable")) return { code: create };

  const read = rewrap(parts.read());
  const held = isNarrowed(writer, place, creation.creates) ? read : writer.asserted(read);
  const again = place.kind === "variable" || writer.staysPresent(place.node) ? held : undefined;
  if (isInline) return { code: create, again };
  if (isUnionElement(writer, creation)) {
    const made = sequence(assignment(read, "=", initial), writer.asserted(read));
    return { code: logical(read, "??", made) };
  }
  if (!writer.host) return { code: sequence(create, held), again };
  writer.step(create.text);
  return { code: held, again };
}

/** A place that is there already. */
function reach(writer: SiteWriter, place: Counted, isRepeated: boolean): Value {
  const isSteady = isRepeated && writer.staysPresent(place.node);
  const isSimple = isSpelledTwice(writer, place);
  const parts = isSteady && isSimple ? access(writer, place) : accessOnce(writer, place);
  const rewrap = (code: Code): Code => writer.rewrap(place.outer, place.node, code);
  const code = rewrap(parts.read());
  const canRepeat = isSteady && isSimple && writer.context.assumptions.isOrdinary(place);
  return { code, again: canRepeat ? rewrap(parts.read()) : undefined };
}

/** What `x#` or `x#(init)` evaluates to, without the type assertions that follow it. */
export function createdValue(writer: SiteWriter, creation: Creation, isRepeated: boolean): Value {
  const place: Place = creation.place;
  const { assumptions, presence } = writer.context;
  if (place.kind === "initialized") return created(writer, place.owner, isRepeated);
  if (place.kind === "fixed") {
    const name = tight(writer.context.file.source.slice(place.node.start!, place.node.end!));
    const code = writer.rewrap(place.outer, place.node, name);
    return { code, again: writer.staysPresent(place.node) ? code : undefined };
  }
  if (place.kind !== "entry" && presence.isPresent(creation, writer.site))
    return reach(writer, place, isRepeated);
  if (!assumptions.isOrdinary(place)) return createExactly(writer, creation, place);
  return place.kind === "entry"
    ? (createInVariable(writer, creation, place, isRepeated) ?? createEntry(writer, creation, place))
    : createReference(writer, creation, place, isRepeated);
}

/** The same, with them. */
export function created(writer: SiteWriter, creation: Creation, isRepeated: boolean): Value {
  const { outer, place, creates } = creation;
  const { code, again } = createdValue(writer, creation, isRepeated);
  const inner = typeof creates === "string" ? place.outer : unwrap(outer);
  return { code: writer.rewrap(outer, inner, code), again: again && writer.rewrap(outer, inner, again) };
}
