import { beforeAll, expect, test } from "vitest";
import { errorCases, runCases } from "../../../test/support/cases.js";
import { createProject } from "../../../test/support/project.js";

const cases = [...runCases, ...errorCases].filter(({ name }) => !name.includes("million"));
const paths = cases.map(
  ({ builtins, filename }, index) => `./${builtins ? "builtins" : "plain"}/${index}-${filename}`,
);

const MAIN = `import { inspect } from "node:util";
  const show = (value) => inspect(value, { depth: 9, breakLength: Infinity, compact: 9 });
  const results = [];
  globalThis.h = (tag, props, ...children) => [tag, props, ...children];
  globalThis.log = (...values) => void results.at(-1).output.push(values.map(show).join(" "));
  for (const path of ${JSON.stringify(paths)}) {
    results.push({ output: [] });
    await import(path).catch(({ code, line, column, stack }) => (results.at(-1).error = line ? { code, line, column } : stack));
  }
  console.log(JSON.stringify(results));`;

let results;
beforeAll(() => {
  const project = createProject({
    "package.json": { type: "module" },
    "tsconfig.json": { compilerOptions: { jsxFactory: "h" } },
    "builtins/tsconfig.json": {
      compilerOptions: { plugins: [{ transform: "autoviv/tsc", builtins: true }] },
    },
    "main.js": MAIN,
    ...Object.fromEntries(cases.map(({ source }, index) => [paths[index], source])),
  });
  const { stdout, stderr } = project.autoviv(["run", "main.js"]);
  expect(stderr).toBe("");
  results = JSON.parse(stdout);
});

test.each(cases.map((testCase, index) => ({ ...testCase, index })))("$name", ({ output, error, index }) => {
  expect(results[index]).toEqual({ output, error });
});
