// Programs whose meaning depends on the tool that reads the compiler's text next.
import { createContext, runInContext } from "node:vm";
import { compileModule } from "svelte/compiler";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";
import { createLog } from "../../../test/support/execute.js";
import { transform } from "../src/index.ts";

/** What the files log as the scripts of one page, once TypeScript has read them. */
function runScripts(...sources) {
  const { lines, log } = createLog();
  const context = createContext({ log, Map });
  for (const source of sources) {
    const { code } = transform(source, { filename: "a.ts" });
    const options = { compilerOptions: { target: "es2022" }, reportDiagnostics: true };
    const { outputText, diagnostics } = ts.transpileModule(code, options);
    expect(
      diagnostics.map(({ messageText }) => messageText),
      code,
    ).toEqual([]);
    runInContext(outputText, context);
  }
  return lines;
}

test.each([
  "const x = o#.n++\n{ log(x) }",
  "const x = (o#.n++)\n{ log(x) }",
  "const x = (n# += 0)\n{ log(x) }",
  "const x = (n# += 1, 0)\n{ log(x) }",
  "const x = false ? 1 : n# += 0\n{ log(x) }",
  "const x = n#(o#.n++) // why\n{ log(x) }",
  "const f = () => o#.n++\n{ log(f()) }",
  "log(true ? true ? o#.n++ : x => x : 1)",
  "switch (0) { case o#.n++: log\n{ log(0) } }",
])("TypeScript does not take a site for an arrow's parameters: %j", (source) => {
  expect(runScripts(`let o, n\n${source}`)).toEqual(["0"]);
});

describe("namespaces that merge", () => {
  test.each([
    [
      "a member is not the outer constant of its name",
      `const k = 0, m = new Map();
       namespace A { export let k = 1; export const bump = () => (k++, 5); }
       namespace A { m#[k] += bump(); }
       log(m);`,
    ],
    [
      "a member can be created",
      "const m = 0; namespace A.B { export let m; } namespace A { export namespace B { m#[1] = 5; } } log(A.B.m);",
    ],
    [
      "a member named Map is not what # creates",
      "namespace A { export class Map {} } namespace A { let m; m#[1] = 5; log(m); }",
    ],
    ["nor is a part of a dotted name", "namespace A.Map { let m; m#[1] = 5; log(m); }"],
    [
      "an exported constant is a property",
      `const m = new Map();
       namespace A { export const k = 1; m#[k] += (Object.assign(A, { k: 2 }), 5); }
       log(m);`,
    ],
  ])("%s", (_, source) => {
    expect(runScripts(source)).toEqual(["Map(1) { 1 => 5 }"]);
  });
});

test("an imported type does not make its namesake a constant", () => {
  const { code } = transform('import type { Table } from "./types"; let Table; Table#[1] = 2;', {
    filename: "a.ts",
  });
  expect(code).toContain("(Table ??= new Map()).set(1, 2)");
});

test.each([
  ["var k = 1;", "function move() { globalThis.k = 2; return 5; }"],
  ["let k = 1;", "function move() { k = 2; return 5; }"],
])("another script can assign to a top-level %s", (declaration, other) => {
  const lines = runScripts(other, `${declaration} const m = new Map(); m#[k] += move(); log(m);`);
  expect(lines).toEqual(["Map(1) { 1 => 5 }"]);
});

test("a constant that Svelte derives can change during a site", () => {
  const source = `let n = $state(1);
    const k = $derived(n), m = new Map();
    m#[k] += (n = 2, 5);
    console.log(m);
    export {};`;
  const { code } = transform(source, { filename: "a.svelte.js" });
  const project = createProject({ "a.mjs": compileModule(code, { generate: "client" }).js.code });
  expect(project.node(["a.mjs"]).stdout).toBe("Map(1) { 1 => 5 }\n");
});
