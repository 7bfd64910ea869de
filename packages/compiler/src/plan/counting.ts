// Arithmetic on a place that may be missing.
import type { Node } from "@babel/types";
import type { OperatorSite } from "../sites/site.ts";
import { unwrap } from "../syntax/nodes.ts";
import { access, type Access } from "./places.ts";
import type { Template } from "./plan.ts";
import type { SiteBuilder } from "./site-builder.ts";
import {
  assign,
  binary,
  call,
  conditional,
  hole,
  literal,
  orAssign,
  orElse,
  shared,
  type Shared,
} from "./templates.ts";

/** A write as a whole site: `m.set(k, v)`, or `m.set(k, _value = v), _value` where the value is used. */
function finishWrite(site: SiteBuilder, place: Access, value: Shared): Template {
  if (place.writeYieldsValue || !site.isValueUsed) return site.finish(place.write(value));
  const result = site.temporary("value");
  return site.finish(
    place.write(() => assign(result, value())),
    result,
  );
}

/** The zero to start from, where the syntax of the right-hand side settles it. */
function visibleZero(operator: string, outer: Node): Template | undefined {
  const node = unwrap(outer);
  const isNegated = node.type === "UnaryExpression" && node.operator === "-";
  const number = isNegated ? node.argument : node;
  if (number.type === "BigIntLiteral") return { kind: "bigint-zero" };
  // `+=` stores the right-hand side as it is, and 0 + -0 is not -0.
  if (number.type === "NumericLiteral" && !(isNegated && number.value === 0)) return literal(0);
  if (node.type === "StringLiteral" || node.type === "TemplateLiteral")
    return literal(operator === "+" ? "" : 0);
  return undefined;
}

/**
 *     m#[k] += 1  →  m.set(k, (m.get(k) ?? 0) + 1)
 *     m#[k] += v  →  _old = m.get(k), m.set(k, _old == null ? v : _old + v)
 *     m#[k] -= v  →  m.set(k, (m.get(k) ?? (typeof v === "bigint" ? BigInt(0) : 0)) - v)
 */
export function lowerArithmetic(
  site: SiteBuilder,
  { place, operator, value }: OperatorSite & { use: "arithmetic" },
): Template {
  const parts = access(site, place);
  const zero = visibleZero(operator, value);
  if (zero) return finishWrite(site, parts, () => binary(orElse(parts.read(), zero), operator, hole(value)));

  // The old value is read before the right-hand side runs. A variable can be read twice; other places cannot.
  const readsInline =
    site.isStable(value) && (operator !== "+" || (place.kind === "variable" && site.isDeclared(place.node)));
  const kept = readsInline ? undefined : site.keep("old", parts.read());
  const old = kept ? shared(kept, kept) : parts.read;
  const right = site.shareNow(value, "value");

  return finishWrite(site, parts, () => {
    if (operator === "+")
      return conditional(binary(old(), "==", literal(null)), right(), binary(old(), "+", right()));
    return binary(orElse(old(), zeroLike(site, right())), operator, right());
  });
}

function zeroLike(site: SiteBuilder, operand: Template): Template {
  const isBigInt = binary({ kind: "unary", operator: "typeof", argument: operand }, "===", literal("bigint"));
  // `0n` is a syntax error on the targets that have no bigints.
  return conditional(isBigInt, call(site.global("BigInt"), literal(0)), literal(0));
}

/**
 * Uses the real `++`, since adding 1 would go wrong for a string or a bigint.
 *
 *     x#++     →  x ??= 0, x++
 *     m#[k]++  →  _value = m.get(k) ?? 0, m.set(k, ++_value)
 */
export function lowerUpdate(
  site: SiteBuilder,
  { place, operator, prefix }: OperatorSite & { use: "update" },
): Template {
  const parts = access(site, place);
  const update = (argument: Template, prefix: boolean): Template => ({
    kind: "update",
    operator,
    prefix,
    argument,
  });
  if (place.kind === "variable") {
    site.step(orAssign(parts.read(), literal(0)));
    return site.finish(update(parts.read(), prefix));
  }

  const value = site.keep("value", orElse(parts.read(), literal(0)));
  if (site.isValueUsed && !prefix) {
    const old = site.keep("old", update(value, false));
    return site.finish(
      parts.write(() => value),
      old,
    );
  }
  const write = parts.write(() => update(value, true));
  return parts.writeYieldsValue || !site.isValueUsed ? site.finish(write) : site.finish(write, value);
}
