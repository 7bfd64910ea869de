import { spawnSync } from "node:child_process";
import { beforeAll, describe, expect, test } from "vitest";
import { byBuiltins, caseProject, failing, filesOf, NODE_24, running, runScript } from "./support.js";

describe("autoviv/register on Node 24", () => {
  let results;
  beforeAll(() => {
    results = byBuiltins([...running, ...failing], (cases, builtins) => {
      const project = caseProject(cases, {
        "tsconfig.json": { compilerOptions: { jsx: "react", jsxFactory: "h" } },
      });
      const options = { executable: NODE_24, env: { AUTOVIV_BUILTINS: builtins ? "1" : "0" } };
      expect(project.node(["--version"], options).stdout).toMatch(/^v24\./);
      return runScript(
        project,
        ["--import", "autoviv/register", "run-cases.mjs", ...filesOf(cases)],
        options,
      );
    });
  });

  test.each(running)("$name", ({ file, output }) => expect(results[file]).toEqual({ output }));
  test.each(failing)("$name", ({ file, error }) => expect(results[file]).toMatchObject({ error }));
});

test("the loader's own tests pass on Node 24", () => {
  const args = ["node_modules/vitest/vitest.mjs", "run", "packages/node/test"];
  const { status, stdout, stderr } = spawnSync(NODE_24, args, {
    cwd: new URL("../..", import.meta.url),
    encoding: "utf8",
  });
  expect(status, stdout + stderr).toBe(0);
});
