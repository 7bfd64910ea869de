// The rule for each use of a chain. In the examples `m` is a constant, so it needs no creating.
import type { Node } from "@babel/types";
import type { Entry, OperatorSite } from "../sites/site.ts";
import { lowerArithmetic, lowerUpdate } from "./counting.ts";
import { access, accessOnce, created, createdValue, type Access } from "./places.ts";
import type { Template } from "./plan.ts";
import type { SiteBuilder } from "./site-builder.ts";
import { call, hole, member, name, sequence, unnamed } from "./templates.ts";

/** The write, and then the value if it is used: `m.set(k, _value = v), _value`. */
function writeEntry(site: SiteBuilder, entry: Access, value: Node): Template[] {
  if (!site.isValueUsed) return [entry.write(() => hole(value))];
  const result = site.share(value, "value");
  return [entry.write(result), result()];
}

/**
 * An object with a setter stands in for the entry, so that it is written exactly when a property would be.
 *
 *     [m#[k]] = pair  →  [{ map: m, key: k, set value(value) { this.map.set(this.key, value); } }.value] = pair
 */
function entryTarget(site: SiteBuilder, { owner, node }: Entry): Template {
  const self: Template = { kind: "this" };
  const fields = [
    { name: "map", value: created(site, owner) },
    { name: "key", value: unnamed(node.property) },
  ];
  const body = call(member(member(self, "map"), "set"), member(self, "key"), name("value"));
  return site.finish({
    kind: "object",
    fields,
    setter: { name: "value", parameter: "value", body },
    at: owner.hash,
  });
}

/** `enclose` gives the temporaries a scope where the site's function cannot. */
export function lowerOperator(
  site: SiteBuilder,
  use: OperatorSite,
  enclose: (template: Template) => Template,
): Template {
  return use.use === "target"
    ? member(enclose(entryTarget(site, use.place)), "value")
    : enclose(lowerValue(site, use));
}

function lowerValue(site: SiteBuilder, use: OperatorSite): Template {
  switch (use.use) {
    case "create":
      return site.finish(createdValue(site, use.creation));
    // m#[k] = v  →  m.set(k, v)
    case "assign":
      return site.finish(...writeEntry(site, accessOnce(site, use.place), use.value));
    // m#[k] ||= v  →  m.get(k) || m.set(k, v)
    case "logical": {
      const entry = access(site, use.place);
      const left = entry.read();
      return site.finish({
        kind: "logical",
        operator: use.operator,
        left,
        right: sequence(writeEntry(site, entry, use.value)),
      });
    }
    // delete m#[k]  →  m.delete(k)
    case "delete": {
      const { owner, node } = use.place;
      return site.finish(call(member(created(site, owner), "delete", owner.hash), hole(node.property)));
    }
    case "arithmetic":
      return lowerArithmetic(site, use);
    case "update":
      return lowerUpdate(site, use);
    // m#[k]  →  m.get(k)
    default:
      return site.finish(accessOnce(site, use.place).read());
  }
}
