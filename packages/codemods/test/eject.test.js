import { mayUseSugar } from "@autoviv/compiler";
import { describe, expect, test } from "vitest";
import { errorCases, runCases } from "../../../test/support/cases.js";
import { execute } from "../../../test/support/execute.js";
import { createProject } from "../../../test/support/project.js";
import { readText } from "../../../test/support/read-text.js";
import { readResult } from "../src/guard.ts";
import { eject, RewriteError } from "../src/index.ts";

const report = readText(new URL("fixtures/eject/report.input.ts", import.meta.url));

async function expectSameProgram(testCase) {
  const { code } = eject(testCase.source, testCase);
  expect(await execute(code, testCase), code).toEqual(testCase.output);
  if (!testCase.exact) expect(eject(code, testCase).code).toBe(code);
}

test("ejected code reads well", async () => {
  await expect(eject(report, { filename: "report.ts" }).code).toMatchFileSnapshot(
    "fixtures/eject/report.output.ts",
  );
});

describe.each([false, true])("with exact %s, the conformance cases do the same", (exact) => {
  // These count the reads of a place, or tell -0 from 0.
  const beyondAssumptions = /^(an ambient constant|a present place is read once|\+= stores the right)/;
  const cases = runCases.filter(
    ({ name }) => !name.includes("million") && (exact || !beyondAssumptions.test(name)),
  );
  test.each(cases)("$name", async (testCase) => {
    await expectSameProgram({ ...testCase, exact });
    if (testCase.filename === "case.js") await expectSameProgram({ ...testCase, exact, filename: "case.ts" });
  });
});

test("a file with a mistake is refused", () => {
  for (const { source, filename, error } of errorCases) {
    expect(() => eject(source, { filename })).toThrow(expect.objectContaining(error));
  }
  expect(() => eject("let = ;", { filename: "a.mjs" })).toThrow(expect.objectContaining({ code: "syntax" }));
});

const layoutCases = readText(new URL("fixtures/eject/idioms.txt", import.meta.url))
  .split(/^=== /m)
  .slice(1)
  .map(
    (block) => /^(?<name>.*)\n(?<source>[^]*?)^---\n(?<expected>[^]*)/m.exec(`${block.trimEnd()}\n`).groups,
  );

test.each(layoutCases)("$name", ({ name, source, expected }) => {
  const options = { filename: name.includes("[ts]") ? "a.ts" : "a.js", exact: name.includes("[exact]") };
  const restyle = (text) =>
    text.replaceAll("\n", "\r\n").replace(/^(?: {2})+/gm, (indent) => "\t".repeat(indent.length / 2));
  expect(eject(source, options).code).toBe(expected);
  if (/^ {2}/m.test(source)) expect(eject(restyle(source), options).code).toBe(restyle(expected));
});

test("a result that does not parse is an error", () => {
  expect(() => readResult("const key = (o as any;", { filename: "a.ts" })).toThrow(RewriteError);
});

test("the command writes the files and lists the imports that are still needed", () => {
  const project = createProject({
    "a.mjs":
      'import { append, merge } from "autoviv";\nlet m;\nm = append(m, [1, 2]);\nconsole.log(merge(m, new Map()));\n',
    "b.mjs": "let m;\nm#[1]++;\nconsole.log(m);\n",
  });
  const { stdout, status } = project.autoviv(["eject", ".", "--write"]);
  expect([status, stdout]).toEqual([0, expect.stringContaining('a.mjs:1: import { merge } from "autoviv";')]);
  expect(mayUseSugar(project.read("b.mjs"))).toBe(false);
  expect([project.node(["a.mjs"]).stdout, project.node(["b.mjs"]).stdout]).toEqual([
    "Map(1) { 1 => 2 }\n",
    "Map(1) { 1 => 1 }\n",
  ]);
});

test("the command takes builtins from tsconfig.json", () => {
  const project = createProject({
    "tsconfig.json": { compilerOptions: { plugins: [{ transform: "autoviv/tsc", builtins: true }] } },
    "a.ts": "let m;\nm = append(m, [1, 2]);\n",
  });
  expect(project.autoviv(["eject", ".", "--write"])).toMatchObject({ status: 0, stderr: "" });
  expect(project.read("a.ts")).toBe("let m;\nm ??= new Map();\nm.set(1, 2);\n");
});
