import { mayUseSugar, transform } from "@autoviv/compiler";
import { describe, expect, test } from "vitest";
import { errorCases, runCases, typeCases } from "../../../test/support/cases.js";
import { execute } from "../../../test/support/execute.js";
import { samplePrograms } from "../../../test/support/programs.js";
import { createProject, installed } from "../../../test/support/project.js";
import { readText } from "../../../test/support/read-text.js";
import { eject } from "../src/index.ts";

const report = readText(new URL("fixtures/eject/report.input.ts", import.meta.url));

async function expectSameProgram(testCase) {
  const { code } = eject(testCase.source, testCase);
  expect(await execute(code, testCase), code).toEqual(testCase.output);
  expect(eject(code, testCase).code).toBe(code);
}

test("ejected code reads well", async () => {
  await expect(eject(report, { filename: "report.ts" }).code).toMatchFileSnapshot(
    "fixtures/eject/report.output.ts",
  );
});

describe("ejected code does the same, and a second run changes nothing", () => {
  const cases = runCases.filter(({ name }) => !name.includes("million"));
  test.each(cases)("$name", expectSameProgram);

  test("as TypeScript", async () => {
    for (const testCase of cases.filter(({ filename }) => filename === "case.js")) {
      await expectSameProgram({ ...testCase, filename: "case.ts" });
    }
  });

  test.each(["case.js", "case.ts"])("generated programs, as %s", async (filename) => {
    for (const program of samplePrograms(100)) await expectSameProgram({ ...program, filename });
  });

  test("generated programs whose properties are plain", async () => {
    for (const program of samplePrograms(100)) {
      const source = program.source
        .replace(/return new Proxy[^]*?\}\);/, "return {};")
        .replace("defineProperties", "assign")
        .replace(/\{ value: (.*) \},/g, "$1,");
      const output = await execute(transform(source).code);
      await expectSameProgram({ source, output, filename: "case.js" });
    }
  });
});

test("a file with a mistake is refused", () => {
  for (const { source, filename, error } of errorCases) {
    expect(() => eject(source, { filename })).toThrow(expect.objectContaining(error));
  }
  expect(() => eject("let = ;", { filename: "a.mjs" })).toThrow(expect.objectContaining({ code: "syntax" }));
});

test("tabs, CRLF and the lack of semicolons carry over", () => {
  const source = "function f(m, o) {\r\n\tif (o)\r\n\t\tm#[o.k]#.push(1)\r\n}\r\n";
  const { code } = eject(source, { filename: "a.js" });
  expect(code).toContain(
    "\tif (o) {\r\n\t\tm ??= new Map()\r\n\t\tconst k = o.k\r\n\t\t;(m.get(k) ?? createEntry(m, k, [])).push(1)\r\n\t}\r\n",
  );
  expect(code).not.toMatch(/[^\r]\n|^ /m);
});

test("ejected TypeScript passes stock tsc, with the same types and no any", () => {
  // These cases are about errors, and are no sound program without them.
  const aboutErrors = /@ts-expect-error: the container|m#\.has\(|forgotten/;
  const accepted = typeCases
    .filter(({ source }) => !aboutErrors.test(source))
    .map(({ source }) => source.replace(/^.*\/\/ error$/gm, ""));
  const behindCast = "function f(o: object) { (o as { list?: number[] }).list#.push(1); }";
  const inferred = readText(new URL("fixtures/eject/inferred.ts", import.meta.url));
  const sources = [report, inferred, behindCast, ...accepted].map((source) => `${source}\nexport {};\n`);
  const files = Object.fromEntries(
    sources.map((source, index) => [`case${index}.ts`, eject(source, { filename: "a.ts" }).code]),
  );
  const compilerOptions = {
    strict: true,
    noEmit: true,
    target: "es2022",
    module: "preserve",
    types: [],
    skipLibCheck: true,
  };
  const project = createProject({ ...files, "tsconfig.json": { compilerOptions } });
  const { stdout } = project.node([installed("typescript/bin/tsc")]);
  const explained = stdout.replace(
    /^(case\d+\.ts)\((\d+),.*/gm,
    (line, file, number) => `${line}\n    ${files[file].split("\n")[number - 1]}`,
  );
  expect(explained).toBe("");
  const anys = (text) => text.match(/\bany\b/g)?.length ?? 0;
  expect(Object.values(files).map(anys)).toEqual(sources.map(anys));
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

test("the command takes builtins from tsconfig.json, and names a component that it cannot rewrite", () => {
  const project = createProject({
    "tsconfig.json": { compilerOptions: { plugins: [{ transform: "autoviv/tsc", builtins: true }] } },
    "a.ts": "let m;\nm = append(m, [1, 2]);\n",
    "sugar.vue": "<script>\nlet m; m#[1] = 2;\n</script>\n",
    "plain.html": '<a href="page#.top">C#</a><script>let m;</script>\n',
  });
  const { stderr, status } = project.autoviv(["eject", ".", "--write"]);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^autoviv: sugar.vue: .*by hand.\n$/)]);
  expect(project.read("a.ts")).toBe("let m;\nm ??= new Map();\nm.set(1, 2);\n");
});
