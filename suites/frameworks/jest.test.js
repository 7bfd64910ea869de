// The Jest transform in front of another, and as pnpm installs it.
import { mkdtempSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, inject, test } from "vitest";
import { run, scratch } from "../../test/support/install.js";
import { createProject, installed } from "../../test/support/project.js";
import { suitePackages } from "../../test/support/suite.js";

const FILES = {
  "lib.ts": `type T = 1;
export function count(m?: any) { m#[1]#[2] = 3; return m.size; }
export function boom(m?: any) { m#[1]#[2] = 3; throw new Error("boom"); }
export function never(m?: any) { m#[1]#[2] = 3; }`,
  "db.ts": `export const rows = ["real"];`,
  "a.test.ts": `import { boom, count } from "./lib"; import { rows } from "./db";
    jest.mock("./db", () => { let db: any; db#.rows#.push("fake"); return db; });
    test("runs", () => expect([count(), rows, Object.keys(new (class { a?: 1 })())]).toEqual([1, ["fake"], []]));
    test("throws", () => boom());`,
  "tsconfig.json": { compilerOptions: { isolatedModules: true, target: "es2020", module: "commonjs" } },
};

test.each([
  [
    [
      "@swc/jest",
      { jsc: { parser: { syntax: "typescript" }, transform: { useDefineForClassFields: false } } },
    ],
  ],
  ["ts-jest"],
])("autoviv/jest hands over to %j", (transform) => {
  const config = { transform: { "\\.ts$": ["autoviv/jest", { transform }] }, coverageReporters: ["json"] };
  const packages = suitePackages(import.meta.url, ["@swc/jest"]);
  const project = createProject({ ...FILES, "package.json": { jest: config } }, { packages });
  const flags = ["--json", "-i", "--no-watchman", "--coverage", "--cacheDirectory", project.path(".cache")];
  const { stdout, stderr } = project.node([installed("jest/bin/jest.js"), ...flags]);
  const { testResults, coverageMap } = JSON.parse(stdout);
  const results = testResults[0].assertionResults;
  expect(
    results.map(({ status }) => status),
    stderr,
  ).toEqual(["passed", "failed"]);
  expect(results[1].failureMessages[0]).toContain("lib.ts:3:54");
  const { s, statementMap } = coverageMap[project.path("lib.ts")];
  expect(
    new Set(
      Object.keys(s)
        .filter((id) => s[id] === 0)
        .map((id) => statementMap[id].start.line),
    ),
  ).toEqual(new Set([4]));
});

test("the cache key covers the other transform's", () => {
  const project = createProject({
    "other.cjs": `module.exports = { process: (code) => ({ code }), getCacheKey: () => process.env.OTHER };`,
    "keys.cjs": `const { getCacheKey } = require("autoviv/jest").createTransformer({ transform: "<rootDir>/other.cjs" });
      const key = (other, text) => ((process.env.OTHER = other), getCacheKey(text, __filename, {}));
      console.log(new Set([key(1, "a"), key(1, "a"), key(2, "a"), key(2, "b")]).size);`,
  });
  expect(project.node(["keys.cjs"])).toMatchObject({ stdout: "3\n", stderr: "" });
});

test("pnpm adds autoviv with no script to approve, and it runs a program and Jest", async () => {
  const folder = mkdtempSync(join(scratch, "pnpm-"));
  const bin = fileURLToPath(new URL("node_modules/pnpm/bin/pnpm.cjs", import.meta.url));
  const pnpm = (...args) => run(folder, process.execPath, bin, ...args);
  const files = {
    ...FILES,
    "package.json": { jest: { transform: { "\\.ts$": "autoviv/jest" } } },
    "app.cts": `import { count } from "./lib"; console.log(count());`,
  };
  for (const [name, content] of Object.entries(files))
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content));

  // The default from pnpm 11 on: a dependency with an install script fails the command.
  await pnpm("add", "--config.strict-dep-builds=true", "--prefer-offline", inject("tarball"));
  expect(await pnpm("exec", "autoviv", "run", "app.cts")).toBe("1\n");
  await pnpm("add", "--ignore-scripts", "--prefer-offline", "jest@29");
  expect(JSON.parse(await pnpm("exec", "jest", "--json", "-t", "runs")).numPassedTests).toBe(1);
});
