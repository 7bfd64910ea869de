import { describe, expect, test } from "vitest";
import { execute } from "../../../test/support/execute.js";
import { transform } from "../src/index.ts";

const warningsOf = (source) => transform(source, { filename: "a.ts" }).warnings;

function mended(source) {
  const { edits } = warningsOf(source)[0].fixes[0];
  return edits.reduceRight(
    (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
    source,
  );
}

test("a warning has its place and a frame, and the file still compiles", () => {
  const { code, warnings } = transform("const groups = {};\ngroups#[k]#.push(v);", { filename: "a.js" });
  expect(code).toContain("groups.get(");
  expect(warnings).toMatchObject([{ code: "plain-object", file: "a.js", line: 2, column: 7 }]);
  expect(warnings[0].message).toBe(
    "a.js:2:7: warning: `#[…]` is a map entry, and `groups` is a plain object. Write `groups[k]#`. [plain-object]\n\n" +
      "  1 | const groups = {};\n> 2 | groups#[k]#.push(v);\n    |       ^",
  );
});

describe("#[key] on a plain object or an array", () => {
  test.each([
    ["const g = {}; g#[1]#.push(2); log(g);", "{ '1': [ 2 ] }"],
    ["let g = [] as number[]; g#[0]++; log(g);", "[ 1 ]"],
    ["var g = {}; g = { a: 1 }; g#[1] += 2; log(g);", "{ '1': 2, a: 1 }"],
    ["const g = Object.create(null); g#[1] = 2; log(g[1]);", "2"],
    ["const o = { g: {} }; o.g#[1]#.add(2); log(o.g);", "{ '1': Set(1) { 2 } }"],
    ["function f(g = {}) { g#[1]--; log(g); } f();", "{ '1': -1 }"],
    ["new (class { #g = {}; f = () => log(++this.#g#[1]); })().f();", "1"],
    ["new (class { constructor() { this.g = []; } f() { log(++this.g#[1]); } })().f();", "1"],
  ])("%s is warned about, and its fix runs", async (source, output) => {
    expect(warningsOf(source).map(({ code }) => code)).toEqual(["plain-object"]);
    expect(await execute(transform(mended(source)).code, { filename: "a.ts" })).toEqual([output]);
  });

  test.each([
    "const g = {}; g[k]#.push(1); g#.a = 1;",
    "const g = { get() {}, set() {} }; g#[k]++;",
    "const g = { ...store }; g#[k]++;",
    "let g = {}; g = new Map(); g#[k]++;",
    "let g = []; [g] = maps; g#[k]++;",
    "const g = {}; (g) => g#[k]++;",
    "const o = { g: {}, ...other }; o.g#[k]++;",
    "const o = { g: {} }; o.g = new Map(); o.g#[k]++;",
    "class A { g = {}; constructor(g) { this.g = g; } f() { this.g#[k]++; } }",
    "class A { g = {}; static f() { this.g#[k]++; } h() { return function () { this.g#[k]++; }; } }",
  ])("%s is not", (source) => expect(warningsOf(source)).toEqual([]));
});

describe("a Map or a Set in Svelte's $state", () => {
  test.each([
    ["let votes = $state(); votes#[name]++;", "votes#(new SvelteMap())#[name]++"],
    ["let tags = $state<Set<string>>(null); tags#.add(1);", "tags#(new SvelteSet()).add(1)"],
    ["const poll = $state({}); poll.votes#.set(1, 2);", "poll.votes#(new SvelteMap()).set(1, 2)"],
    ["const rows = $state([]); rows[0]#.tags#.add(1);", "rows[0]#.tags#(new SvelteSet()).add(1)"],
    ["const m = $state(new SvelteMap()); m#[k]#.add(1);", "m#[k]#(new SvelteSet()).add(1)"],
    [
      "let m = $state(); m#(new SvelteMap())#[k]#.add(1);",
      "m#(new SvelteMap())#[k]#(new SvelteSet()).add(1)",
    ],
    ["let m = $state(new SvelteMap()); m = null; f(m#);", "f(m#(new SvelteMap()))"],
    ["let m = $state(); m#(new Map(pairs))#[k]++;", "m#(new SvelteMap(pairs))#[k]++"],
    ["class A { #m = $state(); f() { this.#m#[k]++; } }", "this.#m#(new SvelteMap())#[k]++"],
    [
      "class A { m; constructor() { this.m = $state(); } f() { this.m#[k]++; } }",
      "this.m#(new SvelteMap())#[k]++",
    ],
  ])("%s becomes %s", (source, expected) => {
    expect(warningsOf(source).map(({ code }) => code)).toEqual(["untracked-state"]);
    expect(mended(source)).toContain(expected);
    expect(mended(source)).toMatch(/^import \{ Svelte(Map|Set) \} from "svelte\/reactivity";\n/);
    expect(warningsOf(mended(source))).toEqual([]);
  });

  test.each([
    "let list = $state(); list#.push(1);",
    "let o = $state(); o#.count++;",
    "let m = $state(new SvelteMap()); m#[k]++;",
    "const o = $state({ m: new SvelteMap() }); o.m#[k]++;",
    "let m = $state.raw(); m#[k]++;",
    "let s = $state(), m; m#[s]++;",
    "function f($state) { let m = $state(); m#[k]++; }",
  ])("%s is not warned about", (source) => expect(warningsOf(source)).toEqual([]));
});
