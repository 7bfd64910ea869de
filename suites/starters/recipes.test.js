// The recipes of docs/setup.md. What a recipe tells the user to write is read from there.
import { cpSync, readFileSync, symlinkSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { test } from "vitest";
import { CALL, initialized, RESULT, tallyIn } from "./initialized.js";
import { run, succeed } from "./shell.js";

const manual = readFileSync(new URL("../../docs/setup.md", import.meta.url), "utf8");
/** The sample that starts with a comment which names this file. */
const sample = (name) => manual.split(/^```.*\r?\n/m).find((block) => block.startsWith(`// ${name}`));

const MOCHA = JSON.parse(readFileSync(new URL("node_modules/mocha/package.json", import.meta.url), "utf8"));
const failing = `test("fails", () => {\n  let n: number | undefined;\n  n#++; throw new Error("at " + n);\n});\n`;

test.concurrent.for(["module", "commonjs"])("Mocha, in a package of type %s", async (type, { expect }) => {
  const { root, path } = await initialized(
    {
      "package.json": { type, scripts: { test: "mocha --ui tdd -r ts-node/register test/*.ts" } },
      "src/tally.ts": tallyIn("ts"),
      "test/a.ts": `import { tally } from "../src/tally.js";\n${failing}test("passes", () => console.log(${CALL}));\n`,
    },
    Object.keys(MOCHA.dependencies),
  );
  // A copy, because it looks for autoviv from its own folder.
  cpSync(new URL("node_modules/mocha", import.meta.url), path("node_modules/mocha"), { recursive: true });
  symlinkSync("../mocha/bin/mocha.js", path("node_modules/.bin/mocha"));
  const { output } = await run(root, "npm test");
  for (const text of [RESULT, "1 passing", "1 failing", "at 1", "test/a.ts:4:15"])
    expect(output).toContain(text);
});

test.concurrent.for(["module", "commonjs"])(
  "Playwright Test, in a package of type %s",
  async (type, { expect }) => {
    const head = 'import { test } from "@playwright/test"; import { tally } from "../src/tally.js";\n';
    const passing = `test("passes", () => console.log(${CALL}));\n`;
    const { root, write } = await initialized(
      {
        "package.json": { type, scripts: { test: "playwright test" } },
        "playwright.config.ts": sample("playwright.config.ts"),
        "src/tally.ts": tallyIn("ts"),
        "test/a.spec.ts": head + failing.replace("n#++", "n = 1") + passing,
      },
      ["@playwright/test"],
    );
    const results = [RESULT, "1 passed", "1 failed", "Error: at 1"];
    const { output } = await run(root, "npm test");
    for (const text of [...results, "test/a.spec.ts:4:"]) expect(output).toContain(text);

    write("playwright.config.ts", sample("playwright.config.ts").replace("**/src/**", "**/*.ts"));
    write("test/a.spec.ts", head + failing + passing);
    const withSugar = await run(root, "npm test");
    for (const text of results) expect(withSugar.output).toContain(text);
  },
);

test.concurrent.for([
  ["TypeScript needs only the Babel plugin", "ts", "@react-native/metro-babel-transformer"],
  ["JavaScript needs the transformer", "js", "./metro.transformer.js"],
])("Metro, as React Native sets it up: %s", async ([, language, transformer], { expect }) => {
  const suite = fileURLToPath(new URL("node_modules", import.meta.url));
  const { root } = await initialized(
    {
      "package.json": {
        scripts: { build: "metro build index.js --out bundle.js --minify false --max-workers 1" },
      },
      "babel.config.js": 'module.exports = { presets: ["module:@react-native/babel-preset"] };',
      "metro.transformer.js": sample("metro.transformer.js"),
      "metro.config.js": `module.exports = {
        transformer: { hermesParser: true, babelTransformerPath: require.resolve("${transformer}") },
        resolver: { useWatchman: false },
        watchFolders: [${JSON.stringify(`${suite}/metro-runtime`)}],
        cacheStores: [],
      };`,
      [`tally.${language}`]: tallyIn(language),
      "flow.js": '// @flow\nexport const color: ?string = "#fff";\n',
      "index.js": `import { color } from "./flow";\nimport { tally } from "./tally";\nconsole.log(color, ${CALL});\n`,
    },
    ["@react-native/babel-preset", "@react-native/metro-babel-transformer", "metro-runtime"],
  );
  await succeed(root, "npm run build");
  expect(await succeed(root, "node bundle.js")).toContain(`#fff ${RESULT}`);
});
