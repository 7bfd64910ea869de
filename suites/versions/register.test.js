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
