import { ESLint } from "eslint";
import { expect, test } from "vitest";

const eslint = new ESLint();

test.each([
  ["editor", 'import "@autoviv/checker";', 0],
  ["checker", 'import "@autoviv/editor";', 1],
  ["compiler", 'export * from "@autoviv/checker";', 1],
  ["editor", 'await import("@autoviv/codemods");', 1],
  ["editor", 'import "@autoviv/checker/settings";', 1],
  ["editor", 'import "../../checker/src/settings.ts";', 1],
])("in %s, the linter finds in %s %i wrong imports", async (name, source, count) => {
  const [{ messages }] = await eslint.lintText(source, { filePath: `packages/${name}/src/index.ts` });
  expect(messages.map(({ ruleId }) => ruleId)).toEqual(Array(count).fill("no-restricted-syntax"));
});
