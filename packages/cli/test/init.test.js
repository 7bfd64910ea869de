import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, mkdirSync, symlinkSync } from "node:fs";
import { expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";

const manifest = { scripts: { dev: "vite", check: "tsc --noEmit" }, devDependencies: { autoviv: "*" } };
const files = { "package.json": manifest, "tsconfig.json": '\uFEFF{\r\n\t"compilerOptions": {}\r\n}\r\n' };
const tsconfig =
  '\uFEFF{\r\n\t"compilerOptions": {\r\n\t\t"plugins": [{ "name": "autoviv/editor" }]\r\n\t}\r\n}\r\n';

test("says what it changed, changes nothing the second time, and eject lists it", () => {
  const project = createProject({ ...files, "src/app.js": "" });
  const { status, stdout } = project.autoviv(["init"]);
  expect(status).toBe(0);
  expect(stdout).toContain(
    "Changed:\n  package.json: check: autoviv check\n  tsconfig.json: added the plugin for the editor\n  vite.config.mjs (new): set up Vite\n",
  );
  expect(project.read("tsconfig.json")).toBe(tsconfig);
  expect(project.autoviv(["init"]).stdout).toBe("Nothing to change.\n");

  expect(project.autoviv(["eject", "src"]).stdout.split("This config still names autoviv:\n")[1]).toBe(
    [
      '  package.json:4: "check": "autoviv check"',
      '  package.json:7: "autoviv": "*"',
      '  tsconfig.json:3: "plugins": [{ "name": "autoviv/editor" }]',
      '  vite.config.mjs:1: import autoviv from "autoviv/vite";',
      "  vite.config.mjs:4: plugins: [autoviv()],\n",
    ].join("\n"),
  );
});

test("--dry-run writes nothing, and prints a diff that git applies", () => {
  const project = createProject(files);
  const { stdout } = project.autoviv(["init", "--dry-run"]);
  expect([project.read("tsconfig.json"), existsSync(project.path("vite.config.mjs"))]).toEqual([
    files["tsconfig.json"],
    false,
  ]);
  execFileSync("git", ["-c", "core.autocrlf=false", "apply", "--whitespace=nowarn"], {
    cwd: project.root,
    input: stdout,
  });
  expect(project.read("tsconfig.json")).toBe(tsconfig);
  expect(project.read("vite.config.mjs")).toContain("plugins: [autoviv()]");
});

test("a file that Prettier was content with stays so, a link stays a link, and a folder is no config", () => {
  const long = "export default { plugins: [aPluginWithALongName(), anotherOneWithALongName()] };\n";
  const project = createProject({
    "package.json": { devDependencies: { prettier: "3" } },
    "shared/vite.js": long,
  });
  symlinkSync("shared/vite.js", project.path("vite.config.js"));
  mkdirSync(project.path("rollup.config.js"));
  expect(project.autoviv(["init"]).stdout).toContain(
    "rollup.config.js is left as it is, because it cannot be read",
  );
  expect(lstatSync(project.path("vite.config.js")).isSymbolicLink()).toBe(true);
  expect(project.read("shared/vite.js")).toContain(
    "export default {\n  plugins: [autoviv(), aPluginWithALongName()",
  );
});

test.each(["{ oops", "[]"])("the package.json %s is refused, and nothing is written", (text) => {
  const project = createProject({ ...files, "package.json": text });
  const { status, stderr } = project.autoviv(["init"]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^autoviv: .*package\.json.*\n$/)]);
  expect(project.read("tsconfig.json")).toBe(files["tsconfig.json"]);
});
