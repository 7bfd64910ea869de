// `--watch` on TypeScript 7.
import { execFileSync } from "node:child_process";
import { mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { expect, test } from "vitest";
import { installed } from "../../test/support/project.js";
import {
  locations,
  OPTIONS,
  referencesProject,
  typeScriptProject,
  watch,
} from "../../test/support/typescript.js";

const CLI = installed("autoviv/dist/cli.mjs");
/** Not its launcher, which would leave it running when it is ended. */
const TSC = installed(`@typescript/typescript-${process.platform}-${process.arch}/lib/tsc`);
const GOOD = 'export let m: Map<string, number> | undefined;\nm#["a"] = 1;\n';

/** Starts a watch. `after` makes a change, and waits for a run that reports these errors. */
function follow(project, ...args) {
  const nextReport = watch(project, [CLI, ...args, "--watch"]);
  let mayBeRepeated;
  async function after(change, expected) {
    if (typeof change === "function") change();
    else for (const [name, content] of Object.entries(change)) project.save(name, content);
    // A change in several steps may be seen half done, and then reported once more.
    const isOneStep = typeof change !== "function" && Object.keys(change).length <= 1;
    for (;;) {
      const report = (await nextReport()).split("\x1b[H").at(-1);
      const found = String(locations(report));
      if (found === String(expected)) {
        mayBeRepeated = isOneStep ? undefined : found;
        return report;
      }
      if (isOneStep && found !== mayBeRepeated) expect(locations(report)).toEqual(expected);
    }
  }
  return Object.assign(after, { pid: nextReport.pid });
}

test.each([[[]], [["--pretty"]], [["--build", "--pretty", "--preserveWatchOutput"]]])(
  "%j prints what tsc prints",
  async (args) => {
    async function transcript(command, executable) {
      const project = typeScriptProject("7", { outDir: "out" }, { "a.ts": "export const a: string = 1;" });
      const nextReport = watch(project, [...command, ...args, "--watch"], executable);
      const first = await nextReport();
      const reports = await nextReport.whileSaving(() => project.save("a.ts", "export const a = 1;"));
      const [second] = reports.split(/(?<=changes\.\n\n)/);
      return (first + second).replace(/\d\d:\d\d:\d\d [AP]M/g, "TIME");
    }
    expect(await transcript([CLI, "build"])).toBe(await transcript([], TSC));
  },
);

test("edits reach the files that depend on them, and half-typed code is reported", async () => {
  const files = {
    "a.ts": `${GOOD}export const v = m#["a"]#(0);`,
    "b.ts": 'export { v } from "./a.js";',
    "c.ts": 'import { v } from "./b.js";\nexport const n: number = v, k: number = outside;',
    "globals.d.ts": "declare const outside: number;",
  };
  const after = follow(typeScriptProject("7", {}, files), "check", "--incremental");
  await after({}, []);
  await after({ "a.ts": `${files["a.ts"]}\nm#[1] = 1;` }, ["a.ts:4:4 2345"]);
  await after({ "a.ts": `${GOOD}m#[` }, ["a.ts:3:4 230001"]);
  await after({ "a.ts": 'export const v = "";' }, ["c.ts:2:14 2322"]);
  await after({ "b.ts": `${files["b.ts"]}\n` }, ["c.ts:2:14 2322"]);
  await after({ "a.ts": files["a.ts"] }, []);
  await after({ "globals.d.ts": "declare const outside: string;" }, ["c.ts:2:29 2322"]);
  await after({ "globals.d.ts": "export {};" }, ["c.ts:2:41 2304"]);
  await after({ "b.ts": `${files["b.ts"]}\ndeclare global { const outside: 1; }` }, []);
  await after({ "a.ts": `${files["a.ts"]}\nfunction f(x: any) { using y = x; }` }, [
    "undefined:NaN:NaN 2318",
  ]);
  await after({ "a.ts": files["a.ts"] }, []);
});

test("files, folders and packages may come and go", async () => {
  const project = typeScriptProject("7", {}, { "main.ts": 'export { m } from "./x/y/a.js";' });
  const missing = ["main.ts:1:19 2307"];
  const after = follow(project, "check");
  await after({}, missing);
  await after(() => project.write("x/y/a.ts", GOOD), []);
  await after(() => renameSync(project.path("x"), project.path("z")), missing);
  await after({ "z/y/a.ts": `${GOOD}m#[1] = 1;` }, [...missing, "z/y/a.ts:3:4 2345"]);
  await after(() => {
    rmSync(project.path("z"), { recursive: true });
    mkdirSync(project.path("z/y"), { recursive: true });
  }, missing);
  await after({ "z/y/a.ts": `${GOOD}m#[2] = 1;` }, [...missing, "z/y/a.ts:3:4 2345"]);
  await after(() => rmSync(project.path("z/y/a.ts")), missing);
  await after({ "new.ts": "" }, missing);
  await after({ "new.ts": `${GOOD}seen;` }, [...missing, "new.ts:3:1 2304"]);
  await after({ "script.ts": "declare const seen: 1;" }, missing);
  await after({ "main.ts": 'export { m } from "late";' }, missing);
  await after(() => project.write("node_modules/late/index.d.ts", "export const m: 1;"), []);
  await after(() => project.write("node_modules/late/index.d.ts", "export {};"), ["main.ts:1:10 2305"]);
});

test("tsconfig.json, what it extends, and package.json are followed", async () => {
  const base = (options) => ({
    compilerOptions: { ...OPTIONS, module: "nodenext", moduleResolution: "nodenext", ...options },
  });
  const config = { extends: "./config/base.json" };
  const files = {
    "tsconfig.json": config,
    "config/base.json": base({}),
    "package.json": { type: "module" },
    "a.ts": `${GOOD}await merge(m, {});`,
  };
  const project = typeScriptProject("7", {}, files);
  const after = follow(project, "check");
  await after({}, ["a.ts:3:7 2304"]);
  await after({ "config/base.json": base({ plugins: [{ name: "autoviv/editor", builtins: true }] }) }, []);
  await after({ "package.json": {} }, ["a.ts:3:1 1309"]);
  await after({ "package.json": { type: "module" } }, []);
  await after(() => rmSync(project.path("tsconfig.json")), ["undefined:NaN:NaN 5083"]);
  await after({ "tsconfig.json": '{ "extends": "./config/base.json"' }, ["tsconfig.json:1:34 1005"]);
  const wrong = { ...config, compilerOptions: { plugins: [{ name: "autoviv/editor", builtins: 1 }] } };
  expect(await after({ "tsconfig.json": wrong }, [])).toContain("Found 1 error.");
  expect(await after({ "tsconfig.json": config }, [])).toContain("Found 0 errors.");
});

test("after edits, the outputs are those of a fresh build", async () => {
  const options = { outDir: "out", declaration: true, declarationMap: true, sourceMap: true };
  const files = {
    "a.ts": `import { Step } from "./step.js";\n${GOOD}m#["b"] = Step.One;`,
    "b.ts": 'import { m } from "./a.js";\nexport const copy = m;',
    "step.ts": "export const enum Step { One = 1 }",
    "tsconfig.json": { compilerOptions: { ...OPTIONS, ...options }, include: ["*.ts"] },
  };
  const project = typeScriptProject("7", {}, files);
  const outputs = () => readdirSync(project.path("out")).map((name) => [name, project.read(`out/${name}`)]);
  const after = follow(project, "build", "--listEmittedFiles");
  await after({}, []);
  await after({ "a.ts": `${GOOD}m#[` }, ["a.ts:3:4 230001"]);
  await after({ "a.ts": files["a.ts"].replace("number>", "unknown>") }, []);
  expect(await after({ "step.ts": "export const enum Step { One = 42 }" }, [])).not.toContain("out/b.js");
  expect(project.read("out/a.js")).toContain("42");
  const watched = outputs();
  rmSync(project.path("out"), { recursive: true });
  expect(project.autoviv(["build"]).status).toBe(0);
  expect(watched).toEqual(outputs());
});

test("a file that is emitted while its import is broken still drops the types", async () => {
  const library = `${GOOD}export type T = 1;\n`;
  const files = {
    "package.json": { type: "module" },
    "a.ts": `${library}m#();`,
    "b.ts": 'import { m, T } from "./a.js";\nexport { T };\nlet all: unknown[] | undefined;\nall#.push(m);',
  };
  const project = typeScriptProject("7", { outDir: "out" }, files);
  const after = follow(project, "build");
  await after({}, ["a.ts:4:2 230006"]);
  await after({ "a.ts": library }, []);
  expect(project.read("out/b.js")).toMatch(/^import \{ m \} from/);
});

test("--build follows an edit into the projects that refer to it", async () => {
  const project = referencesProject("7");
  const library = project.read("lib/index.ts");
  const after = follow(project, "build", "--build");
  await after({}, []);
  await after({ "lib/index.ts": library.replace("++counts#[key]", "key") }, ["app/main.ts:4:12 2345"]);
  await after({ "lib/index.ts": `${library}counts#[` }, ["lib/index.ts:3:9 230001"]);
  await after({ "lib/index.ts": library.replace("++counts#[key]", "(counts#[key] += 5)") }, []);
  expect(project.node(["out/app/main.js"]).stdout).toBe("5 10\n");
});

/** The id and the megabytes of a process and of each of its children. */
const processesOf = (root) =>
  execFileSync("ps", ["-A", "-o", "pid=,ppid=,rss="], { encoding: "utf8" })
    .split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number))
    .filter(([pid, parent]) => pid === root || parent === root)
    .map(([pid, , kilobytes]) => ({ pid, megabytes: kilobytes / 1024 }));

test.skipIf(process.platform === "win32")("the watch ends if TypeScript's process does", async () => {
  const after = follow(typeScriptProject("7", {}, { "a.ts": GOOD }), "check");
  await after({}, []);
  for (const { pid } of processesOf(after.pid)) if (pid !== after.pid) process.kill(pid, "SIGKILL");
  await expect(after({ "a.ts": "" }, [])).rejects.toThrow("TypeScript's process has ended");
});

test.skipIf(process.platform === "win32")("memory stays flat over 500 edits", async () => {
  const padding = `// ${"-".repeat(100_000)}\n`;
  const project = typeScriptProject("7", { lib: ["es2018"], outDir: "out" }, { "a.ts": GOOD });
  const after = follow(project, "build");
  const megabytes = () => processesOf(after.pid).reduce((sum, each) => sum + each.megabytes, 0);
  await after({}, []);
  const sizes = [];
  for (let edit = 1; edit <= 500; edit++) {
    await after({ "a.ts": `${GOOD}m#[${edit}] = 1;\n${padding}` }, ["a.ts:3:4 2345"]);
    if (edit % 25 === 0) sizes.push(megabytes());
  }
  // Keeping each text alone would add 25 MB to each process in the second half.
  expect(Math.min(...sizes.slice(-5)) - Math.max(...sizes.slice(0, 10))).toBeLessThan(20);
});
