// Each tool that writes declarations gets them right, or fails.
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { existsSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { describe, expect, test } from "vitest";
import { installed } from "../../test/support/project.js";
import { library, missingTypes, OPTIONS, toolProject, VITE_LIBRARY } from "./support.js";

function tsdown(files, config, packages) {
  const source = `import autoviv from "autoviv/rolldown";
    export default { entry: "src/index.ts", format: ["esm", "cjs"], plugins: [autoviv()], ${config} };`;
  const project = toolProject({ ...files, "tsdown.config.js": source }, [], packages);
  return { project, ...project.run("tsdown/dist/run.mjs") };
}

describe("tsdown", () => {
  // tsdown itself finds this suite's TypeScript 6.
  const moduleUrl = () => pathToFileURL(installed("typescript-7/package.json")).href;
  test.each([
    ["5.4", "typescript-5.4", () => "true"],
    ["6", "typescript-6", () => "true"],
    ["7", "typescript-7", () => `{ generator: "tsgo", tsgo: { moduleUrl: "${moduleUrl()}" } }`],
  ])("on TypeScript %s, both formats have the checker's types and map to the source", (_, name, dts) => {
    const files = library({ declaration: true, declarationMap: true });
    const { project, status, output } = tsdown(files, `dts: ${dts()}`, { typescript: installed(name) });
    expect(status, output).toBe(0);
    expect(missingTypes(project.read("dist/index.d.mts"))).toEqual([]);
    expect(missingTypes(project.read("dist/index.d.cts"))).toEqual([]);
    const line =
      project
        .read("dist/index.d.mts")
        .split("\n")
        .findIndex((text) => text.includes("get(k")) + 1;
    const map = new TraceMap(project.read("dist/index.d.mts.map"));
    expect(originalPositionFor(map, { line, column: 2 })).toMatchObject({
      source: "../src/tally.ts",
      line: 3,
      column: 2,
    });
  });

  test("under isolatedDeclarations, with no TypeScript that could be used", () => {
    const files = {
      "tsconfig.json": { compilerOptions: { ...OPTIONS, declaration: true, isolatedDeclarations: true } },
      "old/package.json": { name: "typescript", version: "7.0.2" },
      "src/index.ts": `let m: Map<string, number> | undefined;
        export function hit(k: string, by: number = m#[k]#(1)): number { return m#[k] += by; }`,
    };
    const typescript = toolProject(files).path("old");
    const { project, status, output } = tsdown(files, "dts: true", { typescript });
    expect(status, output).toBe(0);
    for (const file of ["dist/index.d.mts", "dist/index.d.cts"])
      expect(project.read(file)).toContain("function hit(k: string, by?: number): number;");
    const refused = tsdown(library(), "dts: true", { typescript });
    expect(refused).toMatchObject({ status: 1, output: expect.stringContaining("7.0.2 has no stable API") });
  });

  test("its own options are followed, and the project of a root with references is found", () => {
    const { "tsconfig.json": app, ...sources } = library();
    const files = {
      ...sources,
      "tsconfig.app.json": app,
      "tsconfig.json": { files: [], references: [{ path: "tsconfig.app.json" }] },
    };
    const { project, status, output } = tsdown(
      files,
      `dts: { compilerOptions: { stripInternal: true } }, inputOptions: { transform: { define: { A: "1" } } }`,
    );
    expect(status, output).toBe(0);
    const declarations = project.read("dist/index.d.cts");
    expect(missingTypes(declarations)).toEqual([]);
    expect(declarations).not.toContain("all()");
  });

  test.each([
    ["dts: { typecheck: true }", "stamps#[1];", "src/stamp.ts(4,9): error TS2345"],
    ["dts: true", "stamps#.has(1);", "[unknown-container]"],
    ["dts: true", "export const Hidden = class { private p = stamps#; };", "error TS4094"],
  ])("with %s, %s fails the build", (config, mistake, message) => {
    const files = library();
    files["src/stamp.ts"] += `\n${mistake}`;
    expect(tsdown(files, config)).toMatchObject({ status: 1, output: expect.stringContaining(message) });
  });
});

test.each(["autoviv(), dts()", "dts(), autoviv()"])("rolldown-plugin-dts as [%s]", (plugins) => {
  const config = `import autoviv from "autoviv/rolldown";
    import { dts } from "rolldown-plugin-dts";
    export default { input: "src/index.ts", plugins: [${plugins}] };`;
  const project = toolProject({ ...library(), "rolldown.config.js": config }, ["rolldown-plugin-dts"]);
  const { status, output } = project.run("rolldown/bin/cli.mjs", "-c");
  expect(status, output).toBe(0);
  expect(missingTypes(project.read("dist/index.d.ts"))).toEqual([]);
});

const rollupConfig = (input) => `import autoviv from "autoviv/rollup";
  import { dts } from "rollup-plugin-dts";
  export default { input: "${input}", output: { file: "dist/index.d.ts" }, plugins: [autoviv(), dts()] };`;

const ADVICE = /reads files from disk.*autoviv build --declaration --emitDeclarationOnly/;

test.each([
  [
    "rollup-plugin-dts",
    { "rollup.config.js": rollupConfig("src/index.ts") },
    ["rollup/dist/bin/rollup", "-c"],
    ADVICE,
  ],
  ["vite-plugin-dts", VITE_LIBRARY, ["vite/bin/vite.js", "build"], ADVICE],
  [
    "unbuild",
    {
      "build.config.js": `import autoviv from "autoviv/rollup";
        const hooks = { "rollup:options": (_, options) => void options.plugins.unshift(autoviv()) };
        export default { entries: ["src/index"], declaration: true, hooks };`,
    },
    ["unbuild/dist/cli.mjs"],
    ADVICE,
  ],
  [
    "tsup",
    {
      "tsup.config.js": `import autoviv from "autoviv/esbuild";
        const dts = { compilerOptions: { ignoreDeprecations: "6.0" } };
        export default { entry: ["src/index.ts"], format: "esm", dts, esbuildPlugins: [autoviv()] };`,
    },
    ["tsup/dist/cli-default.js"],
    /tally\.ts\(3,33\): error TS1127/,
  ],
])("%s fails, and writes no declarations", (name, files, command, message) => {
  const project = toolProject({ ...library(), ...files }, [name]);
  expect(project.run(...command)).toEqual({ status: 1, output: expect.stringMatching(message) });
  expect(existsSync(project.path("dist/index.d.ts"))).toBe(false);
});

test.each([
  [
    "webpack",
    `require("webpack")({ entry: "./src/index.ts", plugins }, (error) => { if (error) throw error; });`,
  ],
  [
    "rspack",
    `require("@rspack/core")({ entry: "./src/index.ts", plugins }, (error) => { if (error) throw error; });`,
  ],
  ["esbuild", `require("esbuild").build({ entryPoints: ["src/index.ts"], outdir: "dist", plugins });`],
])("unplugin-dts fails in %s", (host, build) => {
  const script = `import { createRequire } from "node:module";
    import autoviv from "autoviv/${host}";
    import dts from "unplugin-dts/${host}";
    const require = createRequire(import.meta.url), plugins = [autoviv(), dts()];
    ${build}`;
  const project = toolProject({ ...library(), "build.js": script }, ["unplugin-dts"]);
  expect(project.node(["build.js"])).toMatchObject({ status: 1, stderr: expect.stringMatching(ADVICE) });
});

test("a project with no sugar is left to such a tool", () => {
  const files = { "tsconfig.json": library()["tsconfig.json"], "src/index.ts": "export const one = 1;" };
  const project = toolProject({ ...files, ...VITE_LIBRARY }, ["vite-plugin-dts"]);
  const { status, output } = project.run("vite/bin/vite.js", "build");
  expect(status, output).toBe(0);
  expect(project.read("dist/index.d.ts")).toContain("const one = 1");
});

test("what `autoviv build` declares can be bundled by rollup-plugin-dts and by API Extractor", () => {
  const extractor = {
    mainEntryPointFilePath: "types/index.d.ts",
    dtsRollup: { enabled: true, untrimmedFilePath: "extracted.d.ts" },
    apiReport: { enabled: false },
    docModel: { enabled: false },
  };
  const files = { "rollup.config.js": rollupConfig("types/index.d.ts"), "api-extractor.json": extractor };
  const project = toolProject({ ...library(), ...files }, ["rollup-plugin-dts"]);
  const flags = ["--declaration", "--emitDeclarationOnly", "--outDir", "types"];
  expect(project.autoviv(["build", ...flags])).toMatchObject({ status: 0, stdout: "" });
  expect(project.run("rollup/dist/bin/rollup", "-c")).toMatchObject({ status: 0 });
  expect(missingTypes(project.read("dist/index.d.ts"))).toEqual([]);
  expect(project.run("@microsoft/api-extractor/bin/api-extractor", "run", "--local")).toMatchObject({
    status: 0,
  });
  expect(missingTypes(project.read("extracted.d.ts"))).toEqual([]);
});
