import { spawn } from "node:child_process";
import { expect, onTestFinished, vi } from "vitest";
import { createProject, installed } from "./project.js";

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

/** Each diagnostic as "file:line:column code". */
export const locations = (output) =>
  parseDiagnostics(output).map(({ file, line, column, code }) => `${file}:${line}:${column} ${code}`);

/** Starts a compiler in watch mode. `nextReport` resolves to what it prints up to the end of its next run. */
export function watch(project, args, executable = process.execPath) {
  const child = spawn(executable, args, {
    cwd: project.root,
    env: { ...process.env, ...patchEnvironment() },
  });
  onTestFinished(() => void child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (data) => (output += data));
  async function nextReport() {
    // TypeScript 7 writes the line breaks that end a report apart from the rest.
    await vi.waitUntil(() => /Watching for file changes\.\r?\n/.test(output) || child.exitCode !== null, {
      timeout: 100_000,
      interval: 5,
    });
    const report = output;
    output = "";
    expect(child.exitCode, report).toBe(null);
    return report;
  }
  /** `tsc --build` says that it is watching before it has started to, and misses a save in between. */
  function whileSaving(save) {
    const saving = setInterval(save, 700);
    return nextReport().finally(() => clearInterval(saving));
  }
  return Object.assign(nextReport, { whileSaving, pid: child.pid });
}

/** A library and an application that refers to it, both with sugar. The application prints "1 2". */
export function referencesProject(version) {
  const compilerOptions = {
    ...OPTIONS,
    composite: true,
    module: "nodenext",
    moduleResolution: "nodenext",
    rootDir: "..",
    outDir: "../out",
  };
  return typeScriptProject(
    version,
    {},
    {
      "package.json": { type: "module" },
      "tsconfig.json": { files: [], references: [{ path: "app" }] },
      "lib/tsconfig.json": { compilerOptions },
      "lib/index.ts":
        "let counts: Map<string, number> | undefined;\nexport const hit = (key: string) => ++counts#[key];\n",
      "app/tsconfig.json": { compilerOptions, references: [{ path: "../lib" }] },
      "app/main.ts": [
        'import { hit } from "../lib/index.js";',
        "declare const console: { log(text: string): void };",
        "let seen: number[] | undefined;",
        'seen#.push(hit("a"), hit("a"));',
        'console.log(seen.join(" "));',
      ].join("\n"),
    },
  );
}
