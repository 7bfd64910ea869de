// Arithmetic on a place that may be missing.
import { type Counted, type OperatorSite, Precedence, unwrap } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { isNullish, type Kind, kindsIn, kindsOf } from "../../facts/kinds.ts";
import { originsOf } from "../../facts/sources.ts";
import { placeNamedBy } from "../../syntax/places.ts";
import {
  argument,
  assignment,
  binary,
  cast,
  type Code,
  isMissing,
  logical,
  receiver,
  sequence,
  tight,
  withoutAssertion,
} from "../code.ts";
import { NO_IDIOM, type SiteWriter } from "../site-writer.ts";
import { castForCount, isNarrowed } from "../types/narrowing.ts";
import { type Access, access } from "./places.ts";

const ZEROS: Partial<Record<Kind, string>> = { number: "0", bigint: "0n", string: '""' };

function kindsOfAmount(writer: SiteWriter, amount: Node): Kind[] {
  const { file, types, assumptions } = writer.context;
  const node = unwrap(amount);
  const literal = node.type === "UnaryExpression" && node.operator === "-" ? node.argument : node;
  // `+=` stores the first amount as it is, and 0 + -0 is not -0.
  if (literal !== node && literal.type === "NumericLiteral" && literal.value === 0) return ["unknown"];
  if (/^(Numeric|BigInt)Literal$/.test(literal.type)) return kindsOf(file, [literal]);
  if (/^(String|Template)Literal$/.test(node.type)) return ["string"];
  if (assumptions.exact) return ["unknown"];
  const known = types.primitiveOf(amount);
  if (known) return [known];
  if (node.type === "BinaryExpression") {
    const sides = [...new Set([node.left, node.right].flatMap((side) => kindsOfAmount(writer, side)))];
    if (node.operator === "+" && !kindsOf(file, [node]).includes("string")) return sides;
    if (sides.includes("bigint")) return ["unknown", "bigint"];
  }
  const origins = node.type === "MemberExpression" ? originsOf(file, node) : [];
  return kindsOf(file, origins.length > 0 ? origins : [node]);
}

function kindsHeld({ context: { file } }: SiteWriter, place: Counted): Kind[] {
  return kindsIn(file, placeNamedBy(file, place.node)!).filter(
    (kind) => kind !== "unknown" && !isNullish(kind),
  );
}

/** The zero that a missing count starts from, if the types or the file settle it. */
function zeroFor(
  writer: SiteWriter,
  { place, operator, value }: OperatorSite & { use: "arithmetic" },
): string | undefined {
  const amounts = kindsOfAmount(writer, value);
  const [only] = amounts.length === 1 ? amounts : [];
  if (only && ZEROS[only]) return only === "string" && operator !== "+" ? "0" : ZEROS[only];
  if (writer.context.assumptions.exact) return undefined;
  const kinds = [...amounts.filter((kind) => kind !== "unknown"), ...kindsHeld(writer, place)];
  // A bigint that nothing shows makes the other operators throw. A text would make `+` go wrong in silence.
  if (operator !== "+") return kinds.includes("bigint") ? undefined : "0";
  const isNegativeZero = unwrap(value).type === "UnaryExpression";
  return kinds.length > 0 && kinds.every((kind) => kind === "number") && !isNegativeZero ? "0" : undefined;
}

/** The user's amount, which needs no parentheses after `+` if it is a product. */
function amountAfter(writer: SiteWriter, operator: string, value: Node): Code {
  const isProduct =
    /^[-+]$/.test(operator) && value.type === "BinaryExpression" && /^[*/%]/.test(value.operator);
  return isProduct ? tight(writer.source(value).text) : writer.source(value);
}

/** Stores a count, and gives it too if the site's value is used. */
function store(writer: SiteWriter, place: Counted, parts: Access, count: () => Code, isUsed: boolean): Code {
  if (!isUsed || place.kind !== "entry") return parts.write(count);
  if (!writer.host && writer.context.assumptions.isOrdinary(place))
    return sequence(parts.write(count), writer.asserted(parts.read()));
  const name = writer.declareResult("count", count());
  writer.step(parts.write(() => name).text);
  return name;
}

/**
 *     o.bits# |= flag;    →  o.bits = (o.bits ?? 0) | flag;
 *     m#[k] += anything;  →  const total = m.get(k);
 *                            m.set(k, total == null ? anything : total + anything);
 */
export function writeArithmetic(
  writer: SiteWriter,
  site: OperatorSite & { use: "arithmetic" },
  isUsed: boolean,
): Code {
  const { place, operator, value } = site;
  const zero = zeroFor(writer, site);
  if (zero === undefined && operator !== "+") throw NO_IDIOM;
  const rewrap = (code: Code): Code => writer.rewrap(place.outer, place.node, code);
  if (zero !== undefined) {
    if (!isUsed || place.kind !== "entry") writer.evaluatesLast(value);
    const parts = access(writer, place);
    const count = (): Code =>
      binary(
        logical(withoutAssertion(rewrap(parts.read())), "??", tight(zero)),
        operator,
        amountAfter(writer, operator, value),
      );
    return store(writer, place, parts, count, isUsed);
  }

  const parts = access(writer, place);
  const readsTwice =
    writer.canRepeat(value) &&
    (place.kind === "variable"
      ? !writer.context.assumptions.exact
      : writer.context.assumptions.isOrdinary(place) && (place.kind === "property" || !writer.host));
  const total = readsTwice ? undefined : writer.declare("const", ["total"], rewrap(parts.read()));
  const amount = writer.share(value, "amount");
  const present = (): Code =>
    isNarrowed(writer, place) ? rewrap(parts.read()) : writer.asserted(rewrap(parts.read()));
  const sum = (): Code => ({
    text: `${isMissing(total ?? parts.read())} ? ${argument(amount)} : ${binary(total ?? present(), "+", amount).text}`,
    precedence: Precedence.conditional,
  });
  return store(writer, place, parts, sum, isUsed);
}

/**
 *     m#[k]++;         →  m.set(k, (m.get(k) ?? 0) + 1);
 *     return o.n#++;   →  o.n ??= 0;
 *                         return o.n++;
 */
export function writeUpdate(
  writer: SiteWriter,
  site: OperatorSite & { use: "update" },
  isUsed: boolean,
): Code {
  const { place, operator, prefix } = site;
  const { assumptions } = writer.context;
  const parts = access(writer, place);
  const rewrap = (code: Code): Code => writer.rewrap(place.outer, place.node, code);
  const type = castForCount(writer.context, place);
  const zero = cast(tight("0"), type);
  const next = (count: Code): Code => cast(binary(count, operator[0]!, tight("1")), type);
  const old = (): Code => logical(withoutAssertion(rewrap(parts.read())), "??", zero);
  const update = ({ text }: Code, isPrefix: boolean): Code => ({
    text: isPrefix ? operator + text : text + operator,
    precedence: Precedence.unary,
  });
  // Only the real `++` is right for a text or a bigint.
  const isNumber = !assumptions.exact && kindsHeld(writer, place).every((kind) => kind === "number");
  if (isNumber && (prefix || !isUsed)) return store(writer, place, parts, () => next(old()), isUsed);

  if (place.kind !== "entry" && assumptions.isOrdinary(place)) {
    const start = assignment(rewrap(parts.read()), "??=", zero);
    const read = tight(receiver(rewrap(parts.read())));
    const result = update(isNarrowed(writer, place) ? read : writer.asserted(read), prefix);
    if (!writer.host) return sequence(start, result);
    writer.step(start.text);
    return result;
  }
  if (isNumber) {
    const count = writer.declareResult("count", old());
    writer.step(parts.write(() => next(count)).text);
    return count;
  }
  const count = writer.declare("let", ["count"], old());
  if (!isUsed) return parts.write(() => update(count, true));
  const result = prefix ? count : writer.declare("const", ["previous"], update(count, false));
  writer.step(parts.write(() => (prefix ? update(count, true) : count)).text);
  return result;
}
