// Bundler plugins and loaders that parse the user's files themselves.
import { createRequire } from "node:module";
import { expect, test } from "vitest";
import {
  appOutput,
  createApp,
  expectWorkingApp,
  runBundle,
} from "../../packages/bundlers/test/support/app.js";
import { bundlers } from "../../packages/bundlers/test/support/bundlers.js";
import { importPlugin } from "../../packages/bundlers/test/support/entries.js";
import { suitePackages } from "../../test/support/suite.js";
import { patchEnvironment, PLUGIN } from "../../test/support/typescript.js";
import { createProject, installed } from "../../test/support/project.js";

const require = createRequire(import.meta.url);

test("webpack with babel-loader", async () => {
  const project = createApp();
  const options = { cwd: project.root, presets: ["@babel/preset-typescript", "@babel/preset-react"] };
  const module = { rules: [{ test: /\.(js|tsx?)$/, loader: require.resolve("babel-loader"), options }] };
  await bundlers.webpack.build(project, [(await importPlugin("webpack"))()], { module });
  expectWorkingApp(project);
});

test("webpack with vue-loader, which reads a component twice and warns once", async () => {
  const project = createProject({
    "src/main.js": `import App from "./App.vue";\nconsole.log(JSON.stringify(App.data()));`,
    "src/App.vue": `<script>\nlet list;\nlist#.push(1);\nconst o = {}, never = () => o#[1]++;\nexport default { data: () => ({ list }) };\n</script>`,
  });
  const plugins = [new (require("vue-loader").VueLoaderPlugin)(), (await importPlugin("webpack"))()];
  const rules = [{ test: /\.vue$/, loader: require.resolve("vue-loader") }];
  const warnings = [];
  plugins.push(({ hooks }) =>
    hooks.done.tap("test", ({ compilation }) => warnings.push(...compilation.warnings)),
  );
  await bundlers.webpack.build(project, plugins, { module: { rules } });
  expect(warnings.map(({ message }) => message)).toEqual([
    expect.stringContaining("App.vue:4:30: warning: "),
  ]);
  expect(runBundle(project)).toEqual({ list: [1] });
});

function rollupWithTypeScript(pluginOptions) {
  const compilerOptions = {
    target: "es2022",
    module: "preserve",
    jsx: "react",
    types: [],
    plugins: [PLUGIN],
  };
  const config = `module.exports = {
    input: "src/main.js",
    external: ["autoviv"],
    output: { file: "dist/main.mjs" },
    plugins: [require("autoviv/rollup")(), require("@rollup/plugin-typescript")(${pluginOptions})],
  };`;
  const project = createApp(
    { "tsconfig.json": { compilerOptions }, "rollup.config.cjs": config },
    { packages: suitePackages(import.meta.url, ["@rollup/plugin-typescript", "tslib"]) },
  );
  return {
    project,
    ...project.node([installed("rollup/dist/bin/rollup"), "-c"], { env: patchEnvironment() }),
  };
}

test("@rollup/plugin-typescript works through ts-patch", () => {
  const { project, status, stderr } = rollupWithTypeScript(`{ typescript: require("ts-patch/compiler") }`);
  expect(status, stderr).toBe(0);
  expect(runBundle(project)).toEqual(appOutput);
});

test("@rollup/plugin-typescript without ts-patch fails, and the build says why", () => {
  expect(rollupWithTypeScript("")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("@rollup/plugin-typescript reads files from disk"),
  });
});
