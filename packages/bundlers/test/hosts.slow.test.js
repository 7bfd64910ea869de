// What only some bundlers can do.
import { cpSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { createProject, installed } from "../../../test/support/project.js";
import { createApp, expectWorkingApp, runBundle } from "./support/app.js";
import { bundlers } from "./support/bundlers.js";
import { importPlugin, requirePlugin } from "./support/entries.js";

const list = `let list;\nlist#.push(1);\nexport default list;\n`;
const logImport = (request) => `import value from ${request};\nconsole.log(JSON.stringify(value));`;

describe.each(["webpack", "rspack"])("%s", (name) => {
  const { build } = bundlers[name];

  test("takes autoviv/loader alone, and chains the source map of an earlier loader", async () => {
    const project = createApp({
      "banner.cjs": `const MagicString = require("magic-string");
        module.exports = function (source) {
          const text = new MagicString(source).prepend("\\n\\n");
          this.callback(null, text.toString(), text.generateMap({ source: this.resourcePath, hires: true }));
        };`,
    });
    const use = ["autoviv/loader", project.path("banner.cjs")];
    await build(project, [], { rules: [{ test: /\.(js|tsx?)$/, use }] });
    expectWorkingApp(project);
  });

  test("leaves a file that is imported as text", async () => {
    const project = createProject({ "src/main.js": logImport('"./list.js?raw"'), "src/list.js": list });
    await build(project, [requirePlugin(name)()], {
      rules: [{ resourceQuery: /raw/, type: "asset/source" }],
    });
    expect(runBundle(project)).toBe(list);
  });

  test("finds its loader in a folder with a space and a #", async () => {
    const project = createProject({ "src/main.js": logImport('"./list.js"'), "src/list.js": list });
    cpSync(installed("autoviv"), project.path("c# work/autoviv"), { recursive: true });
    const autoviv = createRequire(import.meta.url)(project.path(`c# work/autoviv/dist/${name}.cjs`));
    await build(project, [autoviv()]);
    expect(runBundle(project)).toEqual([1]);
  });
});

test("a host that is too old is refused by name", () => {
  const rollup = (rollupVersion) => () =>
    requirePlugin("rollup")().options.call({ meta: { rollupVersion } }, {});
  expect(rollup("2.9.1")).toThrow("autoviv/rollup needs Rollup 2.78 or later, and this is 2.9.1");
  for (const version of ["2.78.0", "10.0.0"]) expect(rollup(version)).not.toThrow();
  expect(() => requirePlugin("vite")().config({}, { command: "build" })).toThrow("autoviv/vite needs Vite 3");
  const webpack4 = { options: { module: { rules: [] } } };
  expect(() => requirePlugin("webpack")().apply(webpack4)).toThrow("autoviv/webpack needs webpack 5");
  expect(() => requirePlugin("loader").call({}, "")).toThrow("autoviv/loader needs webpack 5");
});

test("webpack's persistent cache notices a change of options", () => {
  const project = createProject({
    "src/main.js": "globalThis.insert = () => 1;\nconsole.log(JSON.stringify(typeof insert(null, 1, 2)));",
    "build.cjs": `require("webpack")({
      mode: "none",
      entry: "./src/main.js",
      cache: { type: "filesystem", cacheDirectory: __dirname + "/cache" },
      plugins: [require("autoviv/webpack")({ builtins: process.argv[2] === "on" })],
    }, () => {});`,
  });
  const results = ["off", "on"].map((builtins) => {
    expect(project.node(["build.cjs", builtins]).stderr).toBe("");
    return runBundle(project, "dist/main.js");
  });
  expect(results).toEqual(["number", "object"]);
});

test.each([
  ["esbuild", { preserveSymlinks: true }],
  ["webpack", { resolve: { symlinks: false } }],
  ["rolldown", { resolve: { symlinks: false } }],
])("%s compiles a linked package when it keeps symbolic links", async (name, extra) => {
  const project = createProject({
    "src/main.js": logImport('"linked"'),
    "linked/index.js": list,
    "node_modules/.keep": "",
  });
  symlinkSync(project.path("linked"), project.path("node_modules/linked"));
  await bundlers[name].build(project, [(await importPlugin(name))()], extra);
  expect(runBundle(project)).toEqual([1]);
});

test.each([
  ["esbuild", '"./list.js" with { type: "text" }', {}],
  ["esbuild", '"./list.text.js"', { loader: { ".text.js": "text" } }],
  ["rolldown", '"./list.mjs"', { moduleTypes: { ".mjs": "text" } }],
])("%s leaves the text of %s", async (name, request, extra) => {
  const project = createProject({
    "src/main.js": logImport(request),
    [`src/${request.split('"')[1]}`]: list,
  });
  await bundlers[name].build(project, [(await importPlugin(name))()], extra);
  expect(runBundle(project)).toBe(list);
});

test("esbuild keeps the user's loader for an extension", async () => {
  const project = createProject({
    "src/main.js": `const h = (tag, props) => props;\nlet list;\nconsole.log(JSON.stringify(<a n={list#.push(0)} />));`,
  });
  const extra = { loader: { ".js": "jsx" }, jsxFactory: "h" };
  await bundlers.esbuild.build(project, [(await importPlugin("esbuild"))()], extra);
  expect(runBundle(project)).toEqual({ n: 1 });
});

test("each plugin's type fits its host's configuration, from ESM and CommonJS", () => {
  const uses = Object.entries({
    vite: 'import("vite", { with: { "resolution-mode": "import" } }).UserConfig',
    rollup: 'import("rollup").RollupOptions',
    rolldown: 'import("rolldown", { with: { "resolution-mode": "import" } }).InputOptions',
    webpack: 'import("webpack").Configuration',
    rspack: 'import("@rspack/core", { with: { "resolution-mode": "import" } }).Configuration',
    esbuild: 'import("esbuild").BuildOptions',
  }).map(
    ([name, type]) => `import ${name} from "autoviv/${name}";
      ({ plugins: [${name}(), ${name}({ include: [/a/, "b"], builtins: true })] }) satisfies ${type};
      // @ts-expect-error
      ${name}({ builtin: true });`,
  );
  const project = createProject({ "config.mts": uses.join("\n"), "config.cts": uses.join("\n") });
  const flags = "--noEmit --strict --skipLibCheck --module nodenext --types node".split(" ");
  const { stdout, status } = project.node([
    installed("typescript/bin/tsc"),
    ...flags,
    "config.mts",
    "config.cts",
  ]);
  expect({ stdout, status }).toEqual({ stdout: "", status: 0 });
});
