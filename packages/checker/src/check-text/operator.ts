// The check text of each use of a chain. In the examples, `$` stands for the helpers' namespace and `M` for `m#`.
import { parentOf, rangeOf, type Counted, type Entry, type OperatorSite } from "@autoviv/compiler";
import type { AssignmentExpression, ExpressionStatement, Node } from "@babel/types";
import { ChainWriter, HELPERS, type Context } from "./chain.ts";
import { followsNew, skipTrivia, statementOf } from "./syntax.ts";
import type { CheckWriter, Replacement } from "./writer.ts";

/** The offset that a place's wrong type for counting is reported at. */
export const countingOffset = (place: Counted): number => place.node.end! - 1;

const endCall = (writer: CheckWriter, node: Node): void => writer.generate(")", node.end! - 1);

/** Gives a statement its semicolon: once it ends in a call, a `[` or `(` on the next line would continue it. */
function terminated(replacement: Replacement, statement: Node): Replacement {
  return statement.end === replacement.end ? { ...replacement, suffix: ";" } : replacement;
}

/** The statement `x#.name = v` that this site starts. */
function propertyAssignment(site: OperatorSite): ExpressionStatement | undefined {
  if (site.use !== "create") return undefined;
  const member = parentOf(site.node);
  const assignment = member?.type === "MemberExpression" ? parentOf(member) : undefined;
  const isTarget = assignment?.type === "AssignmentExpression" && assignment.start === site.node.start;
  return isTarget ? statementOf(assignment) : undefined;
}

function writeSite(site: OperatorSite, writer: CheckWriter, context: Context): void {
  const chain = new ChainWriter(writer, context);
  const { node } = site;
  const operatorAfter = (left: Node): number => skipTrivia(context.blanked, left.end!);

  // The map's own method, so that overloads and generic methods are checked as they are in a call.
  const call = (place: Entry, method: string, writeMore?: () => void): void => {
    writer.generate(`${HELPERS}.value(`, node.start!);
    chain.creation(place.owner);
    writer.generate(`).${method}(`, place.owner.hash);
    chain.key(place);
    writeMore?.();
    endCall(writer, node);
  };

  // x#  →  $.counter(x ??= $.zero(…)).value
  const counter = (place: Counted, operator: "update" | "arithmetic" | "addition"): void => {
    writer.generate(`${HELPERS}.counter(`, place.outer.start!);
    chain.place(place);
    writer.generate(`??=${HELPERS}.zero(${HELPERS}.${operator})`, countingOffset(place));
    if (operator === "addition") {
      writer.generate(",c=>c", place.outer.start!);
      writer.generate(".value+=c.addend", place.outer.end! - 1);
    }
    writer.generate(").value", place.outer.end! - 1);
  };

  switch (site.use) {
    case "create":
      // The checker narrows `x.name` by an assignment to `(…, x).name`, but not through a call.
      if (propertyAssignment(site)) return chain.creation(site.creation, node);
      return chain.value(site.creation, node);

    // m#[k]  →  M.get(k)
    case "read":
      return call(site.place, "get");

    // delete m#[k]  →  M.delete(k)
    case "delete":
      return call(site.place, "delete");

    // [m#[k]] = pair  →  [$.entry(M, k).value] = pair
    case "target":
      return chain.wrapped(node, site.place.node, () => chain.barePlace(site.place));

    // m#[k] = v;  →  M.set(k, v);
    // m#[k] ??= v  →  $.entry(M, k).value ??= v
    case "assign":
    case "logical": {
      const { place, value } = site;
      if (!isSetCall(site, context)) {
        chain.place(place);
        return chain.padded(place.outer.end!, value, node.end!);
      }
      return call(place, "set", () => {
        writer.generate(",", place.node.end! - 1);
        chain.padded(operatorAfter(place.outer) + "=".length, value, node.end!);
      });
    }

    // x# *= v  →  $.counter(…).value *= v
    // x# += v  →  $.counter(…, c => c.value += c.addend).value ||= v
    // Both must fit the place: the sum, and `v` itself, which is stored as it is when `x` is missing.
    case "arithmetic": {
      const { place, value } = site;
      const { left } = node as AssignmentExpression;
      const operator = operatorAfter(left);
      const isAddition = site.operator === "+";
      chain.wrapped(left, place.outer, () => counter(place, isAddition ? "addition" : "arithmetic"));
      if (isAddition) writer.generate("||=", operator);
      return chain.padded(isAddition ? operator + "+=".length : operator, value, node.end!);
    }

    // x#++  →  $.counter(…).value++
    case "update":
      return chain.wrapped(node, site.place.outer, () => counter(site.place, "update"));
  }
}

/** Where its value is used, an assignment has to stay one. */
const isSetCall = (site: OperatorSite, { keepAssignments }: Context): boolean =>
  !keepAssignments &&
  site.use === "assign" &&
  site.place.outer === site.place.node &&
  statementOf(site.node) !== undefined;

/** The replacements for one site, outer first. */
export function replaceOperator(site: OperatorSite, context: Context): Replacement[] {
  const { node } = site;
  const replacement: Replacement = {
    ...rangeOf(node),
    isSite: true,
    write(writer) {
      const needsParentheses = followsNew(node);
      if (needsParentheses) writer.generate("(", node.start!);
      writeSite(site, writer, context);
      if (needsParentheses) endCall(writer, node);
    },
  };
  if (isSetCall(site, context)) return [terminated(replacement, statementOf(node)!)];

  const statement = propertyAssignment(site);
  if (!statement) return [replacement];
  // A statement that starts with a parenthesis would continue the line before it.
  return [terminated(passThrough(statement.expression, "value"), statement), replacement];
}

/** `x` → `$.helper(x)`, which emit turns back into `x`. */
export function passThrough(node: Node, helper: string): Replacement {
  return {
    ...rangeOf(node),
    isSite: false,
    write(writer) {
      writer.generate(`${HELPERS}.${helper}(`, node.start!);
      writer.part(node);
      endCall(writer, node);
    },
  };
}
