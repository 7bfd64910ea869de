// How ejected code writes each idiom. Every form keeps the exact types of the code around it.
import {
  slotOf,
  unwrap,
  withoutParentheses,
  type Creation,
  type MacroSite,
  type Property,
  type Site,
  type Template,
} from "@autoviv/compiler";
import {
  access,
  binary,
  call,
  hole,
  initialValue,
  name,
  nameOf,
  orAssign,
  orElse,
  type Access,
  type Path,
  type Shared,
  type Spelling,
} from "@autoviv/compiler/extend";
import type { Node } from "@babel/types";
import type { Declarations } from "./declarations.ts";
import type { Helper, Helpers } from "./helpers.ts";
import type { ReadableBuilder } from "./readable-builder.ts";
import { spellMacro } from "./readable-macro.ts";
import { admitsMissing, annotationOf } from "./type-syntax.ts";

/** tsc does not narrow a reference with a cast in it, such as `(o as Box).list`. */
function isBehindCast(node: Node): boolean {
  const inner = withoutParentheses(node);
  if (inner.type === "MemberExpression") return isBehindCast(inner.object);
  if (inner.type === "TSNonNullExpression") return isBehindCast(inner.expression);
  return inner.type === "TSAsExpression" || inner.type === "TSTypeAssertion";
}

const isPostfix = (site: Site): boolean => site.use === "update" && !site.prefix;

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
  created({ place, creates, outer }: Creation): Template | undefined {
    const site = this.#site;
    if (place.kind !== "variable" && place.kind !== "property") return undefined;
    if (typeof creates === "string" && this.#declarations.isNeverMissing(place)) {
      if (place.kind === "variable") return nameOf(site, place)();
      if (!place.owner) return hole(place.outer);
    }
    const mayNotFit = site.typed && typeof creates === "string" && !this.#declarations.takes(place, creates);
    const initial = mayNotFit ? binary(initialValue(site, creates), "as", name("never")) : undefined;
    if (place.kind === "variable" && !mayNotFit && this.#readsWellInline(creates)) return undefined;
    // As a property again, a function that is called would get a `this`.
    if (place.kind === "property" && (slotOf(outer) === "callee" || slotOf(outer) === "tag"))
      return undefined;
    if (place.kind === "property" && !this.isPlain(place)) {
      if (!initial) return undefined;
      const parts = access(site, place);
      return orElse(site.rewrap(place.outer, place.node, parts.read()), parts.fill!(initial));
    }
    // An assertion is not narrowed by an assignment.
    const assertion = withoutParentheses(place.outer);
    if (assertion.type === "TSAsExpression" && admitsMissing(assertion.typeAnnotation)) return undefined;

    const parts = access(site, place);
    const isReadonly =
      place.kind === "property" && typeof creates === "string" && this.#declarations.mayBeReadonly(place);
    const target = isReadonly ? binary(parts.read(), "as", name("unknown")) : parts.read();
    site.step(orAssign(target, initial ?? initialValue(site, creates)));
    return place.kind === "property" ? site.rewrap(place.outer, place.node, parts.read()) : parts.read();
  }

  isPlain(property: Property): boolean {
    if (!this.#declarations.isPlain(property)) return false;
    if (isBehindCast(property.node)) return false;
    const key = unwrap(property.node.property);
    if (!this.#site.typed || !property.node.computed || key.type.endsWith("Literal")) return true;
    // tsc narrows `o[key]` only while the key is a constant.
    const binding = key.type === "Identifier" ? this.#site.tree.scopes.resolve(key.name, key) : undefined;
    if (!binding || !this.#site.isStable(key)) return !!this.#site.host;
    // Nor does it if the key's type is generic.
    const type = annotationOf(binding.id);
    return this.#site.tree.writesTo(binding).length === 0 && (!type || type.type.endsWith("Keyword"));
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
    if (!this.#site.isValueUsed || isPostfix(this.#site.site)) return { ...inline, fill };
    const write = (value: Shared): Template => this.#call("setEntry", entry.map(), entry.key(), value());
    return { read: inline.read, write, writeYieldsValue: true, fill };
  }

  target(map: Template, key: Node): Template {
    return this.#call("entryTarget", map, hole(key));
  }

  add(old: Template, amount: Template): Template {
    return this.#call("addTo", old, amount);
  }

  updated(old: Template, operator: "++" | "--"): Template {
    return this.#call(operator === "++" ? "increment" : "decrement", old);
  }

  zeroLike(operand: Template): Template {
    return this.#call("zeroLike", operand);
  }

  macro(macro: MacroSite, paths: readonly Path[]): Template | "call" | undefined {
    return spellMacro(this.#site, macro, paths);
  }

  /** `(list ??= []).push(v)` is idiomatic, but as a value `m ??= new Map()` is a `Map<any, any>`. */
  #readsWellInline(creates: Creation["creates"]): boolean {
    return !this.#site.host && !(this.#site.typed && (creates === "Map" || typeof creates !== "string"));
  }

  #call(helper: Helper, ...args: Template[]): Template {
    return call(name(this.#helpers.use(helper)), ...args);
  }
}
