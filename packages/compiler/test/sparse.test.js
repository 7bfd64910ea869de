// Leaving function bodies unparsed must change nothing that a program does.
import { eachMapping, TraceMap } from "@jridgewell/trace-mapping";
import { describe, expect, test } from "vitest";
import { errorCases, runCases } from "../../../test/support/cases.js";
import { execute } from "../../../test/support/execute.js";
import { samplePrograms } from "../../../test/support/programs.js";
import { compileSparsely } from "../../../test/support/sparse.js";
import { analyzeSparsely, transform } from "../src/index.ts";
import { skim } from "../src/syntax/skim.ts";

const skips = ({ analysis }) => analysis?.tree.skipped.ranges.length > 0;

test("generated programs do what the model says", async () => {
  const options = { filename: "case.js" };
  let skipping = 0;
  for (const { source, output } of samplePrograms(300)) {
    const compiled = compileSparsely(source, options);
    skipping += skips(compiled);
    expect(await execute(compiled.code), compiled.code).toEqual(output);
  }
  expect(skipping).toBeGreaterThan(250);
});

test("the conformance cases have the same results and errors", async () => {
  for (const testCase of runCases) {
    const { code } = compileSparsely(testCase.source, testCase);
    if (code !== transform(testCase.source, testCase).code)
      expect(await execute(code, testCase), testCase.name).toEqual(testCase.output);
  }
  for (const { source, error, ...options } of errorCases)
    expect(analyzeSparsely(source, options, 0).errors[0], options.name).toMatchObject(error);
});

test.each([
  "k = 2",
  "k++",
  "++\nk",
  "[k] = [2]",
  "[...k] = [2]",
  "({ k } = { k: 2 })",
  "({ a: k = 2 } = {})",
  "(k) = 2",
  "k /* . */ = 2",
  "// a.\nk = 2",
  "for (k of [2]);",
  "`${(k = 2)}`",
  "arguments[0] = 2",
  'eval("\\x6b = 2")',
])("a skipped body that holds %j makes the name unstable", async (write) => {
  const source = `const m = new Map(); (function (k) { const move = () => { ${write}; return 5; }; m#[k] += move(); })(1); log(m);`;
  const compiled = compileSparsely(source, { filename: "a.cjs" });
  expect(skips(compiled)).toBe(true);
  expect(await execute(compiled.code, { script: true })).toEqual(["Map(1) { 1 => 5 }"]);
});

test.each([
  ["an escaped name", "let k = 1; const move = () => { \\u006b = 2; return 5; }; m#[k] += move();"],
  ["a block that looks like a body", "const k = 0; (() => { String()\n{ var k = 1; } m#[k] += 5; })();"],
  [
    "a global named as a temporary",
    "globalThis._key = 5; const f = () => { return _key; }; m#[Number(1)] += f();",
  ],
  [
    "a renamed macro",
    'import { append as add, insert } from "autoviv"; const f = () => { add(m, [1, 5]); }; insert(m, 1, 0); f();',
  ],
  [
    "a macro that is replaced",
    'let { insert: put } = require("autoviv"); (() => { put = () => m.set(1, 5); })(); put(m, 0, 0);',
  ],
])("%s is not missed", async (_, text) => {
  const { code } = compileSparsely(`const m = new Map(); ${text} log(m); export {};`, { filename: "a.js" });
  expect(await execute(code)).toEqual(["Map(1) { 1 => 5 }"]);
});

test("a warning that goes by a constructor is not lost", () => {
  const source = "class A { constructor() { this.by = {}; } f() { g(); } add(k) { this.by#[k]#.push(1); } }";
  expect(analyzeSparsely(source, {}, 0).warnings).toMatchObject([{ code: "plain-object" }]);
});

describe("the skim", () => {
  test.each([
    "a = b / c# / d",
    "a = /[/#]#/g.x#",
    "if (a) /}#/.x#",
    "a.if(b) / c# / d",
    "a?.return / c# / d",
    "this.#in / c# / d",
    "a = 1.\nreturn /#/.x#",
    "a++ / c# / d",
    "a = ++/#/.x#",
    "a! / c# / d",
    "a\n!/#/.x#",
    "f(...typeof /#/.x#)",
    "a = `#${{ b: `}#` }}#${c#}`",
    "a = '\\'#' /* # */ // #\n+ c#",
    "#!/bin/x # '\nc#",
    "a << b < c#",
  ])("finds the one operator in %j", (source) => {
    expect(skim(source, true).hashes).toEqual([source.search(/(?<=[cx])#/)]);
  });

  test.each([
    "{} /#/",
    "let a\n/#/",
    "a > /#/",
    "await /#/",
    "for await (a of b) /#/",
    "f(<p>it's #</p>)",
    "a <!-- #",
    "a\u00A0/#/",
    "'a\n'",
    "`${",
    "/* #",
    "f(}",
  ])("gives up at %j", (source) => expect(skim(source, true)).toBeUndefined());

  test("finds bodies after a return type", () => {
    const source = "function f(): Map<A, { a: B }> { a } class C { g<T>(t: T): T[] { b } h() { c# } }";
    const { analysis } = compileSparsely(source.replace("{ a: B }", "B"), { filename: "a.ts" });
    expect(analysis.tree.skipped.ranges).toHaveLength(2);
    expect(compileSparsely(source, { filename: "a.ts" }).code).toContain("h() { c ??= new Map() }");
  });
});

test("a source map has one position for a comment, a string or an operator", () => {
  const { map } = transform('f(m#); /* a b */ x >>>= "c d" && -y;', { filename: "a.js" });
  const columns = [];
  eachMapping(new TraceMap(map), ({ originalColumn }) => columns.push(originalColumn));
  expect(columns.filter((column) => column > 6)).toEqual([7, 17, 19, 24, 30, 33, 34, 35]);
});
