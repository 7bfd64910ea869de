import { describe, expect, test } from "vitest";
import { init } from "./support.js";
import { readText } from "../../../test/support/read-text.js";

const cases = readText(new URL("fixtures/configs.txt", import.meta.url))
  .replaceAll("\r\n", "\n")
  .split(/^=== /m)
  .slice(1)
  .map((block) => {
    const [, name, title, text, reason] = /^(\S+): (.*)\n([^]*?\n)(?:left: (.*)\n)?\n?$/.exec(block);
    return {
      name,
      title,
      reason,
      before: text.replace(/«[^]*?»|[‹›]/g, ""),
      after: text.replace(/‹[^]*?›|[«»]/g, ""),
    };
  });

describe.each([
  ["LF", "\n"],
  ["CRLF", "\r\n"],
])("with %s", (_, lineEnd) => {
  test.each(cases)("$name: $title", async ({ name, before, after, reason }) => {
    const [input, output] = [before, after].map((text) => text.replaceAll("\n", lineEnd));
    const { changed, notes } = await init({ [name]: input });
    expect(changed[name] ?? input).toBe(output);
    if (reason) expect(notes).toContain(reason);
    else expect(notes).not.toContain("is left");
  });
});

test("a file that is left whole comes with the lines to add, in its own kind of module", async () => {
  const { todo } = await init({
    "webpack.config.js": "module.exports = make();",
    "eslint.config.js": "export default make();",
  });
  expect(todo.map((entry) => entry.split("\n").slice(1))).toEqual([
    ['const autoviv = require("autoviv/webpack");', "plugins: [autoviv()],"],
    ['import autoviv from "autoviv/eslint";', "autoviv.configs.recommended, // last in the list of configs"],
  ]);
});

test("a config that is merged with one that has the plugin does not get it again", async () => {
  const { changed, notes } = await init({
    "webpack.common.js": "module.exports = {};",
    "webpack.prod.js":
      'const common = require("./webpack.common");\nmodule.exports = merge(common, { plugins: [] });',
  });
  expect([Object.keys(changed), notes]).toEqual([["webpack.common.js"], ""]);
});

test("the webpack config of a Nest project is left to `autoviv exec nest`", async () => {
  const files = {
    "nest-cli.json": {},
    "webpack.config.js": "module.exports = (options) => ({ ...options });",
  };
  expect(await init(files)).toMatchObject({ changes: [], notes: "" });
});

test("configs in package.json are edited under their keys", async () => {
  const { json } = await init({
    "package.json": { prettier: { semi: false }, babel: {}, mocha: {}, jest: {} },
  });
  expect(json("package.json")).toMatchObject({
    prettier: { semi: false, plugins: ["autoviv/prettier"] },
    babel: { plugins: ["autoviv/babel"] },
    mocha: { require: ["autoviv/register"] },
  });
  expect(json("package.json").jest).toEqual({});
});

test("a tool that is run and has no config gets one, unless its script names one", async () => {
  const scripts = {
    dev: "vite",
    format: "prettier -c test/jest.json",
    test: "mocha && jest --config=test/jest.json",
  };
  const { changed } = await init({ "package.json": { scripts }, "test/jest.json": "{}" });
  expect(changed["test/jest.json"]).not.toContain("prettier");
  expect(Object.keys(changed).sort()).toEqual([
    ".mocharc.json",
    ".prettierrc.json",
    "test/jest.json",
    "vite.config.mjs",
  ]);
});

describe("tsconfig.json", () => {
  const editor = { name: "autoviv/editor" };

  test("repeats the plugins that it extends, and leaves the base alone", async () => {
    const { changed, json } = await init({
      "base.json": { compilerOptions: { plugins: [{ name: "css" }] } },
      "tsconfig.json": { extends: "./base" },
    });
    expect(Object.keys(changed)).toEqual(["tsconfig.json"]);
    expect(json("tsconfig.json").compilerOptions.plugins).toEqual([{ name: "css" }, editor]);
  });

  test("references are followed, but not into another package or round a circle", async () => {
    const { changed } = await init({
      "tsconfig.json": {
        files: [],
        references: [{ path: "src" }, { path: "./tsconfig.test.json" }, { path: "other" }],
      },
      "src/tsconfig.json": { references: [{ path: ".." }] },
      "tsconfig.test.json": { extends: "./src/tsconfig.json" },
      "other/package.json": { name: "other" },
      "other/tsconfig.json": {},
    });
    expect(Object.keys(changed)).toEqual(["src/tsconfig.json"]);
  });

  test("under ts-patch, the build keeps its other transformers", async () => {
    const typia = { transform: "typia/lib/transform" };
    const { json } = await init({
      "package.json": { scripts: { build: "tsc" }, devDependencies: { "ts-patch": "3" } },
      "tsconfig.json": { compilerOptions: { plugins: [typia] } },
    });
    expect(json("package.json").scripts.build).toBe("tspc");
    expect(json("tsconfig.json").compilerOptions.plugins).toEqual([
      typia,
      { transform: "autoviv/tsc", transformProgram: true },
      editor,
    ]);
  });
});

test("Next.js on webpack gets the plugin in its hook, and a type check in place of its own", async () => {
  const { changed, json } = await init({
    "package.json": {
      scripts: { build: "prisma generate && CI=1 next build" },
      devDependencies: { next: "15.2.0" },
    },
    "tsconfig.json": {},
    "next.config.mjs": "export default {\n  webpack(cfg) {\n    return cfg;\n  },\n};\n",
  });
  expect(changed["next.config.mjs"]).toContain(
    "    cfg.plugins.push(autoviv());\n    return cfg;\n  },\n  typescript: { ignoreBuildErrors: true },",
  );
  expect(json("package.json").scripts.build).toBe("prisma generate && autoviv check && CI=1 next build");
});

test("Bun preloads the plugin for run and for test", async () => {
  const { changed } = await init({
    "package.json": { scripts: { test: "bun test" } },
    "bunfig.toml": "[test]\ncoverage = true\n",
  });
  const preload = 'preload = ["./autoviv.preload.mjs"]\n';
  expect(changed["bunfig.toml"]).toBe(`${preload}\n[test]\n${preload}coverage = true\n`);
  expect(changed["autoviv.preload.mjs"]).toContain("Bun.plugin(autoviv())");
});
