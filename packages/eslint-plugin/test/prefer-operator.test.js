import typescript from "typescript-eslint";
import { expect, test } from "vitest";
import { transform } from "../../../dist/compiler.mjs";
import autoviv from "../../../dist/eslint.mjs";
import { execute } from "../../../test/support/execute.js";
import { applyFix, lint, withRules } from "./lint.js";

const rules = { "autoviv/prefer-operator": "warn" };
const config = [...withRules(rules), { ...typescript.configs.base, files: ["*.ts"] }];

test.each([
  ["a.js", "let x; (x ??= []).push(1); log(x);", "let x; x#.push(1); log(x);"],
  ["a.js", "\uFEFFlet x, m; m#[1]++; (x ??= []).push(m); log(x);", "let x, m; m#[1]++; x#.push(m); log(x);"],
  [
    "a.ts",
    "const m = new Map<number, number[]>();\nif (!m.has(1)) m.set(1, []);\nm.get(1)!.push(2);\nlog(m);",
    "const m = new Map<number, number[]>();\nm#[1]#.push(2);\nlog(m);",
  ],
])("%s: %j has a suggestion that does the same", async (filename, source, expected) => {
  const [{ fix, suggestions }, ...others] = lint(source, config, filename);
  expect([fix, others]).toEqual([undefined, []]);
  const fixed = applyFix(source.replace("\uFEFF", ""), suggestions[0].fix);
  expect(fixed).toBe(expected);
  const run = (text) => execute(transform(text, { filename }).code, { filename });
  expect(await run(fixed)).toEqual(await run(source));
  expect(lint(fixed, config, filename)).toEqual([]);
});

test("each idiom has its own report, which a comment can turn off", () => {
  const source =
    "(a ??= []).push(1);\n(b ??= []).push(1); // eslint-disable-line autoviv/prefer-operator\n  (c ??= new Set()).add(1);";
  expect(lint(source, config)).toMatchObject([
    { line: 1, column: 1 },
    { line: 3, column: 3 },
  ]);
});

test("code that may behave differently is not reported", () => {
  expect(lint("if (!m.has(next())) m.set(next(), []); m.get(next()).push(1);", config)).toEqual([]);
});

test("a file with a compile error gets only that error", () => {
  expect(lint("f()#[0] = 1; (x ??= []).push(1);", config)).toMatchObject([
    { ruleId: "autoviv/no-compile-errors" },
  ]);
});

test("the rule works without the rest of the config", () => {
  expect(lint("(x ??= []).push(1);", [{ plugins: { autoviv }, rules }])).toHaveLength(1);
});
