import { readdirSync } from "node:fs";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { execute } from "../../../test/support/execute.js";
import { samplePrograms } from "../../../test/support/programs.js";
import { readText } from "../../../test/support/read-text.js";
import { transform } from "../src/index.ts";

const compile = (source, filename = "a.js", options = {}) => transform(source, { filename, ...options }).code;
const fixtures = new URL("fixtures/", import.meta.url);

test.each(readdirSync(fixtures).filter((file) => file.includes(".input.")))("%s", async (file) => {
  const code = compile(readText(new URL(file, fixtures)), file);
  await expect(code).toMatchFileSnapshot(`fixtures/${file.replace(".input.", ".output.")}`);
});

test("a statement reads like hand-written code", () => {
  expect(compile("m#[k] = 1;")).toBe("(m ??= new Map()).set(k, 1);");
});

test("temporaries do not part JSDoc from its declaration", () => {
  expect(compile("let m;\n/** Doc. */\nexport const a = m#[f()]#(1);")).toContain(
    "let _key; /** Doc. */\nexport const a",
  );
});

describe("dialects", () => {
  const site = "\nlet m; m#[1] = 2;";
  test.each([
    ["a.mts", "const f = <T,>(x: T) => <T>x;"],
    ["a.cts", "import fs = require('fs'); export = fs;"],
    ["a.tsx", "const a = <T,>(x: T) => <b>{x as string}</b>;"],
    ["a.jsx", "const a = <b>it's</b>;"],
    ["a.js", "a < b > (c);"],
    ["a.cjs", "with (a) return 010;"],
    ["a.js", "var await, package;"],
    ["a.mjs", 'import data from "./a.json" with { type: "json" }; await using file = data;'],
    ["a.js", "export @sealed class A { @bound accessor x = 1; }"],
    ["a.ts", "@Component({}) export class A { constructor(@Inject(B) private b: B) {} @a().b c = 1; }"],
    ["a.js", "#!/usr/bin/env node a#[b]"],
    ["a.js", "\uFEFF#!/usr/bin/env node"],
    [undefined, "let a: string;"],
  ])("%s: %s", (filename, before) => {
    expect(transform(before + site, { filename }).code).toBe(
      `${before}\nlet m; (m ??= new Map()).set(1, 2);`,
    );
  });

  test("a site is the value of export =", () => {
    expect(compile("const m = f(); export = m#[k]", "a.cts")).toBe("const m = f(); export = m.get(k)");
  });

  test("a decorator keeps its shape", () => {
    expect(compile("const m = f(); @(m#[k]) class A {}", "a.ts")).toBe(
      "const m = f(); @(m.get(k)) class A {}",
    );
  });
});

describe("files that come back untouched", () => {
  test.each([
    'const a = "m#[k]", b = /x#[y]/, c = `z#.${a}`; // m#[k]',
    "class A { #x; f(o) { return #x in o && this.#x; } }",
    "// @flow\nfunction f(x: ?number) { m#[x] = 1; }",
    "const tuple = #[1, 2];",
    'import { append } from "autoviv"; export const f = append;',
    'import { append } from "autoviv"; append(null, [1, 2]); const = 1;',
    'import { append } from "other"; append(null, 1);',
  ])("%s", (source) => {
    expect(transform(source, { filename: "a.js" })).toEqual({ code: source, map: null, warnings: [] });
  });
});

describe("imports", () => {
  const call = "f(append(m, [1, 2]));";
  test.each([
    ['import { append } from "autoviv";', "a.mjs", ""],
    ['import { append } from "autoviv";', "a.ts", "export {};"],
    ['import "a"\nimport { append } from "autoviv";', "a.js", 'import "a"\n;'],
    [
      'import { append, merge, insert } from "autoviv"; g(merge);',
      "a.js",
      'import { merge } from "autoviv"; g(merge);',
    ],
    [
      'import { append } from "autoviv"; type T = typeof append;',
      "a.ts",
      'import { append } from "autoviv"; type T = typeof append;',
    ],
    [
      'import { append } from "autoviv"; export { append };',
      "a.js",
      'import { append } from "autoviv"; export { append };',
    ],
    ['const { append } = require("autoviv");', "a.cjs", ""],
  ])("%s in %s", (before, filename, expected) => {
    expect(compile(`${before}\n${call}`, filename).split(/\n(?!.*\n)/)[0]).toBe(expected);
  });

  test.each([
    ["a.js", "f(merge(m, n));", 'import { merge } from "autoviv"; f(merge(m, n));'],
    [
      "a.js",
      '"use strict"; exports.m = merge(m, n);',
      '"use strict"; const { merge } = require("autoviv"); exports.m = merge(m, n);',
    ],
  ])("a builtin that is not inlined is imported: %s %s", (filename, source, expected) => {
    expect(compile(source, filename, { builtins: true })).toBe(expected);
  });
});

test("names that eval or with could change are read once", async () => {
  const source = `let m, k = "a"; m#[k] += (eval("k = 'b'"), 1);
    var reads = 0; with ({ get key() { return reads++; }, Map: null }) { var n; n#[key]++; }
    log(m, n, reads);`;
  expect(await execute(compile(source, "a.cjs"), { script: true })).toEqual([
    "Map(1) { 'a' => 1 } Map(1) { 0 => 1 } 1",
  ]);
});

test("a class gets no name from a temporary", async () => {
  expect(await execute(compile('let m; log((m#["a"] = class {}).name);'))).toEqual(["''"]);
});

test("the source map leads from each of the user's words and strings to its column", () => {
  for (const { source } of samplePrograms(20)) {
    const { code, map } = transform(source.replaceAll("\n", "\r\n"), { filename: "a.js" });
    const traced = new TraceMap(map);
    const sourceLines = source.split("\n");
    const tokens = code.split("\n").flatMap((text, index) =>
      [...text.matchAll(/\b(see|amount|holder|\w+Key)\b|"(value|effect)"/g)].map((match) => ({
        line: index + 1,
        column: match.index,
        text: match[0],
      })),
    );
    const found = tokens.map((token) => {
      const { line, column } = originalPositionFor(traced, token);
      return sourceLines[line - 1].slice(column, column + token.text.length);
    });
    expect(found).toEqual(tokens.map(({ text }) => text));
  }
});
