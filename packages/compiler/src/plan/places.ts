// Reading, writing and creating the places of a chain.
import type { Node } from "@babel/types";
import { LINE_BREAK } from "../lines.ts";
import type { Counted, Creation, Entry, Fixed, Property, Variable } from "../sites/site.ts";
import { closest, staticName, withoutParentheses } from "../syntax/nodes.ts";
import type { Scopes } from "../syntax/scopes.ts";
import type { Template } from "./plan.ts";
import type { SiteBuilder } from "./site-builder.ts";
import {
  assign,
  call,
  copy,
  hole,
  member,
  orAssign,
  orElse,
  sequence,
  shared,
  type Shared,
} from "./templates.ts";

/** A place whose parts are evaluated once, by whichever of these is used first. */
export interface Access {
  read(): Template;
  /** `value` is asked for after the place's parts, as JavaScript evaluates it. */
  write(value: Shared): Template;
  /** Whether a write evaluates to the value written. `.set` does not. */
  readonly writeYieldsValue: boolean;
}

export function entryAccess(map: Shared, key: Shared, at?: number): Access {
  return {
    read: () => call(member(map(), "get", at), key()),
    write: (value) => call(member(map(), "set", at), key(), value()),
    writeYieldsValue: false,
  };
}

function referenceAccess(reference: Shared): Access {
  return {
    read: reference,
    write: (value) => assign(reference(), value()),
    writeYieldsValue: true,
  };
}

function nameOf(site: SiteBuilder, { node, outer }: Variable | Fixed): Shared {
  const isOnOneLine = !LINE_BREAK.test(site.tree.source.slice(outer.start!, outer.end!));
  return shared(site.rewrap(outer, node, hole(node)), copy(isOnOneLine ? outer : node));
}

/** What `x#` evaluates to, for use as the receiver of several operations. */
function shareCreated(site: SiteBuilder, creation: Creation, role: "map" | "object"): Shared {
  const { place } = creation;
  const value = created(site, creation);
  const isName = place.kind === "variable" || place.kind === "fixed";
  if (isName && site.isStableOperand(place.outer, "present")) return shared(value, copy(place.outer));
  const temporary = site.keep(role, value);
  return () => temporary;
}

function propertyOf({ node }: Property, object: Shared, key: Shared): Template {
  if (node.computed) return { kind: "index", object: object(), key: key() };
  return member(object(), staticName(node.property, false)!, node.property.start!);
}

/** The access to a place that is used more than once. */
export function access(site: SiteBuilder, place: Counted): Access {
  if (place.kind === "variable") return referenceAccess(nameOf(site, place));
  const { object, property, computed } = place.node;
  if (place.kind === "entry") {
    return entryAccess(shareCreated(site, place.owner, "map"), site.share(property, "key"), place.owner.hash);
  }
  // If the object is missing, the first use throws.
  const receiver = place.owner
    ? shareCreated(site, place.owner, "object")
    : site.shareNow(object, "object", "present");
  const key = computed ? site.share(property, "key") : receiver;
  return referenceAccess(() => propertyOf(place, receiver, key));
}

/** The access to an entry that is used once, and so needs no temporary. */
export function accessOnce(site: SiteBuilder, { owner, node }: Entry): Access {
  const map = created(site, owner);
  return entryAccess(
    () => map,
    () => hole(node.property),
    owner.hash,
  );
}

/**
 * Reads the place again after creating it, because a store may keep a proxy or a copy:
 *
 *     o.list#      →  o.list ?? (o.list = _new = [], o.list ?? _new)
 *     m#[k]#(init) →  m.get(k) ?? (m.set(k, _new = init), m.get(k) ?? _new)
 */
export function readOrCreate(
  site: SiteBuilder,
  first: Template,
  place: Access,
  creates: Creation["creates"],
): Template {
  const initial = shareInitial(site, creates);
  return orElse(first, sequence([place.write(initial), orElse(place.read(), initial())]));
}

function initialValue(site: SiteBuilder, creates: Creation["creates"]): Template {
  return typeof creates === "string" ? site.container(creates) : hole(creates);
}

function shareInitial(site: SiteBuilder, creates: Creation["creates"]): Shared {
  if (typeof creates !== "string") return site.share(creates, "new");
  const temporary = site.temporary("new");
  return shared(assign(temporary, site.container(creates)), temporary);
}

const isPrivate = (member: Node): boolean => "key" in member && member.key.type === "PrivateName";

/** A private field with no decorator holds exactly what it is given. */
function isPlainField({ node, owner }: Property, scopes: Scopes): boolean {
  if (owner || node.property.type !== "PrivateName") return false;
  const memberOf = (body: Node | undefined): Node | undefined =>
    body?.type === "ClassBody"
      ? scopes.membersOf(body, staticName(node.property, false)!).find(isPrivate)
      : undefined;
  const field = memberOf(closest(node, (ancestor) => !!memberOf(ancestor)));
  return field?.type === "ClassPrivateProperty" && !field.decorators?.length;
}

/**
 *     x#          →  x ??= new Map()
 *     this.#ids#  →  this.#ids ??= new Map()
 *     constant#   →  constant
 */
export function createdValue(site: SiteBuilder, creation: Creation): Template {
  const { place, creates, hash } = creation;
  const assignIfMissing = (left: Template): Template => ({
    ...orAssign(left, initialValue(site, creates)),
    at: hash,
  });
  if (place.kind === "fixed") return nameOf(site, place)();
  if (place.kind === "variable") return assignIfMissing(nameOf(site, place)());
  if (place.kind === "initialized")
    return site.rewrap(place.outer, place.node, createdValue(site, place.owner));
  if (place.kind === "property" && isPlainField(place, site.tree.scopes)) {
    const object = (): Template => hole(place.node.object);
    return assignIfMissing(site.rewrap(place.outer, place.node, propertyOf(place, object, object)));
  }
  const parts = access(site, place);
  const first = site.rewrap(place.outer, place.node, parts.read());
  return { ...readOrCreate(site, first, parts, creates), at: hash };
}

/** `x#`, inside the type assertions that follow it. */
export function created(site: SiteBuilder, creation: Creation): Template {
  return site.rewrap(creation.outer, withoutParentheses(creation.place.outer), createdValue(site, creation));
}
