// Turns a template into Babel nodes.
import type { Hole, Template } from "@autoviv/compiler";
import type * as BabelTypes from "@babel/types";
import type { Expression, LVal, SourceLocation } from "@babel/types";

/** The host's own `@babel/types`, so that the nodes suit its version. */
export type Types = typeof BabelTypes;

export interface Surroundings {
  readonly t: Types;
  readonly fill: (hole: Hole) => Expression;
  readonly locate: (offset: number) => SourceLocation;
}

/** Coverage counts every branch and function that has a location, and the user wrote none of these. */
const UNLOCATED = new Set(["logical", "conditional", "arrow", "hole", "wrapped"]);

export function buildTemplate(
  template: Template,
  outerCause: number,
  surroundings: Surroundings,
): Expression {
  const cause = template.at ?? outerCause;
  const node = buildBare(template, cause, surroundings);
  if (!UNLOCATED.has(template.kind)) node.loc = surroundings.locate(cause);
  return node;
}

function buildBare(template: Template, cause: number, surroundings: Surroundings): Expression {
  const { t, fill, locate } = surroundings;
  const build = (part: Template): Expression => buildTemplate(part, cause, surroundings);
  switch (template.kind) {
    case "hole":
      return fill(template);
    case "wrapped":
      return build(template.inner);
    case "name":
      return t.identifier(template.name);
    case "this":
      return t.thisExpression();
    case "literal":
      return t.valueToNode(template.value);
    case "bigint-zero":
      return zeroBigInt(t);
    case "member": {
      const id = { ...t.identifier(template.name.replace("#", "")), loc: locate(cause) };
      return t.memberExpression(
        build(template.object),
        template.name.startsWith("#") ? t.privateName(id) : id,
      );
    }
    case "index":
      return t.memberExpression(build(template.object), build(template.key), true);
    case "call":
      return t.callExpression(build(template.callee), template.args.map(build));
    case "new":
      return t.newExpression(build(template.callee), template.args.map(build));
    case "array":
      return t.arrayExpression(template.elements.map(build));
    case "spread":
      return t.spreadElement(build(template.argument)) as never;
    case "object": {
      const fields = template.fields.map(({ name, value }) =>
        t.objectProperty(t.identifier(name), build(value)),
      );
      const { setter } = template;
      if (!setter) return t.objectExpression(fields);
      const body = t.blockStatement([t.expressionStatement(build(setter.body))]);
      return t.objectExpression([
        ...fields,
        t.objectMethod("set", t.identifier(setter.name), [t.identifier(setter.parameter)], body),
      ]);
    }
    case "unary":
      return t.unaryExpression(template.operator, build(template.argument));
    case "update":
      return t.updateExpression(template.operator, build(template.argument), template.prefix);
    case "assign":
      return t.assignmentExpression(template.operator, build(template.left) as LVal, build(template.right));
    case "binary":
      return t.binaryExpression(template.operator as "+", build(template.left), build(template.right));
    case "logical":
      return t.logicalExpression(template.operator as "??", build(template.left), build(template.right));
    case "conditional":
      return t.conditionalExpression(
        build(template.test),
        build(template.consequent),
        build(template.alternate),
      );
    case "sequence":
      return t.sequenceExpression(template.expressions.map(build));
    case "arrow":
      return t.arrowFunctionExpression(
        template.parameters.map((name) => t.identifier(name)),
        build(template.body),
      );
  }
}

/** Older versions of Babel 7 take the value only as a string, and Babel 8 only as a bigint. */
function zeroBigInt(t: Types): Expression {
  try {
    return t.bigIntLiteral(0n);
  } catch {
    return t.bigIntLiteral("0");
  }
}
