// Builds TypeScript's nodes from a template of the plan.
import type { Hole, Template } from "@autoviv/compiler";
import type TS from "typescript";
import type { TypeScript } from "../program/internals.ts";

const LOGICAL = new Set(["??", "||", "&&"]);

export function createFiller(
  ts: TypeScript,
  factory: TS.NodeFactory,
): (template: Template, fillHole: (hole: Hole) => TS.Expression) => TS.Expression {
  const { SyntaxKind } = ts;
  const operators = new Map<string | undefined, TS.SyntaxKind>();
  for (let kind = SyntaxKind.FirstPunctuation; kind <= SyntaxKind.LastKeyword; kind++) {
    operators.set(ts.tokenToString(kind), kind);
  }
  const parameter = (name: string): TS.ParameterDeclaration =>
    factory.createParameterDeclaration(undefined, undefined, name);

  function literal(value: string | number | null): TS.Expression {
    if (value === null) return factory.createNull();
    return typeof value === "string"
      ? factory.createStringLiteral(value)
      : factory.createNumericLiteral(value);
  }

  /** Older factories leave out the parentheses that `??` needs beside `||` and `&&`. */
  function operand(node: TS.Expression, operator: string): TS.Expression {
    const inner = ts.isBinaryExpression(node) ? ts.tokenToString(node.operatorToken.kind)! : "";
    const mixes = LOGICAL.has(operator) && LOGICAL.has(inner) && (operator === "??") !== (inner === "??");
    return mixes ? factory.createParenthesizedExpression(node) : node;
  }

  return (root, fillHole) => {
    function fill(template: Template, inherited: number | undefined): TS.Expression {
      if (template.kind === "hole") return fillHole(template);
      const at = template.at ?? inherited;
      const node = build(template, (part) => fill(part, at));
      if (template.kind === "wrapped" || at === undefined) return node;
      return ts.setSourceMapRange(node, { pos: at, end: at + 1 });
    }
    return fill(root, undefined);
  };

  function build(template: Exclude<Template, Hole>, fill: (part: Template) => TS.Expression): TS.Expression {
    switch (template.kind) {
      case "wrapped":
        return fill(template.inner);
      case "name":
        return factory.createIdentifier(template.name);
      case "this":
        return factory.createThis();
      case "literal":
        return literal(template.value);
      case "bigint-zero":
        return factory.createBigIntLiteral("0n");
      case "member": {
        const { object, name } = template;
        const property = name.startsWith("#") ? factory.createPrivateIdentifier(name) : name;
        return factory.createPropertyAccessExpression(fill(object), property);
      }
      case "index":
        return factory.createElementAccessExpression(fill(template.object), fill(template.key));
      case "call":
        return factory.createCallExpression(fill(template.callee), undefined, template.args.map(fill));
      case "new":
        return factory.createNewExpression(fill(template.callee), undefined, template.args.map(fill));
      case "array":
        return factory.createArrayLiteralExpression(template.elements.map(fill));
      case "spread":
        return factory.createSpreadElement(fill(template.argument));
      case "object": {
        const { fields, setter } = template;
        const members: TS.ObjectLiteralElementLike[] = fields.map(({ name, value }) =>
          factory.createPropertyAssignment(name, fill(value)),
        );
        if (setter) {
          const body = factory.createBlock([factory.createExpressionStatement(fill(setter.body))]);
          members.push(
            factory.createSetAccessorDeclaration(undefined, setter.name, [parameter(setter.parameter)], body),
          );
        }
        return factory.createObjectLiteralExpression(members);
      }
      case "unary":
        return template.operator === "void"
          ? factory.createVoidExpression(fill(template.argument))
          : factory.createTypeOfExpression(fill(template.argument));
      case "update": {
        const operator = template.operator === "++" ? SyntaxKind.PlusPlusToken : SyntaxKind.MinusMinusToken;
        return template.prefix
          ? factory.createPrefixUnaryExpression(operator, fill(template.argument))
          : factory.createPostfixUnaryExpression(fill(template.argument), operator);
      }
      case "binary":
      case "logical":
      case "assign": {
        const { left, operator, right } = template;
        const token = operators.get(operator) as TS.BinaryOperator;
        return factory.createBinaryExpression(
          operand(fill(left), operator),
          token,
          operand(fill(right), operator),
        );
      }
      case "conditional": {
        const { test, consequent, alternate } = template;
        return factory.createConditionalExpression(
          fill(test),
          undefined,
          fill(consequent),
          undefined,
          fill(alternate),
        );
      }
      case "sequence":
        return template.expressions.map(fill).reduce((left, right) => factory.createComma(left, right));
      case "arrow": {
        const parameters = template.parameters.map(parameter);
        return factory.createArrowFunction(
          undefined,
          undefined,
          parameters,
          undefined,
          undefined,
          fill(template.body),
        );
      }
    }
  }
}
