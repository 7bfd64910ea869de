import { mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { createProject, installed } from "../../../test/support/project.js";

const REGISTER = ["--import", "autoviv/register"];
const run = (files, args, options) => createProject(files).node([...REGISTER, ...args], options);

/** Sugar that leaves 1 in `one`, so that no case can pass without the compiler. */
const ONE = `let m; m#["k"]++; const one = m.get("k");`;
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, "utf16le");
const tsconfig = (compilerOptions) => ({ "tsconfig.json": { compilerOptions } });
const MODULE = { "package.json": { type: "module" } };
const COMMONJS = { "package.json": { type: "commonjs" } };
const JSX_RUNTIME = `exports.jsx = (tag) => "own " + tag;`;

/** Each case is a folder whose first file is loaded, and hands its result to the global `give`. */
const CASES = {
  "an ES module": [
    { "a.ts": `${ONE} give([one as number, typeof require, this]);`, ...MODULE },
    [1, "undefined", null],
  ],
  CommonJS: [
    { "a.ts": `${ONE} give([one as number, typeof require.cache, this === exports]);` },
    [1, "object", true],
  ],
  "sloppy CommonJS": [{ "a.js": `${ONE} with ({ two: 2 }) give(one + two); return;` }, 3],
  "import syntax under type commonjs": [
    {
      "a.ts": `import { sep } from "path"; ${ONE} give([one, sep.length, typeof module, (function () { return this; })()]);`,
      ...COMMONJS,
    },
    [1, 1, "object", null],
  ],
  "import syntax beside require and __dirname": [
    {
      "a.ts": `import { basename } from "path"; ${ONE} give([one, require("./b.cjs"), basename(__filename), typeof __dirname]);`,
      "b.cjs": `module.exports = 2`,
    },
    [1, 2, "a.ts", "string"],
  ],
  "import syntax beside module.exports": [
    {
      "a.ts": `import b from "./b"; give(b.one);`,
      "b.ts": `import "path"; ${ONE} module.exports = { one };`,
    },
    1,
  ],
  "a module's own __dirname": [
    {
      "a.ts": `import { basename } from "path"; const __dirname = basename(import.meta.url); give(__dirname);`,
    },
    "a.ts",
  ],
  "a file whose only import is inlined stays strict": [
    {
      "a.js": `import { append } from "autoviv"; give([append(null, [1, 2]).size, (function () { return this; })()]);`,
    },
    [1, null],
  ],
  "every way to name a file": [
    {
      "a.ts": `import b from "./b.ts"; import c from "./c.js"; import d from "./d"; import e from "./e"; import f from "./f.mjs";
        import g from "./g.cjs"; import h from "./h.service"; import i from "./i.json"; give([b, c, d, e, f, g, h, i]);`,
      "b.ts": `${ONE} export default one;`,
      "c.ts": `export default 2;`,
      "c.js": `export default "stale build";`,
      "d.tsx": `export default 3;`,
      "e/index.ts": `export default 4;`,
      "f.mts": `export default 5;`,
      "g.cts": `export = 6;`,
      "h.service.ts": `export default 7;`,
      "i.json": "8",
    },
    [1, 2, 3, 4, 5, 6, 7, 8],
  ],
  "JavaScript gets the file that it names": [
    {
      "a.js": `import b from "./b.js"; give(b);`,
      "b.js": `export default "js";`,
      "b.ts": `export default "ts";`,
    },
    "js",
  ],
  "named imports from CommonJS TypeScript": [
    {
      "a.mts": `import { one, two, three } from "./b.cts"; import four, { five } from "./e.ts"; give([one, two, three, four, five]);`,
      "b.cts": `${ONE} export { one }; export * from "./c"; export * from "./d.cjs";`,
      "c.ts": `export const two: number = 2;`,
      "d.cjs": `exports.three = 3;`,
      "e.ts": `export default 4; export const five = 5;`,
      ...COMMONJS,
    },
    [1, 2, 3, 4, 5],
  ],
  "CommonJS is one instance for import and require": [
    {
      "a.mts": `import b from "./b.cts"; import c = require("./b.cts"); give(b === c);`,
      "b.cts": `${ONE} export = { one };`,
    },
    true,
  ],
  "CommonJS requires an ES module and its imports": [
    {
      "a.cts": `import b, { two } from "./b.mjs"; give([b, two]);`,
      "b.mts": `export { one as default } from "./c.mjs"; const __filename = import.meta.url; export const two = __filename.slice(-5);`,
      "c.mjs": `${ONE} export { one };`,
    },
    [1, "b.mts"],
  ],
  "CommonJS imports an ES module that awaits": [
    { "a.cts": `give(import("./b.mts").then((b) => b.one));`, "b.mts": `${ONE} await 0; export { one };` },
    1,
  ],
  "cycles and live bindings": [
    {
      "a.ts": `import { count, bump } from "./b"; export const step = 2; bump(); give(count);`,
      "b.ts": `import { step } from "./a"; export let count; export const bump = () => (count# += step);`,
    },
    2,
  ],
  "a query makes a new instance": [
    {
      "a.ts": `import a from "./b.js?1"; import b from "./b.js?2"; give(a === b);`,
      "b.ts": `export default {};`,
    },
    false,
  ],
  "tsconfig paths, through extends": [
    {
      "a.ts": `import { one } from "@/b"; give(one);`,
      "src/b.ts": `${ONE} export { one };`,
      "tsconfig.json": `{ /* c */ "extends": "./base.json", }`,
      "base.json": { compilerOptions: { paths: { "@/*": ["./src/*"] } } },
    },
    1,
  ],
  "enums, namespaces and parameter properties": [
    {
      "a.ts": `enum E { A = 2 } namespace N { export const b = 3; } class C { constructor(public c?: Map<E, number>) { this.c#[E.A] = N.b; } } give([...new C().c!]);`,
    },
    [[2, 3]],
  ],
  "standard decorators in JavaScript": [
    {
      "a.js": `let m; const tag = (_, { name }) => { m#[name]++; }; class A { @tag f() {} @tag accessor g; } give([...m.keys(), A.name]);`,
    },
    ["f", "g", "A"],
  ],
  "experimental decorators": [
    {
      "a.ts": `let m; const tag = (_, name, index) => { m#[name] = index; }; class A { f(a, @tag b) {} } give([...m]);`,
      ...tsconfig({ experimentalDecorators: true }),
    },
    [["f", 1]],
  ],
  using: [
    {
      "a.js": `let log; { using a = { [Symbol.dispose]: () => log#.push("closed") }; log#.push("open"); } give(log);`,
    },
    ["open", "closed"],
  ],
  "functions and classes keep their names": [
    {
      "a.ts": `new Error(); function f() { class Error {} const f = () => {}; return [Error.name, f.name]; } give(f());`,
    },
    ["Error", "f"],
  ],
  "a function's text stands alone": [
    {
      "a.ts": `const f = () => { const g = (): number => 1; return g(); }; give(new Function("return " + f)()());`,
    },
    1,
  ],
  "JSX with no settings": [{ "a.tsx": `${ONE} export {}; give((<b id={one} />).props);` }, { id: 1 }],
  "JSX with React in scope": [
    { "a.jsx": `const React = { createElement: (tag) => tag }; give(<b />);` },
    "b",
  ],
  "JSX with a pragma": [
    { "a.js": `/** @jsx h */ const h = (tag) => tag; give(<b />);`, ...tsconfig({ jsx: "react-jsx" }) },
    "b",
  ],
  "JSX with jsxFactory": [
    { "a.tsx": `const h = (tag) => tag; give(<b />);`, ...tsconfig({ jsx: "preserve", jsxFactory: "h" }) },
    "b",
  ],
  "JSX with jsxImportSource in a referenced tsconfig": [
    {
      "a.tsx": `give(<b />);`,
      "node_modules/own/jsx-runtime.js": JSX_RUNTIME,
      "tsconfig.json": { files: [], references: [{ path: "./tsconfig.app.json" }] },
      "tsconfig.app.json": { compilerOptions: { jsx: "react-jsx", jsxImportSource: "own" } },
    },
    "own b",
  ],
  "builtins from the tsc plugin's entry": [
    {
      "a.ts": `give([insert(null, 1, 2).size, [merge].length]);`,
      ...tsconfig({ plugins: [{ transform: "autoviv/tsc", builtins: true }] }),
    },
    [1, 1],
  ],
  "installed CommonJS keeps the real require": [
    {
      "a.mjs": `import b from "b"; give(b);`,
      "node_modules/b/index.js": `module.exports = [typeof require.cache, typeof require.extensions];`,
    },
    ["object", "object"],
  ],
  "a mark, CRLF and a hashbang": [
    { "a.ts": `\uFEFF#!/usr/bin/env node\r\nimport "path";\r\n${ONE}\r\ngive(one);\r\n` },
    1,
  ],
  "UTF-16": [
    {
      "a.ts": utf16(`import b from "./b.cjs"; import { c } from "./c.cjs"; ${ONE} give([one, b, c]);`),
      "b.cjs": utf16(`module.exports = "é";`).swap16(),
      "c.cjs": utf16(`${ONE} exports.c = one;`),
    },
    [1, "é", 1],
  ],
  "a legacy code page is refused, except in a comment": [
    {
      "a.ts": Buffer.from(
        `/* é */ give(import("./b.ts").catch(({ reason, column }) => [reason, column]));`,
        "latin1",
      ),
      "b.ts": Buffer.from(`/* é */ "é";`, "latin1"),
    },
    ["This character is not UTF-8. Save the file as UTF-8.", 10],
  ],
  "for await needs a module": [{ "a.js": `for await (const one of [1]) give(one);` }, 1],
  "await using needs a module": [{ "a.ts": `await using a = null; give(typeof module);` }, "undefined"],
  "spaces, # and % in a path": [
    { "a #1 %/a b#.ts": `import { one } from "./b"; give(one);`, "a #1 %/b.ts": `${ONE} export { one };` },
    1,
  ],
  "package.json's imports, and a package's file with no extension": [
    {
      "a.ts": `import { one } from "#lib/b.js"; import pad from "kit/pad"; give([one, pad]);`,
      "lib/b.ts": `${ONE} export { one };`,
      "node_modules/kit/pad.js": `module.exports = 2;`,
      "package.json": { type: "module", imports: { "#lib/*": "./lib/*" } },
    },
    [1, 2],
  ],
  "under baseUrl only TypeScript shadows a package": [
    {
      "a.ts": `import b from "b"; import c from "c"; import d from "d"; give([b, c, d]);`,
      "b.json": `"settings"`,
      "c.js": `module.exports = "settings";`,
      "d.ts": `export default "own";`,
      "node_modules/b/index.js": `module.exports = "b";`,
      "node_modules/c/index.js": `module.exports = "c";`,
      ...tsconfig({ baseUrl: "." }),
    },
    ["b", "c", "own"],
  ],
  "a tsconfig.json in UTF-16": [
    {
      "a.ts": `give(Object.keys(new (class { a?: 1 })()));`,
      "tsconfig.json": utf16(`{ "compilerOptions": { "useDefineForClassFields": false } }`),
    },
    [],
  ],
  "CommonJS without esModuleInterop": [
    {
      "a.ts": `import * as call from "b"; import path, { sep } from "path"; import c from "./c"; give([call(), path.sep === sep, c]);`,
      "c.ts": `export default 3;`,
      "node_modules/b/index.js": `module.exports = () => 1;`,
      ...tsconfig({ module: "commonjs" }),
    },
    [1, true, 3],
  ],
  "a default import of built CommonJS is its exports, unless the importer could not be built": [
    {
      "a.mts": `import b from "./b.js"; import c from "./c.js"; give([b.default, c]);`,
      "b.ts": `export default 1;`,
      "c.ts": `import d from "./d.js"; export default await d;`,
      "d.ts": `export default 2;`,
      ...tsconfig({ module: "nodenext" }),
    },
    [1, 2],
  ],
  "a top-level await makes modules of its importers, whatever tsconfig.json says": [
    {
      "a.ts": `import { one } from "./b"; give([one, typeof __dirname]);`,
      "b.ts": `export * from "./c";`,
      "c.ts": `export const one = await 1;`,
      ...tsconfig({ module: "commonjs" }),
    },
    [1, "string"],
  ],
  "a file that the program writes": [
    {
      "a.ts": `import { writeFileSync } from "fs"; await import("./b").catch(() => {});
        writeFileSync(new URL("b.ts", import.meta.url), "export default 1 as number"); give((await import("./b?2")).default);`,
    },
    1,
  ],
  "a compile error can be caught": [
    {
      "a.mjs": `give(import("./b.ts").catch(({ code, line, column }) => [code, line, column]));`,
      "b.ts": `\nf()#[0] = 1;`,
    },
    ["not-assignable", 2, 4],
  ],
};

describe("loading", () => {
  let results;
  beforeAll(() => {
    const project = createProject();
    const entries = Object.entries(CASES).map(([name, [files]], index) => {
      for (const [file, content] of Object.entries(files)) project.write(`${index}/${file}`, content);
      return [name, pathToFileURL(project.path(`${index}/${Object.keys(files)[0]}`))];
    });
    project.write(
      "main.mjs",
      `let results;
      for (const [name, url] of ${JSON.stringify(entries)}) {
        let result;
        globalThis.give = (value) => (result = value);
        await import(url).catch((error) => give(error.stack));
        results#[name] = await result;
      }
      console.log(JSON.stringify([...results]));`,
    );
    const { stdout, stderr } = project.node([...REGISTER, "main.mjs"]);
    expect(stderr).toBe("");
    results = new Map(JSON.parse(stdout));
  });

  test.each(Object.keys(CASES))("%s", (name) => expect(results.get(name)).toEqual(CASES[name][1]));
});

describe("the entry point", () => {
  test.each([
    ["app.js", `${ONE} console.log(await one);`, {}],
    ["app.ts", `${ONE} console.log(await one);`, COMMONJS],
    ["app.ts", `import "path"; ${ONE} if (require.main === module) console.log(one);`, {}],
    ["script", `#!/usr/bin/env node\n${ONE} console.log(one);`, {}],
  ])("%s: %s", (file, source, files) => {
    expect(run({ [file]: source, ...files }, [file])).toMatchObject({ stdout: "1\n", stderr: "", status: 0 });
  });

  test("--require works too", () => {
    const project = createProject({ "app.ts": `import "./b"; await 0;`, "b.ts": `${ONE} console.log(one);` });
    expect(project.node(["--require", "autoviv/register", "app.ts"])).toMatchObject({
      stdout: "1\n",
      stderr: "",
    });
  });

  test("NODE_OPTIONS and AUTOVIV_BUILTINS work, in a folder with no autoviv", () => {
    const cwd = mkdtempSync(join(tmpdir(), "autoviv-bare-"));
    onTestFinished(() => rmSync(cwd, { recursive: true }));
    writeFileSync(
      join(cwd, "b.cts"),
      `export = [require("autoviv").append, require("@autoviv/runtime").insert];`,
    );
    writeFileSync(
      join(cwd, "a.ts"),
      `import * as runtime from "@autoviv/runtime"; import b from "./b.cts";
      console.log([...b, merge, Object(runtime).merge].map((f) => f.name).join(), insert(null, 1, 2));`,
    );
    const env = {
      NODE_OPTIONS: `--import ${pathToFileURL(installed("autoviv/dist/register.mjs"))}`,
      AUTOVIV_BUILTINS: "1",
    };
    const stdout = "append,insert,merge,merge Map(1) { 1 => 2 }\n";
    expect(createProject().node(["a.ts"], { cwd, env })).toMatchObject({ stdout, stderr: "" });
  });

  test("workers are compiled", () => {
    const files = {
      "app.ts": `import { Worker } from "node:worker_threads"; import { once } from "node:events";
        for (const file of ["./a.js", "./b.cts"]) console.log(...await once(new Worker(new URL(file, import.meta.url)), "message"));`,
      "a.ts": `import { parentPort } from "node:worker_threads"; ${ONE} parentPort!.postMessage(one);`,
      "b.cts": `${ONE} require("node:worker_threads").parentPort.postMessage(one + 1);`,
    };
    expect(run(files, ["app.ts"])).toMatchObject({ stdout: "1\n2\n", stderr: "" });
  });
});

test("a workspace runs from its sources if it is referenced or not built, and else from its build", () => {
  const workspace = (name, manifest) => ({
    [`${name}/package.json`]: { name, type: "module", ...manifest },
    [`${name}/tsconfig.json`]: { compilerOptions: { outDir: "dist" }, include: ["src"] },
    [`${name}/src/index.ts`]: `export default "source" as string;`,
  });
  const project = createProject({
    ...workspace("a", { exports: "./dist/index.js" }),
    ...workspace("b", { main: "dist/index.js" }),
    ...workspace("c", { exports: "./dist/index.js" }),
    "a/dist/index.js": `export default "stale";`,
    "c/dist/index.js": `export default "built";`,
    "app/tsconfig.json": { compilerOptions: { module: "esnext" }, references: [{ path: "../a" }] },
    "app/main.ts": `import a from "a"; import b from "b"; import c from "c"; console.log(a, b, c);`,
    "node_modules/.keep": "",
  });
  for (const name of "abc") symlinkSync(project.path(name), project.path(`node_modules/${name}`), "junction");
  expect(project.node([...REGISTER, "app/main.ts"])).toMatchObject({
    stdout: "source source built\n",
    stderr: "",
  });
});

test("a later run repeats the warnings, and sees an edit to a file that was only inlined", () => {
  const project = createProject({
    "app.mts": `import { E } from "./e.mjs"; const o = {}; if (!o) o#["k"] = 1; console.log(E.A);`,
    "e.mts": `export declare const enum E { A = 1 }`,
    "node_modules/.keep": "",
    ...tsconfig({ types: [], lib: ["es5"] }),
  });
  const run = () => project.node([...REGISTER, "app.mts"]);
  const stderr = expect.stringMatching(/^\S+app\.mts:1:\d+: warning: .*\[plain-object\]\n\n.*\n.*\n$/);
  expect(run()).toMatchObject({ stdout: "1\n", stderr });
  expect(readdirSync(project.path("node_modules/.cache/autoviv"))).not.toEqual([]);
  expect(run()).toMatchObject({ stdout: "1\n", stderr });
  project.write("e.mts", `export declare const enum E { A = 2 }`);
  expect(run()).toMatchObject({ stdout: "2\n", stderr });
});

test("a stack trace has the user's lines and columns", () => {
  const files = {
    "a #/app.ts": `\uFEFFimport { b } from "./b.cts";\r\nenum E { A }\r\nlet m: any; m#["é"]#[E.A] = b();`,
    "a #/b.cts": `type T = 1;\n\nexport function b(m?: any) { m#[1]#.push(require("./c.js").c()); }`,
    "a #/c.js": `let m;\nexports.c = () => { m#[1]#[2]++; throw new Error("boom"); };`,
  };
  const { stderr, status } = run(files, ["a #/app.ts"]);
  const frames = stderr.match(/(?<=^ +at .*\/)(?:app|b|c)\.\w+:\d+:\d+/gm);
  expect(frames).toEqual(["c.js:2:40", "b.cts:3:60", "app.ts:3:29"]);
  expect(stderr).toContain(`m#[1]#[2]++; throw new Error("boom")`);
  expect(status).toBe(1);
});

describe("a mistake prints its code frame and no stack", () => {
  test.each([
    ["in the entry point", { "app.ts": `let m;\nm#.has(1);` }, "app.ts:2:2", "[unknown-container]"],
    [
      "in an imported file",
      { "app.ts": `import "./b";`, "b.ts": `f()#[0] = 1;` },
      "b.ts:1:4",
      "[not-assignable]",
    ],
    [
      "in a required file",
      { "app.ts": `require("./b");`, "b.js": `f()#[0] = 1;` },
      "b.js:1:4",
      "[not-assignable]",
    ],
    [
      "of plain syntax",
      { "app.ts": `import "./b.js";`, "b.js": `\r\n"é"; let = = 1;` },
      "b.js:2:12",
      "[syntax]",
    ],
    [
      "that only the transformer sees",
      { "app.ts": `let m; m#[1]#[2] = 3; let a, a; export {};` },
      "app.ts:1:30",
      "already been declared",
    ],
    ["a space before #", { "app.ts": `let m;\nm #["k"] = 1;` }, "app.ts:2:3", "must touch its operand"],
    [
      "in a worker",
      { "app.ts": `new (require("worker_threads").Worker)("./b.ts");`, "b.ts": `f()#[0] = 1;` },
      "b.ts:1:4",
      "[not-assignable]",
    ],
  ])("%s", (_, files, position, reason) => {
    const { status, stdout, stderr } = run(files, ["app.ts"]);
    const [first, ...frame] = stderr.trimEnd().split("\n");
    expect(first).toContain(`${position}: `);
    expect(first).toContain(reason);
    expect(frame.join("\n")).toMatch(/^(\n[ >] \d \|.*)+\n +\| +\^$/);
    expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  });

  test("in tsconfig.json", () => {
    const { status, stderr } = run({ "app.ts": "", "tsconfig.json": { extends: "./gone.json" } }, ["app.ts"]);
    expect(stderr).toMatch(/^\S+tsconfig\.json: .*gone\.json.*\n$/);
    expect(status).toBe(1);
  });
});

test("node --test runs tests, and reports a failure at the user's line", () => {
  const files = {
    "a.test.ts": `import test from "node:test"; import assert from "node:assert"; import { one } from "./one";
test("passes", () => assert.equal(one, 1));
test("fails", () => { let m: any; m#[1]#[2] = 3; throw new Error("boom"); });`,
    "one.ts": `${ONE} export { one };`,
  };
  const { stdout, status } = run(files, ["--test", "--test-reporter=tap", "a.test.ts"]);
  expect(stdout).toMatch(/# pass 1\n# fail 1\n/);
  expect(stdout).toContain("a.test.ts:3:56");
  expect(status).toBe(1);
});
