import { expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";

/** A project whose vue-tsc is this script. */
const withTool = (script, files) =>
  createProject({
    "node_modules/vue-tsc/package.json": { version: "1.0.0", bin: { "vue-tsc": "bin.js" }, exports: {} },
    "node_modules/vue-tsc/bin.js": script,
    ...files,
  });

test.each([
  [["tslint"], 1, /does not know the tool tslint\. It runs .*vue-tsc/],
  [["constructor"], 1, /does not know the tool constructor/],
  [["vue-tsc"], 1, /vue-tsc is not installed .* Add the package vue-tsc/],
  [[], 2, /name a tool to run/],
])("exec %j is refused", (args, status, message) => {
  const result = createProject().autoviv(["exec", ...args]);
  expect(result.stderr).toMatch(message);
  expect(result.status).toBe(status);
});

test("arguments, streams and the exit code are the tool's, from a folder below the install", () => {
  const script = `
    console.log(JSON.stringify([require.main === module, ...process.argv.slice(2)]));
    console.error(require("fs").readFileSync(0, "utf8"));
    process.exitCode = 7;`;
  const project = withTool(script, { "app/package.json": {} });
  const args = ["--help", "a b", "$HOME;*", "--", '"'];
  const result = project.autoviv(["exec", "vue-tsc", ...args], { cwd: project.path("app"), input: "in" });
  expect([JSON.parse(result.stdout), result.stderr, result.status]).toEqual([[true, ...args], "in\n", 7]);
});

test("a tool that a signal ends is seen to end so", () => {
  const project = withTool(`process.kill(process.pid, "SIGTERM"); setInterval(() => {}, 1000);`);
  expect(project.autoviv(["exec", "vue-tsc"]).signal).toBe("SIGTERM");
});

test.each(["5.3.3", "7.1.2"])("TypeScript %s is refused", (version) => {
  const project = withTool("", { "node_modules/typescript/package.json": { version } });
  const { stderr, status } = project.autoviv(["exec", "vue-tsc"]);
  expect(stderr).toContain(`only with TypeScript 5.4 to 6, and this project has ${version}`);
  expect(status).toBe(1);
});
