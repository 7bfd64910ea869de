import { spawn } from "node:child_process";
import { once } from "node:events";
import { describe, expect, test } from "vitest";
import { createProject, installed } from "../../../test/support/project.js";

const run = (files, args, options) => createProject(files).autoviv(["run", ...args], options);

test("arguments, standard input and the exit code pass through", () => {
  const source = `import { readFileSync } from "node:fs";
    let counts: Map<string, number> | undefined;
    for (const word of readFileSync(0, "utf8").split(" ")) counts#[word]++;
    console.log(counts, process.argv[1]!.endsWith("my app#1.ts"), process.argv.slice(2));
    process.exitCode = await 7;`;
  expect(
    run({ "my app#1.ts": source }, ["my app#1.ts", "--help", "--", "a b"], { input: "a b a" }),
  ).toMatchObject({
    stdout: "Map(2) { 'a' => 2, 'b' => 1 } true [ '--help', '--', 'a b' ]\n",
    stderr: "",
    status: 7,
  });
});

test("a CommonJS program is the main module, and --builtins reaches its workers and forks", () => {
  const files = {
    "app.ts": `const { Worker } = require("node:worker_threads");
      console.log(require.main === module, insert(null, 1, 2));
      new Worker("./other.ts").on("exit", () => require("node:child_process").fork("./other.ts"));
      new Worker('require("./other.ts")', { eval: true });`,
    "other.ts": `import { writeSync } from "node:fs"; writeSync(1, merge(null, { a: 1 }).size + "\\n");`,
  };
  expect(run(files, ["--builtins", "app"])).toMatchObject({
    stdout: "true Map(1) { 1 => 2 }\n1\n1\n1\n",
    stderr: "",
    status: 0,
  });
});

test("an uncaught error points at the user's line and column", () => {
  const { stderr, status } = run({ "app.ts": `let m: any;\nm#[1]#[2] = 3; throw new Error("boom");` }, [
    "app.ts",
  ]);
  expect(stderr).toMatch(/Error: boom\n +at .*app\.ts:2:22/);
  expect(status).toBe(1);
});

test("an await that never settles exits as it does in Node", () => {
  expect(run({ "app.ts": `await new Promise(() => {});` }, ["app.ts"]).status).toBe(13);
});

describe("a signal", () => {
  async function send(signal, source) {
    const { root } = createProject({
      "app.ts": `${source}; setInterval(() => {}, 1000); console.log("ready");`,
    });
    const child = spawn(process.execPath, [installed("autoviv/dist/cli.mjs"), "run", "app.ts"], {
      cwd: root,
    });
    child.stdout.once("data", () => child.kill(signal));
    return once(child, "exit");
  }

  test("reaches the program's handler", async () => {
    expect(await send("SIGINT", `process.on("SIGINT", () => process.exit(5))`)).toEqual([5, null]);
  });

  test("ends a program that has none", async () => {
    expect(await send("SIGTERM", "")).toEqual([null, "SIGTERM"]);
  });
});

test.each([
  [["gone.ts"], 1, "autoviv: gone.ts: no such file or directory\n"],
  [["notes.txt"], 1, "autoviv: notes.txt: not a JavaScript or TypeScript file\n"],
  [["."], 1, "autoviv: .: has no entry point: name a file to run\n"],
  [[], 2, "autoviv: name a file to run\nRun `autoviv run --help` for usage.\n"],
  [["--fast", "bad.ts"], 2, "autoviv: unknown option --fast\nRun `autoviv run --help` for usage.\n"],
  [
    ["bad.ts"],
    1,
    expect.stringMatching(/^\S+bad\.ts:1:4: .*\[not-assignable\]\n\n> 1 \| f\(\)#\[0\] = 1;\n +\| {4}\^\n$/),
  ],
])("run %j is refused", (args, status, stderr) => {
  expect(run({ "notes.txt": "", "bad.ts": "f()#[0] = 1;" }, args)).toMatchObject({
    status,
    stdout: "",
    stderr,
  });
});
