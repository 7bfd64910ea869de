import { beforeAll, describe, expect, test } from "vitest";
import { suitePackages } from "../../test/support/suite.js";
import { OPTIONS, parseDiagnostics, patchEnvironment, PLUGIN } from "../../test/support/typescript.js";
import { markedLines, typeCases } from "../../test/support/cases.js";
import {
  byBuiltins,
  caseProject,
  emitted,
  failing,
  filesOf,
  NODE_24,
  running,
  runScript,
} from "./support.js";

const packages = suitePackages(import.meta.url, ["typescript", "ts-patch"]);
const executable = NODE_24;

function tspc(cases, options, builtins = false) {
  const compilerOptions = { ...OPTIONS, plugins: [{ ...PLUGIN, builtins }], outDir: "out", ...options };
  const project = caseProject(
    cases,
    { "tsconfig.json": { compilerOptions, files: filesOf(cases) } },
    packages,
  );
  const { stdout, stderr } = project.node(["node_modules/ts-patch/bin/tspc.js"], {
    executable,
    env: patchEnvironment(),
  });
  expect(stderr).toBe("");
  const diagnostics = parseDiagnostics(stdout);
  return { project, diagnosticsOf: (name) => diagnostics.filter(({ file }) => file === name) };
}

const EMIT = {
  allowJs: true,
  strict: false,
  target: "esnext",
  module: "preserve",
  jsx: "react",
  jsxFactory: "h",
};

describe("TypeScript 6 with ts-patch 4", () => {
  describe("emits", () => {
    let results;
    beforeAll(() => {
      results = byBuiltins(running, (cases, builtins) => {
        const { project } = tspc(cases, EMIT, builtins);
        return runScript(project, ["run-cases.mjs", ...filesOf(cases).map(emitted)], { executable });
      });
    });
    test.each(running)("$name", ({ file, output }) => expect(results[emitted(file)]).toEqual({ output }));
  });

  // Once a project has a syntax error, tsc reports no other kind.
  describe.each([true, false])("reports compile errors (syntactic: %s)", (syntactic) => {
    const own = failing.filter(({ error }) => ["syntax", "too-large"].includes(error.code) === syntactic);
    let results;
    beforeAll(() => {
      results = byBuiltins(own, (cases, builtins) => {
        if (cases.length === 0) return {};
        const { diagnosticsOf } = tspc(cases, EMIT, builtins);
        return Object.fromEntries(cases.map(({ file }) => [file, diagnosticsOf(file)]));
      });
    });
    test.each(own)("$name", ({ file, error: { line, column, code } }) => {
      const message = expect.stringContaining(`[${code}]`);
      expect(results[file]).toContainEqual(expect.objectContaining({ line, column, message }));
    });
  });

  describe("checks", () => {
    const cases = typeCases.map((testCase, index) => ({ ...testCase, file: `types-${index}.ts` }));
    let result;
    beforeAll(() => void (result = tspc(cases, { noEmit: true, moduleDetection: "force" })));
    test.each(cases)("$name", ({ file, source }) => {
      expect(result.diagnosticsOf(file).map(({ line }) => line)).toEqual(markedLines(source));
    });
  });
});
