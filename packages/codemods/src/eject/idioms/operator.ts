// The ordinary code for each use of a chain. In the examples `m` cannot be missing.
import { type OperatorSite, takesName } from "@autoviv/compiler";
import { assignment, type Code, isMissing, logical, method, receiver, sequence } from "../code.ts";
import { needsContext, NO_IDIOM, type SiteWriter } from "../site-writer.ts";
import { writeArithmetic, writeUpdate } from "./counting.ts";
import { access, accessOnce, created, createdValue } from "./places.ts";

type Use<Name> = OperatorSite & { use: Name };

/**
 *     m#[k] = v;            →  m.set(k, v);
 *     return m#[k] = f();   →  const value = f();
 *                              m.set(k, value);
 *                              return value;
 */
function writeAssignment(writer: SiteWriter, { place, value }: Use<"assign">, isUsed: boolean): Code {
  if (!isUsed) return accessOnce(writer, place).write(() => writer.source(value));
  const isRepeated = writer.canRepeat(value);
  const parts = isRepeated ? accessOnce(writer, place) : access(writer, place);
  const readsBack =
    !isRepeated &&
    (!writer.host || takesName(value) || (writer.typed && needsContext(value))) &&
    writer.context.assumptions.isOrdinary(place);
  const stored = readsBack ? writer.source(value) : writer.share(value, "value");
  const write = parts.write(() => stored);
  const result = readsBack ? writer.asserted(parts.read()) : stored;
  if (!writer.host) return sequence(write, result);
  writer.step(write.text);
  return result;
}

const NEEDS_VALUE = { "??": isMissing, "||": (old: Code) => `!${receiver(old)}`, "&&": receiver };

/**
 *     m#[k] ??= v;  →  if (m.get(k) == null) m.set(k, v);
 */
function writeLogical(writer: SiteWriter, site: Use<"logical">, isUsed: boolean): Code | undefined {
  const { place, operator, value } = site;
  const parts = access(writer, place);
  const found = parts.read();
  const isStatement = !!writer.host && !isUsed && writer.isWholeHost;
  if (isUsed && !writer.context.assumptions.isOrdinary(place)) {
    if (takesName(value)) throw NO_IDIOM;
    const name = writer.declare("let", ["value"], found);
    const body = [assignment(name, "=", writer.source(value)).text, parts.write(() => name).text];
    writer.step({ test: NEEDS_VALUE[operator](name), body });
    return name;
  }
  const write = parts.write(() => writer.source(value));
  if (!isUsed && !isStatement) return logical(found, operator, write);
  const held = operator === "&&" ? parts.read() : writer.asserted(parts.read());
  if (!writer.host) return logical(found, operator, sequence(write, held));
  writer.step({ test: NEEDS_VALUE[operator](found), body: [write.text] });
  return isStatement ? undefined : held;
}

/** The code that takes the site's place, or nothing if its steps say it all. */
export function writeOperator(writer: SiteWriter, site: OperatorSite, isUsed: boolean): Code | undefined {
  switch (site.use) {
    case "create": {
      const isStatement = !isUsed && writer.isWholeHost;
      const { code } = createdValue(writer, site.creation, isStatement);
      // What is left of `x#;` only reads the place, unless the creation stayed within it.
      return isStatement && writer.steps.length > 0 && !code.text.includes("??=") ? undefined : code;
    }
    case "assign":
      return writeAssignment(writer, site, isUsed);
    case "logical":
      return writeLogical(writer, site, isUsed);
    case "arithmetic":
      return writeArithmetic(writer, site, isUsed);
    case "update":
      return writeUpdate(writer, site, isUsed);
    case "delete":
      return method(
        created(writer, site.place.owner, false).code,
        "delete",
        writer.source(site.place.node.property),
      );
    case "read":
      return accessOnce(writer, site.place).read();
    // Only a setter is written at the moment when a pattern assigns.
    case "target":
      throw NO_IDIOM;
  }
}
