// Shorthands that make the lowering rules read like the code they generate.
import type { Node } from "@babel/types";
import { takesName } from "../sites/shapes.ts";
import { rangeOf, withoutParentheses } from "../syntax/nodes.ts";
import type { Template } from "./plan.ts";
import { Precedence, precedenceOf } from "./precedence.ts";

/** The user's expression, evaluated here. */
export function hole(node: Node): Template {
  const inner = withoutParentheses(node);
  const bare: Template = { kind: "hole", ...rangeOf(inner), copy: false, precedence: precedenceOf(inner) };
  if (inner === node) return bare;
  return {
    kind: "wrapped",
    outer: rangeOf(node),
    around: rangeOf(inner),
    inner: bare,
    precedence: Precedence.call,
  };
}

/** A name or literal of the user's, once more. */
export function copy(node: Node): Template {
  const inner = withoutParentheses(node);
  return { kind: "hole", ...rangeOf(inner), copy: true, precedence: precedenceOf(inner) };
}

/** A hole that is safe to assign: `_value = () => {}` would name the function, `(void 0, () => {})` does not. */
export function unnamed(node: Node): Template {
  return takesName(node)
    ? sequence([{ kind: "unary", operator: "void", argument: literal(0) }, hole(node)])
    : hole(node);
}

export const name = (name: string): Template => ({ kind: "name", name });
export const literal = (value: string | number | null): Template => ({ kind: "literal", value });
export const member = (object: Template, name: string, at?: number): Template => ({
  kind: "member",
  object,
  name,
  at,
});
export const call = (callee: Template, ...args: Template[]): Template => ({ kind: "call", callee, args });
export const assign = (left: Template, right: Template): Template => ({
  kind: "assign",
  operator: "=",
  left,
  right,
});
export const orElse = (left: Template, right: Template): Template => ({
  kind: "logical",
  operator: "??",
  left,
  right,
});

export function orAssign(left: Template, right: Template): Template {
  return { kind: "assign", operator: "??=", left, right };
}

export function binary(left: Template, operator: string, right: Template): Template {
  return { kind: "binary", operator, left, right };
}

export function conditional(test: Template, consequent: Template, alternate: Template): Template {
  return { kind: "conditional", test, consequent, alternate };
}

export function sequence(expressions: readonly Template[]): Template {
  return expressions.length === 1 ? expressions[0]! : { kind: "sequence", expressions };
}

/** A value that is needed several times. Ask for it in the order of evaluation: the first use computes it. */
export type Shared = () => Template;

export function shared(first: Template, again: Template): Shared {
  let next = first;
  return () => {
    const template = next;
    next = again;
    return template;
  };
}
