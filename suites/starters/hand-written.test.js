// Projects that no scaffolder made. After init, `npm test` must run a `#`.
import { test } from "vitest";
import { CALL, initialized, RESULT, tallyIn } from "./initialized.js";
import { keepUntil, run, succeed } from "./shell.js";

const main = (from) => `import { tally } from "${from}";\nconsole.log(${CALL});\n`;
const js = { "src/tally.js": tallyIn("js"), "src/main.js": main("./tally.js") };
const ts = {
  "src/tally.ts": tallyIn("ts"),
  "src/main.ts": main("./tally"),
  "tsconfig.json": {
    compilerOptions: { module: "commonjs", target: "es2022", strict: true, types: [] },
    include: ["src"],
  },
};
const spec = (head = "") =>
  `${head}import { tally } from "../src/tally";\ntest("tally", () => { console.log(${CALL}); });\n`;
const scripts = (test, more) => ({ "package.json": { scripts: { test }, ...more } });
const ESM = { type: "module" };

const webpack = {
  ...ts,
  ...scripts("webpack && node dist/main.js"),
  "webpack.config.js": `module.exports = () => ({
    mode: "none",
    entry: "./src/main.ts",
    resolve: { extensions: [".ts"] },
    module: { rules: [{ test: /\\.ts$/, use: "ts-loader" }] },
  });`,
};

test.concurrent.for(
  Object.entries({
    "plain Node": { ...js, ...scripts("node src/main.js", ESM) },
    "ts-node": { ...ts, ...scripts("NODE_ENV=test ts-node src/main.ts") },
    "tsx with Node's options": { ...ts, ".env": "", ...scripts("tsx --env-file=.env src/main.ts") },
    tsc: { ...ts, ...scripts("tsc --outDir dist && node dist/main.js") },
    Babel: {
      ...js,
      ".babelrc": { presets: ["@babel/preset-env"] },
      ...scripts("babel src -d lib && node lib/main.js"),
    },
    Rollup: {
      ...js,
      "rollup.config.js": 'export default [{ input: "src/main.js", output: { dir: "dist" } }];',
      ...scripts("rollup -c && node dist/main.js", ESM),
    },
    Rolldown: {
      ...ts,
      "rolldown.config.mjs": 'export default { input: "src/main.ts" };',
      ...scripts("rolldown -c && node dist/main.js"),
    },
    esbuild: {
      ...ts,
      "build.js": 'require("esbuild").build({ entryPoints: ["src/main.ts"], bundle: true, outdir: "dist" });',
      ...scripts("node build.js && node dist/main.js"),
    },
    "webpack with ts-loader": webpack,
    tsup: { ...ts, ...scripts("tsup src/main.ts && node dist/main.js") },
    Rspack: {
      ...js,
      "rspack.config.js": 'module.exports = { mode: "none", entry: "./src/main.js" };',
      "scripts/build.js": 'require("@rspack/core").rspack(require("../rspack.config.js"), () => {});',
      ...scripts("node scripts/build.js && node dist/main.js"),
    },
    Bun: { ...ts, "test/a.test.ts": spec(), ...scripts("bun src/main.ts && bun test") },
    "Vitest with no config": {
      ...ts,
      "test/a.test.ts": spec('import { test } from "vitest";\n'),
      ...scripts("vitest run"),
    },
    "Jest with no config": { ...ts, "test/a.test.ts": spec(), ...scripts("jest") },
    "Jest with Babel": {
      ...js,
      "test/a.test.js": spec(),
      ...scripts("jest", { babel: { presets: ["@babel/preset-env"] } }),
    },
    "Jest with the preset of ts-jest": {
      ...ts,
      "test/a.test.ts": spec(),
      ...scripts("jest", { jest: { preset: "ts-jest" } }),
    },
    "Jest as ts-jest sets it up": {
      ...ts,
      "test/a.test.ts": spec(),
      "jest.config.js":
        'const { transform } = require("ts-jest").createDefaultPreset();\nmodule.exports = { transform: { ...transform } };',
      ...scripts("jest"),
    },
    "Jest with ts-jest, which only transpiles": {
      ...ts,
      "tsconfig.json": { compilerOptions: { module: "commonjs", target: "es2022", isolatedModules: true } },
      "test/a.test.ts": spec(),
      ...scripts("jest", { jest: { transform: { "\\.ts$": "ts-jest" } } }),
    },
    "Jest with SWC": {
      ...ts,
      "test/a.test.ts": spec(),
      "jest.config.json": { transform: { "\\.ts$": ["@swc/jest", { jsc: { target: "es2022" } }] } },
      ...scripts("jest"),
    },
  }),
)("%s", async ([, files], { expect }) => {
  const { root, report } = await initialized(files, ["@swc/jest"]);
  expect(report).not.toMatch(/Left to do|Cannot read/);
  expect(await succeed(root, "npm test")).toContain(RESULT);
});

test.concurrent("a build with ts-loader still finds a type error", async ({ expect }) => {
  const { root } = await initialized({
    ...webpack,
    "src/mistake.ts": "export let n: number | undefined;\nn#(0).length;\n",
  });
  const { status, output } = await run(root, "npm test");
  expect([status > 0, output]).toEqual([true, expect.stringContaining("src/mistake.ts(2,7)")]);
});

test.concurrent.for([
  ["src/main.js", js, ESM],
  ["src/main.ts", ts],
])("nodemon %s", async ([file, files, more], { expect }) => {
  const { root } = await initialized({ ...files, ...scripts(`nodemon ${file}`, more) });
  const ended = (output) => /waiting for (file )?changes/.test(output) && output;
  expect(await keepUntil(root, "npm test", ended)).toContain(RESULT);
});
