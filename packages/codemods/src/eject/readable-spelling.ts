// How ejected code writes each idiom. Every form keeps the exact types of the code around it.
import {
  anyWithin,
  parentOf,
  rangeOf,
  unwrap,
  withoutParentheses,
  withWrappers,
  type Creation,
  type MacroSite,
  type Property,
  type Template,
} from "@autoviv/compiler";
import {
  access,
  binary,
  call,
  copy,
  hole,
  initialValue,
  name,
  nameOf,
  orAssign,
  shareArguments,
  writePath,
  type Access,
  type Path,
  type Shared,
  type Spelling,
} from "@autoviv/compiler/extend";
import type { Identifier, Node } from "@babel/types";
import { admitsMissing, type Declarations } from "./declarations.ts";
import type { Helper, Helpers } from "./helpers.ts";
import type { ReadableBuilder } from "./readable-builder.ts";

export class ReadableSpelling implements Spelling {
  readonly #site: ReadableBuilder;
  readonly #declarations: Declarations;
  readonly #helpers: Helpers;

  constructor(site: ReadableBuilder, declarations: Declarations, helpers: Helpers) {
    this.#site = site;
    this.#declarations = declarations;
    this.#helpers = helpers;
  }

  /**
   * Creates in a step of its own, and then reads the place, which a store may have filled with a proxy.
   *
   *     o.list#.push(v);  →  o.list ??= [];
   *                          o.list.push(v);
   */
  created({ place, creates }: Creation): Template | undefined {
    const site = this.#site;
    if (place.kind !== "variable" && place.kind !== "property") return undefined;
    if (typeof creates === "string" && this.#declarations.isNeverMissing(place)) {
      if (place.kind === "variable") return nameOf(site, place)();
      if (!place.owner) return hole(place.outer);
    }
    if (place.kind === "property" ? !this.isPlain(place) : this.#readsWellInline(creates)) return undefined;
    // An assertion is not narrowed by an assignment.
    const assertion = withoutParentheses(place.outer);
    if (assertion.type === "TSAsExpression" && admitsMissing(assertion.typeAnnotation)) return undefined;

    const parts = access(site, place);
    const isReadonly =
      place.kind === "property" && typeof creates === "string" && this.#declarations.mayBeReadonly(place);
    const target = isReadonly ? binary(parts.read(), "as", name("unknown")) : parts.read();
    site.step(orAssign(target, initialValue(site, creates)));
    return place.kind === "property" ? site.rewrap(place.outer, place.node, parts.read()) : parts.read();
  }

  isPlain(property: Property): boolean {
    if (!this.#declarations.isPlain(property)) return false;
    const key = unwrap(property.node.property);
    if (!this.#site.typed || !property.node.computed || key.type.endsWith("Literal")) return true;
    // tsc narrows `o[key]` only while the key is a constant.
    const binding = key.type === "Identifier" ? this.#site.tree.scopes.resolve(key.name, key) : undefined;
    return binding && this.#site.isStable(key)
      ? this.#site.tree.writesTo(binding).length === 0
      : !!this.#site.host;
  }

  /**
   *     m#[k]#(init)   →  m.get(k) ?? createEntry(m, k, init)
   *     f(m#[k] = v)   →  f(setEntry(m, k, v))
   *     store.list#    →  store.list ?? asKept(store.list = [], store.list)    (where `list` has a setter)
   */
  access(inline: Access, entry?: { map: Shared; key: Shared }): Access {
    if (!entry)
      return {
        ...inline,
        fill: (initial) =>
          this.#call(
            "asKept",
            inline.write(() => initial),
            inline.read(),
          ),
      };
    const fill = (initial: Template): Template =>
      this.#call("createEntry", entry.map(), entry.key(), initial);
    if (!this.#site.isValueUsed || this.#site.site.use === "update") return { ...inline, fill };
    const write = (value: Shared): Template => this.#call("setEntry", entry.map(), entry.key(), value());
    return { read: inline.read, write, writeYieldsValue: true, fill };
  }

  target(map: Template, key: Node): Template {
    return this.#call("entryTarget", map, hole(key));
  }

  add(old: Template, amount: Template): Template {
    return this.#call("addTo", old, amount);
  }

  zeroLike(operand: Template): Template {
    return this.#call("zeroLike", operand);
  }

  /**
   *     m = append(m, ["a", 1], ["b", 2]);  →  m ??= new Map();
   *                                            m.set("a", 1);
   *                                            m.set("b", 2);
   */
  macro(macro: MacroSite, paths: readonly Path[]): Template | "call" | undefined {
    const site = this.#site;
    const variable = site.host && ownVariable(macro, site);
    // Inline, a result that may be a new Map has no type to take from anywhere.
    if (!variable) return site.typed && site.isValueUsed ? "call" : undefined;

    site.replacesHost = true;
    const create = (): void => site.step(orAssign(copy(variable), site.container("Map")));
    const createsFirst = site.tree.isOperand(variable);
    if (createsFirst) create();
    const shared = shareArguments(site, paths);
    if (!createsFirst) create();
    for (const path of shared) writePath(site, copy(variable), path);
    return site.finish();
  }

  /** `(list ??= []).push(v)` is idiomatic, but as a value `m ??= new Map()` is a `Map<any, any>`. */
  #readsWellInline(creates: Creation["creates"]): boolean {
    return !this.#site.host && !(this.#site.typed && (creates === "Map" || typeof creates !== "string"));
  }

  #call(helper: Helper, ...args: Template[]): Template {
    return call(name(this.#helpers.use(helper)), ...args);
  }
}

/** The `m` of the statement `m = append(m, …)` or `append(m#, …)`, if the other arguments leave it alone. */
function ownVariable({ node }: MacroSite, site: ReadableBuilder): Identifier | undefined {
  const target = node.arguments[0];
  if (target?.type !== "Identifier" || !site.isDeclared(target)) return undefined;
  const parent = parentOf(withWrappers(node))!;
  const isReassigned =
    parent.type === "AssignmentExpression" &&
    parent.operator === "=" &&
    parent.left.type === "Identifier" &&
    parent.left.name === target.name;
  const statement = site.tree.isOperand(target) ? parent : isReassigned ? parentOf(parent)! : undefined;
  if (statement?.type !== "ExpressionStatement" || !site.isStableOperand(target, "present")) return undefined;
  return anyWithin(site.localNames.mentionsOf(target.name), { ...rangeOf(node), start: target.end! })
    ? undefined
    : target;
}
