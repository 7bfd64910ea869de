// What works after `autoviv build` does the same under `autoviv run`.
import { renameSync, rmSync, symlinkSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { createProject, installed } from "../../test/support/project.js";
import { projectFiles } from "./both-ways-project.js";
import { NODES } from "./support.js";

// The other pairs build to something that Node refuses.
const SETUPS = [
  { type: undefined, module: "commonjs", target: "es2020", format: "commonjs" },
  { type: "commonjs", module: "commonjs", target: "es2022", format: "commonjs" },
  { type: undefined, module: "nodenext", target: "es2022", format: "commonjs" },
  { type: "commonjs", module: "nodenext", target: "es2021", format: "commonjs" },
  { type: "module", module: "nodenext", target: "es2022", format: "module" },
  { type: "module", module: "esnext", target: "es2020", format: "module" },
  { type: undefined, module: "esnext", target: "es2022", format: "module" },
];
const env = { NODE_NO_WARNINGS: "1" };

describe.each(SETUPS)("type $type, module $module", (setup) => {
  const project = createProject(projectFiles(setup));
  const run = (executable) => project.autoviv(["run", "src/main.ts"], { executable, env });
  const built = {};

  beforeAll(() => {
    expect(project.autoviv(["build"])).toMatchObject({ stdout: "", stderr: "", status: 0 });
    for (const [version, executable] of Object.entries(NODES)) {
      const { stdout, stderr } = project.node(["--enable-source-maps", "dist/main.js"], { executable, env });
      expect(stderr).toBe("");
      expect(stdout).toMatch(/^worker \[\[1\]\]$/m);
      built[version] = { stdout, stderr, status: 0 };
    }
    renameSync(project.path("dist"), project.path("built"));
  });

  test.each(Object.keys(NODES))("on Node %s", (version) =>
    expect(run(NODES[version])).toMatchObject(built[version]),
  );

  test.runIf(setup.type && setup.module === "nodenext")("with only TypeScript 7", () => {
    rmSync(project.path("node_modules/.cache"), { recursive: true });
    symlinkSync(installed("typescript-7"), project.path("node_modules/typescript"));
    expect(run(NODES[24])).toMatchObject(built[24]);
  });
});
