// What eject takes on trust in order to write ordinary code. With `exact`, it goes only by what the compiler proves.
import {
  type Analysis,
  groupBy,
  indexFrom,
  isFunctionLiteral,
  isWrapper,
  type Place,
  Stability,
  unwrap,
} from "@autoviv/compiler";
import type { CallExpression, MemberExpression, Node } from "@babel/types";
import { disturbs, isAccessor, isPure } from "../facts/effects.ts";
import { builtinMade, isPrimitive, kindsOf } from "../facts/kinds.ts";
import { isVisiblyNoMap } from "../facts/receivers.ts";
import { originsOf } from "../facts/sources.ts";
import { containerStorage } from "../facts/storage.ts";
import type { ParsedFile } from "../syntax/parsed-file.ts";
import { descendants, dottedName, lastName, propertyName } from "../syntax/patterns.ts";

const STORE_MODULE = /^(mobx|vue|@vue\/|pinia|valtio|solid-js\/store|svelte\/reactivity)/;
const STORE_NAME = /^(\$state|Proxy|observable|make(Auto)?Observable|reactive|ref)$/;
const HARDENS = /^(Object|Reflect)\.(definePropert(y|ies)|freeze|seal|preventExtensions)$/;

/** Whether the file works with a library that keeps a proxy or a copy of what it is given. */
function showsStore(file: ParsedFile): boolean {
  return (
    file.all("ImportDeclaration").some(({ source }) => STORE_MODULE.test(source.value)) ||
    file.all("CallExpression", "NewExpression").some(({ callee }) => STORE_NAME.test(dottedName(callee)))
  );
}

/** The objects that the file freezes, or defines properties on by hand, with the calls that do so. */
function hardenedObjects(file: ParsedFile): Map<string, CallExpression[]> {
  const calls = file
    .all("CallExpression")
    .filter((call) => call.arguments.length > 0 && HARDENS.test(dottedName(call.callee)));
  return groupBy(calls, (call) => containerStorage(file, call.arguments[0]!));
}

/** Whether a hardening call may be about `member`. `defineProperty` with a key that varies is hardly about a field. */
function mayHarden(file: ParsedFile, call: CallExpression, member: MemberExpression): boolean {
  if (member.property.type === "PrivateName") return false;
  const [key, name] = [call.arguments[1], propertyName(member)];
  if (!key || name === undefined || !dottedName(call.callee).endsWith("defineProperty")) return true;
  if (key.type === "StringLiteral") return key.value === name;
  const isField = file.membersNamed(name).some(({ type }) => type === "ClassProperty");
  return !(member.object.type === "ThisExpression" && isField);
}

const isThisPath = (node: Node): boolean =>
  node.type === "ThisExpression" ||
  (node.type === "MemberExpression" && !node.computed && isThisPath(node.object));

const isPlain = (file: ParsedFile, origin: Node): boolean =>
  /^(Weak)?Map$/.test(
    origin.type === "TSTypeReference" ? dottedName(origin) : (builtinMade(file, origin) ?? ""),
  );

const hasAccessor = (member: Node): boolean => member.type === "ObjectMethod" && member.kind !== "method";

function intercepts(origin: Node): boolean {
  if (origin.type === "ObjectExpression") return origin.properties.some(hasAccessor);
  if (origin.type !== "NewExpression" && origin.type !== "CallExpression") return false;
  return dottedName(origin.callee) === "Proxy" || HARDENS.test(dottedName(origin.callee));
}

export class Assumptions {
  readonly exact: boolean;
  readonly #file: ParsedFile;
  readonly #analysis: Analysis;
  readonly #stability: Stability;

  constructor(file: ParsedFile, analysis: Analysis, exact: boolean) {
    this.exact = exact;
    this.#file = file;
    this.#analysis = analysis;
    this.#stability = new Stability(analysis.tree!, analysis);
  }

  /** Whether the place may be read as often as is convenient, and holds a value once it has been given one. */
  isOrdinary(place: Place): boolean {
    if (place.kind !== "property" && place.kind !== "entry") return true;
    if (this.exact) return false;
    const file = this.#file;
    const { object } = place.node;
    const isOdd =
      place.kind === "entry"
        ? isVisiblyNoMap(file, object)
        : object.type === "Super" || isAccessor(file, place);
    return !isOdd && !this.#isIntercepted(place.node);
  }

  /** Whether the place holds the very value that it is given, so that `(place ??= value)` is what it holds. */
  keepsValue(place: Place, creates: string | Node): boolean {
    const file = this.#file;
    if (typeof creates !== "string" && kindsOf(file, [creates]).every(isPrimitive)) return true;
    if (file.once(showsStore)) return false;
    if (place.kind !== "property") return true;
    const { object, computed } = place.node;
    if (object.type === "ThisExpression" || (computed && isThisPath(object))) return true;
    const name = unwrap(object);
    if (name.type !== "Identifier") return false;
    const isLiteral = (origin: Node): boolean =>
      /^(Object|Array)Expression$/.test(origin.type) ||
      (origin.type === "CallExpression" && dottedName(origin.callee) === "Object.create");
    return computed || (file.bindings.isFixed(name) && originsOf(file, name).some(isLiteral));
  }

  /** Whether the file makes this map itself, so that an entry is the very value that it was given. */
  isPlainMap(wrapped: Node): boolean {
    const file = this.#file;
    if (file.once(showsStore)) return false;
    const node = unwrap(wrapped);
    const isMember = node.type === "MemberExpression";
    if (isMember && node.computed && file.isCreated(node.object))
      return this.isPlainMap(node.object) && originsOf(file, node).every((origin) => isPlain(file, origin));
    const isOwn = isMember
      ? node.object.type === "ThisExpression"
      : node.type === "Identifier" && file.bindings.of(node)?.kind !== "parameter";
    const { value } = isOwn ? file.values.startOf(node) : {};
    if (!value || !isPlain(file, value)) return false;
    const later = file.values.laterValuesOf(node);
    const verdicts = file.remember("plain maps", () => new Map<unknown, boolean>());
    if (!verdicts.has(later))
      verdicts.set(
        later,
        later.every((each) => each && isPlain(file, each)),
      );
    return verdicts.get(later)!;
  }

  /** Whether `node` has no effect, and the same value before and after each of `actors`, which lie in `site`. */
  isSteady(node: Node, site: Node, actors: readonly Node[]): boolean {
    if (this.#file.isCreated(node)) return false;
    if (this.#stability.isStable(node, site)) return true;
    return !this.exact && this.#isPath(node) && !actors.some((actor) => this.#mayChange(actor, node));
  }

  /** The same for the variable or property before a `#`, once it is there. */
  staysPresent(node: Node, site: Node, actors: readonly Node[]): boolean {
    if (this.#stability.isStable(node, site, "present")) return true;
    return (
      !this.exact && !actors.some((actor) => !isFunctionLiteral(actor) && disturbs(this.#file, actor, [node]))
    );
  }

  /** A name, a literal, or properties of one. What a creation changes about its container is left out. */
  #isPath(node: Node): boolean {
    if (!isPure(this.#file, node)) return false;
    if (isWrapper(node)) return this.#isPath(node.expression);
    if (node.type !== "MemberExpression")
      return /^(Identifier|ThisExpression|(?!RegExp|Template)\w+Literal)$/.test(node.type);
    const name = propertyName(node);
    if (name === "size" || name === "length" || isAccessor(this.#file, { kind: "property", node }))
      return false;
    return (
      !this.#isIntercepted(node) &&
      this.#isPath(node.object) &&
      (!node.computed || this.#isPath(node.property))
    );
  }

  #isIntercepted(member: MemberExpression): boolean {
    const file = this.#file;
    const storage = containerStorage(file, member.object);
    const hardenings = file.once(hardenedObjects).get(storage) ?? [];
    return (
      file.remember(`intercepts ${storage}`, () => originsOf(file, member.object).some(intercepts)) ||
      hardenings.some((call) => mayHarden(file, call, member))
    );
  }

  #mayChange(actor: Node, node: Node): boolean {
    if (isFunctionLiteral(actor)) return false;
    const { operators, tree } = this.#analysis;
    const hashes = operators.slice(indexFrom(operators, actor.start!), indexFrom(operators, actor.end! + 1));
    const created = new Set(hashes.map((hash) => lastName(tree!.operands.get(hash)!)));
    const isCreated = (each: Node): boolean => each.type === "Identifier" && created.has(each.name);
    return (created.size > 0 && descendants(node).some(isCreated)) || disturbs(this.#file, actor, [node]);
  }
}
