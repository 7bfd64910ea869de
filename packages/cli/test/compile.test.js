import { spawn } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { execute } from "../../../test/support/execute.js";
import { createProject, installed } from "../../../test/support/project.js";

const SOURCE = `let m: Map<string, number>;\r\nm#["é"] = 1;\r\n`;
const COMPILED = `let m: Map<string, number>;\r\n(m ??= new Map()).set("é", 1);\r\n`;
const LATIN_1 = Buffer.from(`let m;\nm#["é"] = 1;`, "latin1");
const project = createProject({
  "a #1.ts": SOURCE,
  "wide.ts": Buffer.from(`\uFEFF${SOURCE}`, "utf16le"),
  "latin.js": LATIN_1,
  "spaced.js": "m #[k] = 1;",
  "long.js": "// filler\n".repeat(100_000),
});
const compile = (args, input) => project.autoviv(["compile", ...args], { input });

test.each([[["a #1.ts"]], [["wide.ts"]], [[]], [["-"]]])("compile %j prints the output", (args) => {
  expect(compile(args, SOURCE)).toMatchObject({ status: 0, stdout: COMPILED, stderr: "" });
});

test("--builtins compiles a macro that has no import", async () => {
  const { stdout } = compile(["--builtins"], `log(insert(null, "k", 1));`);
  expect(await execute(stdout)).toEqual(["Map(1) { 'k' => 1 }"]);
});

test("--filename picks the syntax and names the file in an error", () => {
  const input = "let m; m#[1] = <T>x;";
  expect(compile(["--filename", "a.ts"], input).stdout).toContain(".set(1, <T>x)");
  expect(compile(["--filename", "a.js"], input)).toMatchObject({
    status: 1,
    stdout: "",
    stderr: expect.stringMatching(/^a\.js:1:\d+: .*\[syntax\]\n\n> 1 \| .*\n +\| +\^\n$/),
  });
});

test.each([
  [["gone.ts"], 1, "autoviv: gone.ts: no such file or directory\n"],
  [["."], 1, "autoviv: .: illegal operation on a directory\n"],
  [["latin.js"], 1, expect.stringMatching(/^latin\.js:2:5: This character is not UTF-8/)],
  [["spaced.js"], 1, expect.stringMatching(/^spaced\.js:1:3: `#` must touch its operand/)],
  [["a.ts", "b.ts"], 2, expect.stringContaining("b.ts is a second")],
])("compile %j is refused", (args, status, stderr) => {
  expect(compile(args)).toMatchObject({ status, stdout: "", stderr });
});

test("a syntax error is found in a long function that has no sugar", () => {
  const input = `let m; m#[1] = 2;\nfunction f() { ${"g();".repeat(1000)} +; }`;
  expect(compile([], input)).toMatchObject({ status: 1, stdout: "", stderr: expect.stringContaining(":2:") });
});

test("syntax that is not ours comes back untouched, with a warning", () => {
  const flow = "function f(a: ?string) {}";
  expect(compile(["--filename", "flow.js"], flow)).toMatchObject({
    status: 0,
    stdout: flow,
    stderr: expect.stringMatching(/^flow\.js:1:13: warning: .*left as it is\.\n$/),
  });
});

test("a reader that leaves early is no error", async () => {
  const child = spawn(process.execPath, [
    installed("autoviv/dist/cli.mjs"),
    "compile",
    project.path("long.js"),
  ]);
  child.stdout.once("data", () => child.stdout.destroy());
  expect(await Promise.all([text(child.stderr), once(child, "exit")])).toEqual(["", [0, null]]);
});

test("each command has its own help", () => {
  expect(compile(["--help"]).stdout).toMatch(
    /^Usage: autoviv compile \[OPTIONS\] \[FILE\]\n[^]*--filename NAME/,
  );
});
