// The run-time conformance cases, through each way of emitting. Few of them type-check, and tsc emits all the same.
import { beforeAll, expect, test } from "vitest";
import { errorCases, runCases } from "../../../../test/support/cases.js";
import { execute } from "../../../../test/support/execute.js";
import { samplePrograms } from "../../../../test/support/programs.js";
import { parseDiagnostics, PLUGIN, typeScriptProject } from "../../../../test/support/typescript.js";

const named = (cases) =>
  cases.map((testCase, index) => ({ ...testCase, file: `${index}-${testCase.filename}` }));
const outputOf = (file) => `out/${file.replace(/\.[jt]sx?$/, ".js")}`;

/** Compiles all the cases in two runs, with and without builtins. Returns the project and result for a case. */
function compileAll(cases, version, options, run) {
  const runs = [false, true].map((builtins) => {
    const own = cases.filter((testCase) => Boolean(testCase.builtins) === builtins);
    if (own.length === 0) return undefined;
    const files = Object.fromEntries(own.map(({ file, source }) => [file, source]));
    const shared = {
      allowJs: true,
      outDir: "out",
      jsx: "react",
      jsxFactory: "h",
      plugins: [{ ...PLUGIN, builtins }],
    };
    const project = typeScriptProject(version, { ...shared, ...options }, files);
    const { stdout, stderr } = run(project);
    expect(stderr).toBe("");
    return { project, diagnostics: parseDiagnostics(stdout) };
  });
  return ({ builtins }) => runs[builtins ? 1 : 0];
}

const generated = samplePrograms(50).map((program, index) => ({
  ...program,
  name: `generated program ${index}`,
  filename: "case.js",
}));
export const build = (project) => project.autoviv(["build"]);
export const tspc = (project) => project.tspc();
const LATEST = { target: "esnext", module: "preserve", strict: false };

export function testEmit(version, run, options) {
  const cases = named([...runCases.filter(({ name }) => !name.includes("million")), ...generated]);
  let runOf;
  beforeAll(() => void (runOf = compileAll(cases, version, { ...LATEST, ...options }, run)));

  test.each(cases)("$name", async (testCase) => {
    const code = runOf(testCase).project.read(outputOf(testCase.file));
    expect(code).not.toContain("__autoviv");
    expect(await execute(code, { script: testCase.script }), code).toEqual(testCase.output);
  });
}

export function testCompileErrors(version) {
  // Once a project has a syntax error, tsc reports no other kind.
  const isSyntactic = ({ error }) => ["syntax", "too-large"].includes(error.code);
  const cases = named(errorCases);
  let runs;
  beforeAll(() => {
    const options = { ...LATEST, checkJs: false };
    runs = [false, true].map((syntactic) =>
      compileAll(
        cases.filter((testCase) => isSyntactic(testCase) === syntactic),
        version,
        options,
        build,
      ),
    );
  });

  test.each(cases)("$name", async (testCase) => {
    const { project, diagnostics } = runs[isSyntactic(testCase) ? 1 : 0](testCase);
    const { line, column, code } = testCase.error;
    const own = diagnostics.filter(
      ({ file, code }) => file === testCase.file && (code > 230000 || file.endsWith("js")),
    );
    expect(own).toMatchObject([{ line, column, message: expect.stringContaining(`[${code}]`) }]);
    const emitted = project.read(outputOf(testCase.file));
    await expect(execute(emitted, testCase)).rejects.toThrow(`${testCase.file}:${line}:${column}: `);
  });
}
