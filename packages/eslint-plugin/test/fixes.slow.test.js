import js from "@eslint/js";
import stylistic from "@stylistic/eslint-plugin";
import { ESLint } from "eslint";
import { builtinRules } from "eslint/use-at-your-own-risk";
import typescript from "typescript-eslint";
import { describe, expect, test } from "vitest";
import { transform } from "../../../dist/compiler.mjs";
import autoviv from "../../../dist/eslint.mjs";
import { runCases } from "../../../test/support/cases.js";
import { execute } from "../../../test/support/execute.js";
import { samplePrograms } from "../../../test/support/programs.js";
import { applyFix, fix, lint, withRules } from "./lint.js";

const cases = runCases.filter(({ name }) => !name.includes("million"));
const fixableCoreRules = Object.keys(js.configs.all.rules).filter(
  (name) => builtinRules.get(name).meta.fixable,
);

describe.each([
  {
    sets: "the recommended and stylistic rules",
    configs: [
      js.configs.recommended,
      ...typescript.configs.recommended,
      ...typescript.configs.stylistic,
      stylistic.configs.recommended,
      // It moves spaces in JSX text, with or without an operator.
      { rules: { "@stylistic/jsx-one-expression-per-line": "off" } },
    ],
    programs: cases,
  },
  {
    sets: "every core rule",
    configs: [{ rules: Object.fromEntries(fixableCoreRules.map((name) => [name, "error"])) }],
    programs: cases.filter(({ filename }) => filename.endsWith("js")),
  },
])("a program does what it did after the fixes of $sets", ({ configs, programs }) => {
  const overrideConfig = [autoviv.configs.recommended, ...configs, { files: ["*.jsx"] }];
  const eslint = new ESLint({ overrideConfigFile: true, overrideConfig, fix: true });

  async function check({ source, output, filename = "case.js", script, builtins }) {
    const [result] = await eslint.lintText(source, { filePath: filename });
    const fixed = result.output ?? source;
    expect(
      result.messages.filter(({ ruleId }) => !ruleId),
      fixed,
    ).toEqual([]);
    const { code } = transform(fixed, { filename, builtins });
    expect(await execute(code, { filename, script }), fixed).toEqual(output);
  }

  test.each(programs)("$name", check);
  test("generated programs", async () => {
    for (const program of samplePrograms(10)) await check(program);
  });
});

test.each([
  ["quotes", "m#['a']#.push('b')", 'm#["a"]#.push("b")'],
  ["semi", "a = m#\nb = (m)#", "a = m#;\nb = (m)#;"],
  ["curly", "if (a) b = m#\n", "if (a) {b = m#}\n"],
  ["arrow-body-style", "() => { return m#[k]#; }", "() => m#[k]#"],
  ["yoda", "if (1 === m#[k]) f();", "if (m#[k] === 1) f();"],
  ["prefer-template", "'a' + m#[k]", "`a${  m#[k]}`"],
  ["dot-notation", 'o["a"]#["b"]#(x)["c"]', 'o.a#["b"]#(x).c'],
  ["no-extra-parens", "f((a)); x#(init); (x#(a))(b)", "f(a); x#(init); (x#(a))(b)"],
  ["operator-assignment", "m#[k] = m#[k] + 1; a = a + m#[k];", "m#[k] = m#[k] + 1; a += m#[k];"],
  ["prefer-destructuring", "const a = m#['a'];", "const a = m#['a'];"],
])("%s fixes around the operator", (rule, source, expected) => {
  expect(fix(source, withRules({ [rule]: "error" }))).toBe(expected);
});

test.each([
  [{ "dot-notation": ["error", { allowKeywords: false }] }, "x#.class = 1;"],
  [{ "operator-assignment": ["error", "never"] }, "x#.count += 1;"],
  [{ "dot-notation": ["error", { allowKeywords: false }] }, "\uFEFFx#.class = 1;"],
])("a fix that would change the operator is withheld: %j", (rules, source) => {
  const messages = lint(source, withRules(rules));
  expect(messages).toHaveLength(1);
  expect(messages[0]).not.toHaveProperty("fix");
});

test("so is such a suggestion", () => {
  const source = "let m; const a = m#; const b = 1;";
  const [a, b] = lint(source, withRules({ "no-unused-vars": "error" }));
  expect(a.suggestions).toBeUndefined();
  expect(applyFix(source, b.suggestions[0].fix)).toBe("let m; const a = m#; ");
});

test.each(["before", "after"])(
  "a processor that is set %s our config works, and so does the guard",
  (order) => {
    const processor = {
      supportsAutofix: true,
      preprocess: (text) => [text, { text: "debugger;", filename: "0.mjs" }],
      postprocess: (messages) => messages.flat(),
    };
    const theirs = [{ files: ["*.js"], processor }];
    const ours = withRules({ "no-debugger": "error", "dot-notation": ["error", { allowKeywords: false }] });
    const config = order === "before" ? [...theirs, ...ours] : [...ours, ...theirs];
    const messages = lint("x#.class = o.class;", config, { filename: "a.js", filterCodeBlock: () => true });
    expect(messages.map(({ ruleId, fix }) => [ruleId, fix?.text])).toEqual([
      ["dot-notation", undefined],
      ["dot-notation", '["class"]'],
      ["no-debugger", undefined],
    ]);
  },
);

test("a warning of the compiler is a warning, with its fix as a suggestion", () => {
  const source = "const groups = {};\ngroups#[k]#.push(v);";
  const messages = lint(source);
  expect(messages).toMatchObject([
    { ruleId: "autoviv/no-compile-warnings", severity: 1, line: 2, column: 7 },
  ]);
  expect(applyFix(source, messages[0].suggestions[0].fix)).toBe("const groups = {};\ngroups[k]#.push(v);");
});
