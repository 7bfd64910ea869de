import type { Node, Statement } from "@babel/types";
import type MagicString from "magic-string";
import { nameOf, visit } from "@autoviv/node";
import { helperName } from "./interop.ts";

const HOISTED_METHODS = ["mock", "unmock", "deepUnmock", "enableAutomock", "disableAutomock"];

export const MAY_HOIST: RegExp = new RegExp(`\\.\\s*(?:${HOISTED_METHODS.join("|")})\\s*\\(`);

/** The methods that a chain of calls on `jest` uses, or undefined for any other expression. */
function jestMethods(node: Node, globalsNames: readonly unknown[]): string[] | undefined {
  if (nameOf(node) === "jest") return [];
  if (node.type === "MemberExpression") {
    return nameOf(node.property) === "jest" && globalsNames.includes(nameOf(node.object) ?? "")
      ? []
      : undefined;
  }
  if (node.type !== "CallExpression" || node.callee.type !== "MemberExpression") return undefined;
  return jestMethods(node.callee.object, globalsNames)?.concat(nameOf(node.callee.property) ?? "");
}

/** Whether evaluating an expression early can make no difference. */
function isInert(node: Node | null | undefined): boolean {
  switch (node?.type) {
    case "TemplateLiteral":
      return node.expressions.length === 0;
    case "UnaryExpression":
      return isInert(node.argument);
    case "ArrayExpression":
      return node.elements.every(isInert);
    case "ObjectExpression":
      return node.properties.every(isInert);
    case "ObjectProperty":
      return !node.computed && isInert(node.value);
    case "ObjectMethod":
      return !node.computed;
    default:
      return /Literal$|FunctionExpression$/.test(node?.type ?? "");
  }
}

function constantsUsedBy(calls: readonly Statement[], statements: readonly Statement[]): Statement[] {
  const used = new Set<string | undefined>();
  for (const call of calls) visit(call, (node) => used.add(nameOf(node) ?? ""));
  return statements.filter(
    (statement) =>
      statement.type === "VariableDeclaration" &&
      statement.declarations.some(({ id }) => used.has(nameOf(id))) &&
      statement.declarations.every(({ init }) => isInert(init)),
  );
}

/**
 * Moves `jest.mock` to the top of its block, with the constants that its factory uses, as babel-jest does.
 *
 *     const db = require("./db");                  const rows = [1];
 *     const rows = [1];                      ->    jest.mock("./db", () => rows);
 *     jest.mock("./db", () => rows);               const db = require("./db");
 */
export function hoistMocks(program: Node, code: string, output: MagicString): void {
  const blocks: Statement[][] = [];
  visit(program, (node) => {
    if (node.type === "Program" || node.type === "BlockStatement") blocks.push(node.body);
  });
  const requiresGlobals = (statement: Statement): boolean =>
    statement.type === "VariableDeclaration" &&
    /^[^=]+= *(?:__toESM\()?require\(["']@jest\/globals["']\)/.test(
      code.slice(statement.start!, statement.end!),
    );
  const globalsNames = blocks
    .flat()
    .filter(requiresGlobals)
    .map((statement) => statement.type === "VariableDeclaration" && nameOf(statement.declarations[0]!.id));
  const isHoisted = (statement: Statement): boolean =>
    statement.type === "ExpressionStatement" &&
    (jestMethods(statement.expression, globalsNames) ?? []).some((method) =>
      HOISTED_METHODS.includes(method),
    );

  for (const block of blocks) {
    const statements = block.slice(block.findIndex((statement) => !helperName(statement, code)));
    const calls = statements.filter(isHoisted);
    if (calls.length === 0) continue;
    const hoisted = [...statements.filter(requiresGlobals), ...constantsUsedBy(calls, statements), ...calls];
    const top = statements.find((statement) => !hoisted.includes(statement))?.start;
    if (top == null) continue;
    for (const { start, end } of hoisted as { start: number; end: number }[]) {
      // The semicolons keep neighbours apart in code that is written without them.
      output.appendLeft(start, ";").prependRight(start, "\n").appendLeft(end, ";\n").move(start, end, top);
    }
  }
}
