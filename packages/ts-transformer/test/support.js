import { createProject, installed } from "../../../test/support/project.js";

/** The package that holds each version of TypeScript. */
export const VERSIONS = { 5.4: "typescript-5.4", 5.9: "typescript", 6: "typescript-6", 7: "typescript-7" };

export const PLUGIN = { transform: "autoviv/tsc", transformProgram: true };

/** Options that every version accepts, and that keep a run short. */
export const OPTIONS = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "esnext",
  moduleResolution: "bundler",
  types: [],
  skipLibCheck: true,
  plugins: [PLUGIN],
};

/** A project with this version as its `typescript`, and a tsconfig.json with these options. */
export function typeScriptProject(version, options, files) {
  const project = createProject(
    { "tsconfig.json": { compilerOptions: { ...OPTIONS, ...options } }, ...files },
    { packages: { typescript: installed(VERSIONS[version]) } },
  );
  const tspcArguments = (args) => [installed("ts-patch/bin/tspc.js"), ...args];
  return {
    ...project,
    tspcArguments,
    tspc: (args = []) => project.node(tspcArguments(args), { env: patchEnvironment() }),
  };
}

/** Keeps ts-patch's copy of the compiler out of the checkout. */
export const patchEnvironment = () => ({ TSP_CACHE_DIR: installed(".cache/ts-patch") });

/** The diagnostics in tsc's plain output. */
export function parseDiagnostics(output) {
  const diagnostic = /^(?:(.+)\((\d+),(\d+)\): )?error TS(\d+): (.*(?:\n .*)*)/gm;
  return Array.from(output.matchAll(diagnostic), ([, file, line, column, code, message]) => ({
    file,
    line: Number(line),
    column: Number(column),
    code: Number(code),
    message,
  }));
}
