import { expect, test } from "vitest";
import { suitePackages } from "../../test/support/suite.js";
import { caseProject, failing, filesOf, running, runScript } from "./support.js";

const packages = suitePackages(import.meta.url, ["eslint"]);
const config = (rules) => `import autoviv from "autoviv/eslint";
  import typescript from "typescript-eslint";
  export default [
    { files: ["**/*.{ts,tsx,jsx}"], languageOptions: { parser: typescript.parser } },
    autoviv.configs.recommended,
    { rules: ${JSON.stringify(rules)} },
  ];`;

function lint(cases, rules, flags = []) {
  const project = caseProject(cases, { "eslint.config.js": config(rules) }, packages);
  const eslint = "node_modules/eslint/bin/eslint.js";
  expect(project.node([eslint, "--version"]).stdout).toMatch(/^v9\./);
  const results = runScript(project, [eslint, "--format", "json", ...flags, ...filesOf(cases)]);
  const messagesOf = (file) => results.find(({ filePath }) => filePath === project.path(file)).messages;
  return { project, messagesOf };
}

test("ESLint 9 parses every conformance case, and reports each compile error in place", () => {
  const [valid, invalid] = [running, failing].map((cases) => cases.filter(({ builtins }) => !builtins));
  const { messagesOf } = lint([...valid, ...invalid], {});
  for (const { file, name } of valid)
    expect
      .soft(
        messagesOf(file).filter(({ severity }) => severity === 2),
        name,
      )
      .toEqual([]);
  for (const { file, name, error } of invalid) {
    expect
      .soft(messagesOf(file), name)
      .toContainEqual(expect.objectContaining({ line: error.line, column: error.column }));
  }
});

test("ESLint 9 reports and fixes the user's code, and keeps a `let` that # assigns", () => {
  const source = "let m;\nlet key = 1;\nm#[key] = missing;\n";
  const { project, messagesOf } = lint([{ file: "a.js", source }], { "prefer-const": 2, "no-undef": 2 }, [
    "--fix",
  ]);
  expect(project.read("a.js")).toBe("let m;\nconst key = 1;\nm#[key] = missing;\n");
  expect(messagesOf("a.js")).toMatchObject([{ ruleId: "no-undef", line: 3, column: 11 }]);
});
