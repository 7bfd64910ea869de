import { beforeAll, expect, test } from "vitest";
import { markedLines, typeCases } from "../../../../test/support/cases.js";
import { parseDiagnostics, typeScriptProject } from "../../../../test/support/typescript.js";

const cases = typeCases.map((testCase, index) => ({ ...testCase, file: `case-${index}.ts` }));
const files = Object.fromEntries(cases.map(({ file, source }) => [file, source]));

export function testTypeCases(version) {
  let diagnostics;
  beforeAll(() => {
    const { stdout, stderr } = typeScriptProject(version, { moduleDetection: "force" }, files).autoviv([
      "check",
    ]);
    expect(stderr).toBe("");
    diagnostics = parseDiagnostics(stdout);
  });

  test.each(cases)("$name", ({ file, source }) => {
    const own = diagnostics.filter((diagnostic) => diagnostic.file === file);
    const shown = own.map(({ line, column, message }) => `${line}:${column} ${message}`).join("\n");
    // One diagnostic for each marked line, and no more.
    expect(
      own.map(({ line }) => line),
      shown,
    ).toEqual(markedLines(source));
  });

  test("nothing else is reported, and no helper is named", () => {
    expect(diagnostics.filter(({ file }) => !(file in files))).toEqual([]);
    expect(diagnostics.filter(({ message }) => /autoviv/i.test(message))).toEqual([]);
  });
}
