import { compile } from "svelte/compiler";
import { expect, test } from "vitest";
import { compileScript, parse } from "vue/compiler-sfc";
import { createProject } from "../../../test/support/project.js";
import { adopt, eject } from "../src/index.ts";

const PLAIN = "const m = new Map();\n  if (m.get(k) == null) m.set(k, []);\n  m.get(k).push(1);";
const SUGAR = "const m = new Map();\n  m#[k]#.push(1);";
const PAGES = {
  "a.vue": (code) =>
    `<template><a href="page#.top">C#</a></template>\n<script setup>\n  ${code}\n</script>\n`,
  "a.svelte": (code) =>
    `<script module>\n  ${code}\n</script>\n<script>\n  {\n  ${code}\n  }\n</script>\n<p>{k}</p>\n`,
  "a.html": (code) => `<!-- m#[k] -->\n<script type="module">\n  ${code}\n</script>\n`,
  "a.astro": (code) => `---\n  ${code.replace("k).push", "k)!.push")}\n---\n<h1>C#</h1>\n`,
};
const pagesWith = (code) =>
  Object.fromEntries(Object.entries(PAGES).map(([name, page]) => [name, page(code)]));

test("both commands find components in a folder, and rewrite only their scripts", () => {
  const project = createProject(pagesWith(PLAIN));
  const read = () => Object.fromEntries(Object.keys(PAGES).map((name) => [name, project.read(name)]));
  expect(project.autoviv(["adopt", "--write", "."])).toMatchObject({ status: 0, stderr: "" });
  expect(read()).toEqual(pagesWith(SUGAR));
  expect(project.autoviv(["eject", "--write", "."])).toMatchObject({ status: 0, stderr: "" });
  expect(read()).toEqual(pagesWith(PLAIN));
});

test("adopt keeps a variable that the markup reads or assigns", () => {
  const script = "let list = m.get(k);\nif (!list) m.set(k, (list = []));\nlist.push(1);";
  const adopted = (markup) => adopt(`<script>\n${script}\n</script>${markup}`, { filename: "a.svelte" }).code;
  expect(adopted("")).toContain("\nm#[k]#.push(1);");
  expect(adopted("{list.length}")).toContain("\nconst list = m#[k]#([]);");
  expect(adopted("<List bind:list />")).toContain("\nlet list = m#[k]#([]);");
});

test.each([
  ["a.svelte", "let m = $state();\nfunction f() { if (!m) m = new Map(); m.set(1, 2); }", "svelte"],
  ["a.svelte", "let o = { n: {} };\nfunction f(k) { o.n[k] = (o.n[k] ?? 0) + 1; }", "svelte"],
  ["a.vue", "let x;\nfunction f() { return x === undefined ? (x = []) : x; }", "null"],
])("adopt leaves what would behave otherwise in %s: %s", (filename, script, reason) => {
  const source = `<template><a @click="x = null" /></template>\n<script>\n${script}\n</script>`;
  expect(adopt(source, { filename })).toMatchObject({ code: source, skips: [{ line: 4, reason }] });
});

test("adopt leaves a script that no bundler is sure to compile, and eject does not", () => {
  const page = (code) => `<script>\n  ${code}\n</script>`;
  expect(adopt(page(PLAIN), { filename: "a.html" }).code).toBe(page(PLAIN));
  expect(eject(page(SUGAR), { filename: "a.html" }).code).toBe(page(PLAIN));
});

test("eject goes by what the markup and the other script do", () => {
  const source = `<script>
const shared = new Map();
shared#[f()]++;
</script>
<script setup>
import { append } from "autoviv";
let m = new Map();
m = append(m, [1, 2]);
shared#[g()]++;
</script>
<template><a :title="key" @click="m = null; append(m, [3, 4])" /></template>`;
  const { code, runtimeImports } = eject(source, { filename: "a.vue" });
  expect(code.match(/const \w+|\w+ \?\?=/g)).toEqual(["const shared", "const key2", "m ??=", "const key3"]);
  expect(runtimeImports).toMatchObject([{ line: 7 }]);
  expect(compileScript(parse(code).descriptor, { id: "a" }).content).toContain("shared.set(key3");
});

test("eject moves nothing out of what Svelte runs again", () => {
  const runes =
    "<script>\nconst m = new Map();\nlet k = $state(0);\nconst n = $derived(m#[k]#(0));\n</script>{n}";
  const legacy = "<script>\nexport let m = new Map(), k;\n$: n = m#[k];\n</script>{n}";
  const [first, second] = [runes, legacy].map((source) => eject(source, { filename: "a.svelte" }).code);
  expect(first).toContain("$derived(m.get(k) ?? (m.set(k, 0), m.get(k)));");
  expect(second).toContain("$: n = (m ??= new Map()).get(k);");
  for (const code of [first, second]) expect(compile(code, {}).js.code).toContain("get(");
});

test.each([adopt, eject])("a mistake is reported at its place in the file", (codemod) => {
  expect(() => codemod("<p></p>\n<script>\n  f()#.push(1);\n</script>", { filename: "a.vue" })).toThrow(
    expect.objectContaining({ file: "a.vue", line: 3, code: "not-assignable" }),
  );
});
