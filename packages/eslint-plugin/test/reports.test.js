import js from "@eslint/js";
import stylistic from "@stylistic/eslint-plugin";
import { ESLint } from "eslint";
import typescript from "typescript-eslint";
import { describe, expect, test } from "vitest";
import { transform } from "../../../dist/compiler.mjs";
import autoviv from "../../../dist/eslint.mjs";
import { errorCases } from "../../../test/support/cases.js";
import { createProject, installed } from "../../../test/support/project.js";
import { applyFix, globals, javascriptConfig, lint, marked, typescriptConfig, withRules } from "./lint.js";

const reports = (source, ...rest) => marked(source, lint(source, ...rest));
const on = (...names) => withRules(Object.fromEntries(names.map((name) => [name, "error"])));

describe.each([
  ["case.js", [...javascriptConfig, ...on("prefer-const", "no-unused-expressions", "dot-notation")]],
  ["case.ts", [...typescriptConfig, ...on("dot-notation", "no-unassigned-vars")]],
])("correct code has no report in %s", (filename, config) => {
  test.each([
    'let m; m#["a"] = 1;',
    "let m; m#;",
    "let m; m#(f());",
    "let m; m#[k]#.push(v); f(m);",
    "let m; (m)#[k]++;",
    "let total; total# += 1; f(total);",
    "let m = null; f(m#);",
    "let m; m = f(); m#[k] = 1;",
    "let m; [m#[k], { a: m#[v] = 1 }] = f(); for (m#[k] of f());",
    "let m; delete m#[k]; m#[k] = m#[k];",
    "let o; o#.a#.b = 1;",
    "const m = new Map(); m#[k]#.add(1);",
    'import { m } from "m"; import * as all from "m"; m#[k] = all.m#[k];',
    "export class A { #m; add() { this.#m#[k]++; } }",
    "let m\nexport const a = m#\nexport default () => m#",
  ])("%s", (source) => expect(reports(source, config, filename)).toEqual([]));
});

test.each([
  ["no-undef", "missing#[k]#[other]#.push(third);", ["missing", "other", "third"]],
  ["no-undef", "let m; [m#[key]] = f();", ["key"]],
  ["no-unused-vars", "let m, unused; m#[k] = (idle) => 1;", ["unused", "idle"]],
  ["prefer-const", "let m; let key = 1; [m#[key]] = f();", ["key"]],
  ["no-useless-assignment", "let m = f(); m = f(); m#[k] = 1;", ["m"]],
  ["no-param-reassign", "(a, b) => { a#[k] = 1; b.m#[k] = 1; };", ["a"]],
  ["no-unused-expressions", "let m; m#[k] === 1;", ["m#[k] === 1;"]],
  ["eqeqeq", "let m; m#[k]#[k == v]#(m#==v);", ["==", "=="]],
  ["no-unreachable", "let m; throw f;\nf = m#", ["f = m#"]],
  ["no-console", "\uFEFFlet m; m#['😀']#.push(console.log);", ["console.log"]],
  ["no-dupe-keys", "#!/usr/bin/env node\r\nlet m;\r\nm#({ a: 1, a: 2 });", ["a"]],
])("%s marks the user's own token in %j", (rule, source, texts) => {
  const expected = texts.map((text) => `${rule}: ${text}`);
  expect(reports(source, [...on(rule), globals])).toEqual(expected);
  expect(reports(source, [...on(rule), globals, typescript.configs.base])).toEqual(expected);
});

test("layout rules measure the text as it is written", () => {
  const style = stylistic.configs.customize({ semi: true, quotes: "double" });
  const config = [autoviv.configs.recommended, style, { rules: { "@stylistic/max-len": ["error", 30] } }];
  const source = 'm#["a"]#.push(n#, (n#), n#++);\nm#[1]#(() => {\n  f();\n})\n  .run();\n';
  expect(reports(source, config)).toEqual([]);
  expect(lint(source.replace("a", "ab"), config)).toMatchObject([{ ruleId: "@stylistic/max-len", line: 1 }]);
  expect(lint("a = m#\n", config)).toMatchObject([{ ruleId: "@stylistic/semi", column: 7 }]);
});

test("disable comments work, and one that is not needed is reported", () => {
  const source = `
    // eslint-disable-next-line no-undef
    missing#[k] = 1;
    let m; m#[k] = 1; // eslint-disable-line prefer-const, no-unassigned-vars
    m#.has(k); // eslint-disable-line autoviv/no-compile-errors
    /* global known:writable */ known#[k] = 1;`;
  expect(lint(source)).toMatchObject([{ line: 4, message: expect.stringMatching(/^Unused eslint-disable/) }]);
});

describe("compile errors", () => {
  test.each(errorCases)("$name", ({ source, filename, builtins, error }) => {
    const parser = /\.tsx?$/.test(filename)
      ? typescript.configs.base
      : { languageOptions: { parserOptions: { ecmaFeatures: { jsx: true } } } };
    const config = [{ files: [filename] }, parser, autoviv.configs[builtins ? "builtins" : "recommended"]];
    const [first] = lint(source, config, filename);
    expect(first).toMatchObject({ severity: 2, line: error.line, column: error.column });
    expect(first.message).toContain(first.fatal ? "Parsing error" : `[${error.code}]`);
  });

  test("all are reported, beside the reports of other rules", () => {
    expect(reports("let x; x#.has(missing); f()#[0] = 1;")).toEqual([
      "autoviv/no-compile-errors: #",
      "no-undef: missing",
      "autoviv/no-compile-errors: #",
    ]);
  });

  test("their fixes are suggestions that compile", () => {
    const source = "const m = new Map(); m.get(k)#.push(v);";
    const [{ fix, suggestions }] = lint(source);
    const fixed = applyFix(source, suggestions[0].fix);
    expect([fix, fixed]).toEqual([undefined, "const m = new Map(); m#[k]#.push(v);"]);
    expect(transform(fixed, { filename: "case.js" }).map).not.toBeNull();
  });
});

test("`builtins` defines the macros and checks their calls", () => {
  const source = 'f(insert(null, k, v), append(null, "k", 1));';
  expect(reports(source)).toEqual(["no-undef: insert", "no-undef: append"]);
  expect(reports(source, [js.configs.recommended, autoviv.configs.builtins, globals])).toEqual([
    "autoviv/no-compile-errors: append",
  ]);
});

describe("beside other configs", () => {
  test("the order does not matter", () => {
    const others = [js.configs.recommended, ...typescript.configs.recommended];
    const source = "let m: Map<string, any>;\nm#['a'] = 1;";
    for (const config of [
      others.toSpliced(0, 0, autoviv.configs.recommended),
      [...others, autoviv.configs.recommended],
    ]) {
      expect(reports(source, config, "case.ts")).toEqual(["@typescript-eslint/no-explicit-any: any"]);
    }
  });

  test("no further kind of file is linted or taken over", async () => {
    const overrideConfig = [{ files: ["**/*.json"] }, autoviv.configs.recommended];
    const eslint = new ESLint({ overrideConfigFile: true, overrideConfig });
    expect(await eslint.calculateConfigForFile("a.ts")).toBeUndefined();
    expect((await eslint.calculateConfigForFile("a.json")).plugins).not.toHaveProperty("autoviv");
    expect((await eslint.calculateConfigForFile(".config/a.b.mjs")).plugins).toHaveProperty("autoviv");
  });

  test("a rule for JavaScript alone runs, and can parse an imported file that has an operator", () => {
    const create = (context) => ({
      Program(node) {
        const imported = context.languageOptions.parser.parse("m#[k] = 1; f();", { ecmaVersion: "latest" });
        context.report({ node, message: `${imported.body.length} statements` });
      },
    });
    const plugins = { local: { rules: { imports: { meta: { languages: ["js/js"] }, create } } } };
    expect(lint("f();", [{ plugins }, ...on("local/imports")])).toMatchObject([{ message: "2 statements" }]);
  });

  test("code blocks from another processor are read", () => {
    const processor = {
      preprocess: (text) => [{ text, filename: "block.js" }],
      postprocess: (lists) => lists.flat(),
    };
    const config = [...javascriptConfig, { files: ["*.md"], processor }];
    expect(reports("missing#[k] = 1;", config, "a.md")).toEqual(["no-undef: missing"]);
  });
});

test.each([
  ["eslint.config.mjs", 'import autoviv from "autoviv/eslint"; export default'],
  ["eslint.config.cjs", 'const autoviv = require("autoviv/eslint"); module.exports ='],
])("the command line loads the packed plugin from %s, with a cache", (file, head) => {
  const project = createProject({
    [file]: `${head} [autoviv.configs.recommended, { rules: { "prefer-const": "error" } }];`,
    "src/a.js": "let m;\nlet key = 1;\nm#[key] = 1;\n",
  });
  const { status, stdout, stderr } = project.node([
    installed("eslint/bin/eslint.js"),
    "--fix",
    "--cache",
    "src",
  ]);
  expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(project.read("src/a.js")).toBe("let m;\nconst key = 1;\nm#[key] = 1;\n");
});
