import { beforeAll, describe, expect, test } from "vitest";
import { createProject, installed } from "../../../test/support/project.js";

const transform = (options = {}) => ({ "\\.[cm]?[jt]sx?$": ["autoviv/jest", options] });

/** Runs Jest and gives its JSON report. */
function jest(project, args = [], nodeFlags = []) {
  const flags = ["--json", "--runInBand", "--no-watchman", "--cacheDirectory", project.path(".cache")];
  const { stdout, stderr } = project.node([...nodeFlags, installed("jest/bin/jest.js"), ...flags, ...args]);
  expect(stdout, stderr).toMatch(/^\{/);
  const report = JSON.parse(stdout);
  const suite = (name) => report.testResults.find((result) => result.name === project.path(name));
  return { suite, coverage: (file) => report.coverageMap[project.path(file)] };
}

const PASSED = { status: "passed", message: "" };

const TALLY = `import { insert } from "autoviv";
enum Unit { One = 1 }
export function tally(words: string[]) {
  let counts: Map<string, number> | undefined;
  for (const word of words) counts#[word] += Unit.One;
  if (words.length > 99) {
    counts#["many"] = 1;
  }
  return counts;
}
export function neverCalled(table?: Map<string, Map<string, number>>) {
  return insert(table, "a", "b", 1);
}
/* c8 ignore next 4 */
/* istanbul ignore next */
export function ignored(list?: number[]) {
  list#.push(1);
}
`;
const TALLY_TEST = `import { tally } from "./tally";
test("counts", () => expect([...tally(["a", "b", "a"])!]).toEqual([["a", 2], ["b", 1]]));`;
const THROWS = `type T = 1;\ntest("throws", () => { let m: any; m#[1]#[2] = 3; throw new Error("boom"); });`;

/** The lines on which something starts that never ran. */
function missedLines(counts, locations) {
  const missed = Object.keys(counts).filter((id) => counts[id] === 0);
  return missed.map((id) => (locations[id].loc ?? locations[id]).start.line);
}

describe("autoviv/jest in CommonJS mode", () => {
  const SUITES = {
    "tally.test.ts": TALLY_TEST,
    "group.test.ts": `import { group } from "./group"; test("groups", () => expect(group(["a", "a"]).get("a").get(1)).toEqual(["a", "a"]));`,
    "jsx.test.tsx": `import { renderToStaticMarkup } from "react-dom/server";
      test("renders", () => { let m: any; m#["k"]++; expect(renderToStaticMarkup(<b>{m.get("k")}</b>)).toBe("<b>1</b>"); });`,
    "mock.test.ts": `import { query } from "./db";
      import { report } from "./report";
      const rows = ["fake"];
      jest.mock("./db", () => { let db: any; db#.query = jest.fn(() => rows); return db; });
      test("is hoisted", () => { expect(report()).toBe("fake"); expect(query).toHaveBeenCalledTimes(1); });`,
    "globals.test.ts": `import { report } from "./report";
      import { query } from "./db";
      import { expect, jest as j, test } from "@jest/globals";
      j.unmock("./report").mock("./db");
      test("automocks", () => { j.mocked(query).mockReturnValue(["auto"]); expect(report()).toBe("auto"); });`,
    "script.test.js": `"use strict"
      const { report } = require("./report")
      let seen
      jest.mock("./db", () => ({ query: () => ["plain"] }))
      ;[report()].forEach((row) => seen#.push(row))
      test("is hoisted with no semicolons", () => expect(seen).toEqual(["plain"]))
      test("is hoisted in a block", () => {
        jest.resetModules()
        const { query } = require("./db")
        jest.unmock("./db")
        expect(query()).toEqual(["real"])
      })`,
    "spy.test.ts": `import * as db from "./db";
      import { report } from "./report";
      test("spies on an export", () => {
        const spy = jest.spyOn(db, "query").mockReturnValue(["spied"]);
        expect(report()).toBe("spied");
        spy.mockRestore();
        expect(report()).toBe("real");
      });
      test("imports dynamically", async () => expect((await import("./db")).default).toBe("db"));
      test("has import.meta", () => expect(import.meta.filename).toBe(__filename));`,
    "constant.test.ts": `import { query } from "./db";
      const HOUR = 60 * 60;
      jest.mock("./db", () => ({ query: jest.fn().mockReturnValue(HOUR) }));
      test("hoists a computed constant", () => expect(query()).toBe(3600));`,
    "replace.test.ts": `import * as db from "./db"; import * as os from "node:os";
      test("replaces and spies", () => {
        jest.replaceProperty(db, "default", "other");
        jest.spyOn(os, "homedir").mockReturnValue("home");
        expect([db.default, os.homedir()]).toEqual(["other", "home"]);
      });`,
    "factory.test.tsx": `import { query } from "./db"; import { report } from "./report";
      const late = jest.fn(() => "late");
      const tag = (value: unknown) => {};
      jest.mock("./db", () => { @tag class A {} return { query: () => [late(), A.name, (<b><i /><i /></b>).type] }; });
      const factory = () => ({ report: () => "named" });
      test("a factory may use outer names and helpers", () => expect(query()).toEqual(["late", "A", "b"]));
      test("or be named", () => { jest.resetModules(); jest.mock("./report", factory); expect(require("./report").report()).toBe("named"); });`,
    "syntax.test.ts": `import path = require("node:path"); import five from "./five"; export * as db from "./db";
      namespace N { export let a = 1; } namespace N { export const b = ++a; }
      test("has all of TypeScript", () => {
        let log: any;
        { using a = { [Symbol.dispose ?? Symbol.for("Symbol.dispose")]: () => log#.push("closed") } as any; }
        expect([path.basename("a/b"), five, N.a, N.b, log]).toEqual(["b", 5, 2, 2, ["closed"]]);
      });`,
    "nest/metadata.test.ts": `import { Db, Role, Options } from "./parts";
      const seen: unknown[] = [];
      Object.assign(Reflect, { metadata: (_: string, types: unknown) => () => void seen.push(types) });
      const injectable = (_: unknown) => {};
      @injectable class Service { constructor(db: Db, role: Role, options: Options) {} }
      test("has metadata", () => expect(seen).toEqual([[Db, String, Object]]));`,
    "wide.test.ts": Buffer.from(
      `\uFEFFtest("é", () => { let m: any; m#["é"]++; expect([...m]).toEqual([["\\xe9", 1]]); });`,
      "utf16le",
    ),
    "builtins.test.js": `test("builtins", () => expect([insert(null, 1, 2).size, typeof merge]).toEqual([1, "function"]));`,
  };
  const project = createProject({
    "package.json": {
      jest: {
        transform: transform({ builtins: true }),
        collectCoverageFrom: ["tally.ts", "group.ts", "hints.ts"],
        coverageReporters: ["json"],
      },
    },
    "tally.ts": TALLY,
    "group.ts": `export function group(words: string[], m?: any) { for (const w of words) m#[w]#[w.length]#.push(w); return m; }`,
    "db.ts": `export const query = (): string[] => ["real"]; export default "db";`,
    "report.ts": `import { query } from "./db"; export const report = () => query().join();`,
    "five.ts": `export = 5;`,
    "nest/tsconfig.json": {
      compilerOptions: { experimentalDecorators: true, emitDecoratorMetadata: true, types: [], lib: ["es5"] },
    },
    "nest/parts.ts": `export class Db {} export enum Role { A = "a" } export interface Options {}`,
    "hints.ts": `/*istanbul ignore next*/
      export const unused = () => 1;
      export function guarded(/* istanbul ignore next */ x: number = 1) {
        try { return x; } catch (error) /* istanbul ignore next */ { return 2; }
      }`,
    "hints.test.ts": `import { guarded } from "./hints"; test("runs", () => expect(guarded(2)).toBe(2));`,
    "throws.test.ts": THROWS,
    "mistake.test.ts": `let m;\nm#.has(1);`,
    ...SUITES,
  });
  let report;
  beforeAll(() => void (report = jest(project, ["--coverage"])));

  test.each(Object.keys(SUITES))("%s", (name) => expect(report.suite(name)).toMatchObject(PASSED));

  test("a failure points at the user's line and column", () => {
    expect(report.suite("throws.test.ts").message).toContain("throws.test.ts:2:57");
  });

  test("a compile error has its code frame and no stack", () => {
    const { message } = report.suite("mistake.test.ts");
    expect(message).toMatch(/mistake\.test\.ts:2:2: .*\[unknown-container\][^]*> 2 \| m#\.has\(1\);/);
    expect(message).not.toMatch(/^\s+at /m);
  });

  test("Babel's coverage is on the user's lines", () => {
    const { s, statementMap, f, fnMap } = report.coverage("tally.ts");
    expect(missedLines(s, statementMap)).toEqual([7, 12]);
    expect(missedLines(f, fnMap)).toEqual([11]);
  });

  test("a test can cover every branch that # adds", () => {
    const counts = Object.values(report.coverage("group.ts").b).flat();
    expect(Math.min(...counts)).toBe(1);
  });

  test("every coverage hint is kept", () => {
    const { s, f, b } = report.coverage("hints.ts");
    expect(Math.min(...[s, f, b].flatMap(Object.values).flat())).toBe(1);
  });

  test("V8's coverage is on the user's lines", () => {
    const { s, statementMap } = jest(project, ["tally", "--coverage", "--coverageProvider=v8"]).coverage(
      "tally.ts",
    );
    expect(missedLines(s, statementMap)).toEqual([7, 8, 11, 12, 13]);
  });
});

test("autoviv/jest in ESM mode", () => {
  const project = createProject({
    "package.json": { type: "module", jest: { transform: transform(), extensionsToTreatAsEsm: [".ts"] } },
    "tally.ts": TALLY,
    "old.cjs": `exports.list#.push(1);`,
    "db.ts": `export const query = () => "real";`,
    "esm.test.ts": `import { jest } from "@jest/globals"; import old from "./old.cjs"; ${TALLY_TEST}
      jest.unstable_mockModule("./db", () => ({ query: () => "fake" }));
      const { query } = await import("./db");
      test("is a module", () => expect([query(), typeof require, old.list]).toEqual(["fake", "undefined", [1]]));`,
  });
  expect(jest(project, [], ["--experimental-vm-modules"]).suite("esm.test.ts")).toMatchObject(PASSED);
});

test("the cache key changes with everything that changes the output", () => {
  const script = `const { createTransformer } = require("autoviv/jest");
    const key = (options, text, path, request) => createTransformer(options).getCacheKey(text, require("path").resolve(path), request);
    const keys = [key({}, "a", "a.tsx", {}), key({}, "a", "a.tsx", {}), key({}, "b", "a.tsx", {}), key({}, "a", "b.tsx", {}),
      key({ builtins: true }, "a", "a.tsx", {}), key({}, "a", "a.tsx", { instrument: true }), key({}, "a", "a.tsx", { supportsStaticESM: true })];
    require("fs").writeFileSync("tsconfig.json", '{ "compilerOptions": { "jsxFactory": "h" } }');
    keys.push(key({}, "a", "a.tsx", {}));
    console.log(keys.map((key) => keys.indexOf(key)).join());`;
  expect(createProject().node(["-e", script])).toMatchObject({ stdout: "0,0,2,3,4,5,6,7\n", stderr: "" });
});

test("babel-jest with autoviv/babel hoists mocks, and keeps positions and coverage", () => {
  const presets = [["@babel/preset-env", { targets: { node: "current" } }], "@babel/preset-typescript"];
  const project = createProject({
    "package.json": { jest: { collectCoverageFrom: ["tally.ts"], coverageReporters: ["json"] } },
    "babel.config.json": { presets, plugins: ["autoviv/babel"] },
    "tally.ts": TALLY,
    "db.ts": `export const rows = ["real"];`,
    "tally.test.ts": `import { rows } from "./db"; ${TALLY_TEST}
      jest.mock("./db", () => { let db: any; db#.rows#.push("fake"); return db; });
      test("is hoisted", () => expect(rows).toEqual(["fake"]));`,
    "throws.test.ts": THROWS,
  });
  const report = jest(project, ["--coverage"]);
  const { s, statementMap } = report.coverage("tally.ts");
  expect(report.suite("tally.test.ts")).toMatchObject(PASSED);
  expect(report.suite("throws.test.ts").message).toContain("throws.test.ts:2:57");
  expect(missedLines(s, statementMap)).toEqual([7, 12]);
});
