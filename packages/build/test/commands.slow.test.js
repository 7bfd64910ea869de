// `autoviv check` and `autoviv build`.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { cpSync, existsSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { stripVTControlCharacters } from "node:util";
import { describe, expect, onTestFinished, test } from "vitest";
import { createProject, installed } from "../../../test/support/project.js";
import {
  locations,
  OPTIONS,
  referencesProject,
  typeScriptProject,
  VERSIONS,
  watch,
} from "../../../test/support/typescript.js";

const GOOD = 'export let m: Map<string, number> | undefined;\nm#["a"] = 1;\n';

/** The source text at the place that some text of an output maps to. */
function sourceOf(output, map, source, text) {
  const before = output.slice(0, output.indexOf(text)).split("\n");
  const position = { line: before.length, column: before.at(-1).length };
  const { line, column } = originalPositionFor(new TraceMap(map), position);
  return source.split("\n")[line - 1].slice(column);
}

describe.each(["5.4", "6", "7"])("on TypeScript %s", (version) => {
  test("build writes JavaScript, declarations and maps that point at the source", () => {
    const source = [
      "let m: Map<string, string[]> | undefined;",
      'm#["é😀"]#.push(String(1)); export const lists = m#["é😀"]#([]), after = 2;',
      "declare const console: any; console.log(lists);",
    ].join("\r\n");
    const options = {
      rootDir: "src",
      outDir: "out",
      declaration: true,
      declarationMap: true,
      sourceMap: true,
      inlineSources: true,
    };
    const project = typeScriptProject(
      version,
      {},
      {
        "package.json": { type: "module" },
        "app/tsconfig.json": { compilerOptions: { ...OPTIONS, ...options }, files: ["src/main.ts"] },
        "app/src/main.ts": 'export * from "./a.js";',
        "app/src/a.ts": `\uFEFF${source}`,
      },
    );
    expect(project.autoviv(["build", "-p", "app"])).toMatchObject({ status: 0, stdout: "", stderr: "" });
    expect(project.node(["app/out/main.js"]).stdout).toBe("[ '1' ]\n");

    const [code, map, types, typesMap] = ["js", "js.map", "d.ts", "d.ts.map"].map((end) =>
      project.read(`app/out/a.${end}`),
    );
    expect(types).toMatch(/^export declare const lists: string\[\], after = 2;\n\/\/# /);
    expect(JSON.parse(map)).toMatchObject({ sources: ["../src/a.ts"], sourcesContent: [source] });
    expect(sourceOf(code, map, source, "String")).toMatch(/^String/);
    expect(sourceOf(types, typesMap, source, "after")).toMatch(/^after/);
  });
});

test.each(["5.4", "7"])("--build does referenced projects first on TypeScript %s", (version) => {
  const project = referencesProject(version);
  expect(project.autoviv(["build", "--build"])).toMatchObject({ status: 0, stdout: "", stderr: "" });
  expect(project.node(["out/app/main.js"]).stdout).toBe("1 2\n");
});

test("check --build works on TypeScript 5.4, whose --build has no --noEmit", () => {
  const project = typeScriptProject(
    "5.4",
    {},
    {
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
      "app/tsconfig.json": { compilerOptions: { ...OPTIONS, composite: true } },
      "app/a.ts": GOOD,
    },
  );
  expect(project.autoviv(["check", "--build"])).toMatchObject({ status: 0, stdout: "" });
  expect(existsSync(project.path("app/a.js"))).toBe(false);
  project.write("app/a.ts", `${GOOD}m#[1] = 1;`);
  expect(locations(project.autoviv(["check", "--build"]).stdout)).toEqual(["app/a.ts:3:4 2345"]);
});

describe.each(["5.9", "7"])("on TypeScript %s", (version) => {
  test.each([
    ["check", ["--pretty"]],
    ["build", ["--noEmitOnError"]],
    ["build", ["-p", "nowhere"]],
    ["build", ["--nonsense"]],
  ])("%s %j prints and exits as tsc does", (command, args) => {
    const wrong =
      "declare function f(a: { n: number }): void;\nf({ n: '1' });\nexport const s: string = 1;\n";
    const project = typeScriptProject(version, { outDir: "out" }, { "a.ts": wrong, "b.ts": wrong });
    const tsc = project.node([
      installed(`${VERSIONS[version]}/bin/tsc`),
      ...args,
      ...(command === "check" ? ["--noEmit"] : []),
    ]);
    const { stdout, status } = project.autoviv([command, ...args]);
    expect({ stdout: stdout.replaceAll(`${project.root}/`, ""), status }).toEqual({
      stdout: tsc.stdout.replaceAll(`${project.root}/`, ""),
      status: tsc.status,
    });
    expect(existsSync(project.path("out"))).toBe(false);
  });

  test("a root with only references is not taken for checked", () => {
    const { stdout, stderr, status } = referencesProject(version).autoviv(["check"]);
    expect(stderr).toMatch(/^autoviv: nothing is checked, .* Add --build/);
    expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
  });

  test("a warning is shown, fails nothing, and gives way to the error that says the same", () => {
    const source = "export const groups = {};\ngroups#[1]#.push(1);";
    const project = typeScriptProject(version, { allowJs: true }, { "a.js": source });
    const { stdout, status } = project.autoviv(["check"]);
    expect(stdout).toMatch(/^a\.js\(2,7\): warning TS230201: .*`groups\[1\]#`.* \[plain-object\]\n$/);
    expect(status).toBe(0);
    expect(project.autoviv(["check", "--checkJs"]).stdout).toMatch(
      /^a\.js\(2,7\): error TS230103: .*'groups\[1\]#'\.\n$/,
    );
  });

  test("a signature that would hold check text is refused", () => {
    const source = 'let m: any;\nexport function f({ [m#["a"]]: value }: any) { return value; }';
    const project = typeScriptProject(version, { declaration: true, outDir: "out" }, { "a.ts": source });
    const { stderr, status } = project.autoviv(["build"]);
    expect(stderr).toMatch(/^autoviv: .*a\.ts: TypeScript cannot write a signature/);
    expect([status, existsSync(project.path("out/a.d.ts"))]).toEqual([1, false]);
  });

  test("errors show the user's line, in TypeScript and in JavaScript", () => {
    const files = {
      "a.ts": `${GOOD}m#["a"]++; m#[2] = 2;`,
      "b.js": "/** @type {Set<string> | undefined} */ export let s;\ns#.push(merge(null, {}));",
    };
    const project = typeScriptProject(version, { allowJs: true, checkJs: true }, files);
    const { stdout, status } = project.autoviv(["check", "--builtins", "--pretty"]);
    const plain = stripVTControlCharacters(stdout);
    expect(plain).toContain(`3 m#["a"]++; m#[2] = 2;\n${" ".repeat(16)}~\n`);
    expect(plain).toContain("b.js:2:2 - error TS230101: '#' would create an array here");
    expect(plain).toContain("Found 2 errors in 2 files.");
    expect(status).toBe(2);
  });
});

describe("on TypeScript 7", () => {
  test.each(["--checkers", "--explainFiles"])("%s is refused by name", (flag) => {
    const { stderr, status } = typeScriptProject("7", {}, { "a.ts": GOOD }).autoviv(["check", flag]);
    expect(stderr).toMatch(new RegExp(`^autoviv: ${flag} does not work with TypeScript 7`));
    expect(status).toBe(1);
  });

  test("long chains are built, with const enums inlined and types elided", () => {
    const source = [
      'import { Step, Shape } from "./step.js";',
      "declare const console: any; let m: any, n: Shape;",
      `m${"#({}).a".repeat(100)} = 1; n${"#[Step.One]".repeat(300)} = 1;`,
      "console.log(typeof m.a, [...n.keys()]);",
    ].join("\n");
    const files = {
      "package.json": { type: "module" },
      "a.ts": source,
      "step.ts": "export const enum Step { One = 1 }\nexport type Shape = any;",
    };
    const project = typeScriptProject("7", { outDir: "out" }, files);
    expect(project.autoviv(["build"])).toMatchObject({ status: 0, stdout: "" });
    expect(project.node(["out/a.js"]).stdout).toBe("object [ 1 ]\n");
  });

  test.each([
    ["a syntax error", '{ "compilerOptions": { "lib": ["es5"] }'],
    [
      "options in conflict",
      '{ "compilerOptions": { "lib": ["es5"], "sourceMap": true, "inlineSourceMap": true } }',
    ],
  ])("%s in tsconfig.json is reported as by tsc", (_, config) => {
    const project = typeScriptProject("7", {}, { "tsconfig.json": config, "a.ts": "export {};" });
    const { stdout, status } = project.node([installed("typescript-7/bin/tsc"), "--noEmit"]);
    expect(stdout).toMatch(/^tsconfig\.json\(1,/);
    expect(project.autoviv(["check"])).toMatchObject({ stdout, status });
  });

  test.each(["esnext", "commonjs"])("files with no sugar are emitted as by tsc, for module %s", (module) => {
    const files = {
      "kinds.ts": "export type T = 1; export enum E { A = 1 } export namespace N { export type U = 2; }",
      "user.ts": [
        'import { T, E, N } from "./kinds.js"; import * as all from "./kinds.js"; import A = all.E;',
        'export { T, N }; export { T as V } from "./kinds.js"; export enum F { B = E.A + A.A }',
      ].join("\n"),
      "script.ts": 'const late = import("./kinds.js");',
    };
    const project = typeScriptProject("7", { module }, files);
    project.node([installed("typescript-7/bin/tsc"), "--outDir", "tsc"]);
    project.write("a.ts", GOOD);
    expect(project.autoviv(["build", "--outDir", "out"])).toMatchObject({ status: 0, stdout: "" });
    for (const name of ["kinds.js", "user.js", "script.js"])
      expect(project.read(`out/${name}`)).toBe(project.read(`tsc/${name}`));
  });

  test("an inline source map points at the source, and builtins comes through extends", () => {
    const source = `${GOOD}m#["b"] = merge(m, {}).size + Number(1);`;
    const project = typeScriptProject(
      "7",
      {},
      {
        "base.json": {
          compilerOptions: { ...OPTIONS, plugins: [{ name: "autoviv/editor", builtins: true }] },
        },
        "tsconfig.json": { extends: "./base.json" },
        "a.ts": source,
      },
    );
    expect(project.autoviv(["build", "--inlineSourceMap", "--outDir", "out"])).toMatchObject({
      status: 0,
      stdout: "",
    });
    const code = project.read("out/a.js");
    expect(sourceOf(code, atob(code.split("base64,")[1]), source, "Number")).toMatch(/^Number/);
  });

  test("a syntax error is reported once, before or after the first operator", () => {
    const files = { "after.ts": `${GOOD}let x = ;\nm#[1];`, "before.ts": `let x = ;\n${GOOD}` };
    const { stdout } = typeScriptProject("7", {}, files).autoviv(["check"]);
    expect(locations(stdout)).toEqual(["after.ts:3:9 230001", "before.ts:1:9 1109"]);
  });
});

test.each(["6", "7"])("check --watch follows edits on TypeScript %s", async (version) => {
  const project = typeScriptProject(version, {}, { "a.ts": GOOD });
  const nextReport = watch(project, [installed("autoviv/dist/cli.mjs"), "check", "--watch"]);
  expect(await nextReport()).toContain("Found 0 errors");
  project.save("a.ts", `${GOOD}m#[1] = 1;`);
  expect(locations(await nextReport())).toEqual(["a.ts:3:4 2345"]);
});

test("build keeps to an incremental project's cache", () => {
  const project = typeScriptProject(
    "5.4",
    { incremental: true, outDir: "out" },
    { "a.ts": `${GOOD}m#["a"]++; m#[1] = 1;` },
  );
  const first = project.autoviv(["build"]);
  expect(locations(first.stdout)).toEqual(["a.ts:3:15 2345"]);
  rmSync(project.path("out/a.js"));
  expect(project.autoviv(["build"]).stdout).toBe(first.stdout);
  expect(existsSync(project.path("out/a.js"))).toBe(false);
});

describe("a TypeScript that cannot be used", () => {
  test.each([
    ["5.3.3", "TypeScript 5.4 to 6.x or 7.1 to 7.x is needed, and this project has 5.3.3."],
    ["8.0.0", "TypeScript 5.4 to 6.x or 7.1 to 7.x is needed, and this project has 8.0.0."],
    ["7.0.2", "TypeScript 7.0.2 has no stable API"],
  ])("%s", (version, message) => {
    const project = createProject({
      "node_modules/typescript/package.json": { name: "typescript", version },
    });
    const { stderr, status } = project.autoviv(["check"]);
    expect(stderr).toContain(message);
    expect(stderr).toContain("npm install --save-dev typescript");
    expect(status).toBe(1);
  });

  test("one that lacks an internal", () => {
    const project = createProject({
      "node_modules/typescript/package.json": { name: "typescript", version: "6.9.0" },
      "node_modules/typescript/index.js": 'exports.version = "6.9.0";',
    });
    const { stderr, status } = project.autoviv(["check"]);
    expect(stderr).toMatch(/^autoviv: TypeScript 6\.9\.0 lacks ts\.\w+, which autoviv needs\./);
    expect(status).toBe(1);
  });

  test("none", () => {
    const cwd = mkdtempSync(join(tmpdir(), "autoviv-empty-"));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    const { stderr, status } = createProject().autoviv(["build"], { cwd, env: { NODE_PATH: "" } });
    expect(stderr).toMatch(
      /^autoviv: cannot find the package typescript .* npm install --save-dev typescript\n$/,
    );
    expect(status).toBe(1);
  });
});

test("the example builds and reports", () => {
  const project = typeScriptProject("7", {}, {});
  const filter = (path) => !/tsc[\\/](node_modules|dist)$/.test(path);
  cpSync(new URL("../../../examples/tsc", import.meta.url), project.root, { recursive: true, filter });
  expect(project.autoviv(["build"])).toMatchObject({ status: 0, stdout: "" });
  expect(project.node(["dist/main.js", "access.log"]).stdout.split("\n")).toEqual([
    "/docs  requests 4  visitors 3  bytes 56880  200×3 404×1  peak 14:00",
    "/  requests 3  visitors 3  bytes 10240  200×2 304×1  peak 9:00",
    "/search  requests 1  visitors 1  bytes 96  500×1  peak 17:00",
    "",
  ]);
});
