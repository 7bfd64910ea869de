import { CompileError, transform } from "@autoviv/compiler";
import { describe, expect, test } from "vitest";
import { execute } from "../../../test/support/execute.js";
import { adopt, SKIP_REASONS } from "../src/index.ts";
import { adoptCases, DRIVER } from "./adopt-cases.js";

// The programs before adoption need these on a Node that lacks them.
Map.prototype.getOrInsertComputed ??= function (key, compute) {
  if (!this.has(key)) this.set(key, compute(key));
  return this.get(key);
};
Map.prototype.getOrInsert ??= function (key, value) {
  return this.getOrInsertComputed(key, () => value);
};

const run = (source, filename) => execute(transform(source, { filename }).code + DRIVER, { filename });
const apply = (source, { start, end, text }) => source.slice(0, start) + text + source.slice(end);

describe.each(adoptCases)("$name", ({ source, expected, reasons, filename }) => {
  test("gives the short form, or says why not", () => {
    const { code, skips, rewrites } = adopt(source, { filename });
    expect(code).toBe(expected);
    expect(skips.map(({ reason }) => reason)).toEqual(reasons);
    expect(rewrites.reduceRight(apply, source)).toBe(expected);
    expect(adopt(code, { filename }).rewrites).toEqual([]);
  });

  if (expected === source) return;

  test("does what it did before, also with any one rewrite alone", async () => {
    const before = await run(source, filename);
    expect(before.some((line) => /^'\w*Error'/.test(line))).toBe(false);
    const partial = adopt(source, { filename }).rewrites.map((rewrite) => apply(source, rewrite));
    for (const code of new Set([expected, ...partial])) expect(await run(code, filename)).toEqual(before);
  });

  test("keeps CRLF and tabs", () => {
    const restyle = (text) =>
      text.replaceAll("\n", "\r\n").replace(/^(?: {2})+/gm, (indent) => "\t".repeat(indent.length / 2));
    expect(adopt(restyle(source), { filename }).code).toBe(restyle(expected));
  });
});

// The cases for Svelte and for helpers have files of their own.
test("every reason for a skip has a case", () => {
  expect(new Set(adoptCases.flatMap(({ reasons }) => reasons))).toEqual(
    new Set(Object.keys(SKIP_REASONS).filter((reason) => reason !== "svelte" && reason !== "factory")),
  );
});

test("a nested run is one rewrite of several sites, and a skip is placed in the original", () => {
  const run =
    "if (!a.has(k)) a.set(k, new Map());\nif (!a.get(k).has(j)) a.get(k).set(j, []);\na.get(k).get(j).push(1)";
  const skipped = "if (!b.has(f())) b.set(f(), []);";
  const source = `start();\n${run};\n  ${skipped}\n`;
  const { rewrites, skips } = adopt(source);
  expect(rewrites).toMatchObject([{ start: "start();\n".length, sites: 2 }]);
  expect(skips).toMatchObject([{ line: 5, column: 3, reason: "effects" }]);
  expect(source.slice(skips[0].start, skips[0].end)).toBe(skipped);
});

test("JSX, a hashbang and a byte-order mark are kept", () => {
  const around = (code) => `\uFEFF#!/usr/bin/env node\n${code}\nconst p = <p>C# (a ??= []).push(1)</p>;\n`;
  expect(adopt(around("(a ??= []).push(<b />);"), { filename: "a.jsx" }).code).toBe(
    around("a#.push(<b />);"),
  );
});

test("a variable stays where eval or with could see it", () => {
  const idiom = "var list = m.get(k); if (!list) m.set(k, list = []); list.push(1);";
  expect(adopt(`${idiom} eval(code);`).code).toBe("var list = m#[k]#([]); list.push(1); eval(code);");
  expect(adopt(`with (scope) { ${idiom} }`, { filename: "a.cjs" }).rewrites).toEqual([]);
});

test.each([
  ["let a = ;\n", "syntax", 1],
  ["ok();\nf()#.push(1);\n", "not-assignable", 2],
  [`x = ${"[".repeat(50_000)}${"]".repeat(50_000)}`, "too-large", 1],
])("a file with a mistake is refused (%#)", (source, code, line) => {
  const attempt = () => adopt(source, { filename: "a.js" });
  expect(attempt).toThrow(CompileError);
  expect(attempt).toThrow(expect.objectContaining({ code, line, file: "a.js" }));
});

test("type arguments stay where they are the only use of an import", () => {
  const source = `import type { A, B } from "./types";
    export const f = (a: A) => (a.items ??= new Set<B>()).add(a.b);
    export const g = (a: A) => (a.all ??= new Set<A>()).add(a);`;
  expect(adopt(source, { filename: "a.ts" }).rewrites.map(({ text }) => text)).toEqual([
    "a.items#(new Set<B>())",
    "a.all#",
  ]);
});

test("a run of many levels collapses", () => {
  const level = (n) =>
    `let m${n + 1} = m${n}.get(k);\nif (!m${n + 1}) m${n}.set(k, (m${n + 1} = new Map()));\n`;
  const source = `${Array.from({ length: 40 }, (_, n) => level(n)).join("")}m40.set(k, v);\n`;
  expect(adopt(source).code).toBe(`m0${"#[k]".repeat(41)} = v;\n`);
});
