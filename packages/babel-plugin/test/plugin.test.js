import { createRequire } from "node:module";
import { parseSync, transformFromAstSync, transformSync } from "@babel/core";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { expect, test } from "vitest";
import { execute } from "../../../test/support/execute.js";
import { createProject, installed } from "../../../test/support/project.js";
import autoviv from "../src/entries/babel.ts";

const base = { filename: "a.js", configFile: false, babelrc: false, plugins: [autoviv] };
const compile = (source, options) => transformSync(source, { ...base, ...options });
const COMMONJS_ES5 = [["@babel/preset-env", { targets: "ie 11", modules: "commonjs" }]];

test("one line in a config is enough, for the packed plugin and CommonJS output", () => {
  const project = createProject({
    "babel.config.json": { plugins: [["autoviv/babel", { builtins: true }]], presets: COMMONJS_ES5 },
    "src/store.js": 'export const counts = new Map(); export let key = "a", made; made#.push(1);',
    "src/main.js": `import { counts, key, made } from "./store.js";
      counts#[key]++;
      console.log(JSON.stringify([...merge(null, counts), made]));`,
  });
  expect(project.node(["../node_modules/@babel/cli/bin/babel.js", "src", "-d", "out"]).stderr).toBe("");
  expect(project.node(["out/main.js"]).stdout).toBe('[["a",1],[1]]\n');
});

test("the source map leads to the user's tokens", () => {
  const source = "let m;\n\n  m#[first()]#[second()] += third();";
  const { code, map } = compile(source, { sourceMaps: true });
  for (const name of ["first", "second", "third"]) {
    const before = code.slice(0, code.indexOf(name)).split("\n");
    const found = originalPositionFor(new TraceMap(map), {
      line: before.length,
      column: before.at(-1).length,
    });
    expect(found).toMatchObject({ line: 3, column: source.split("\n")[2].indexOf(name) });
  }
});

test("coverage counts the user's statements, and no generated branch or function", () => {
  const source = "const o = {};\nconst n = o.m#[1]#(0);\nclass A { x = o.m#[n] += n; }\n[o.m#[2]] = [1];";
  const { code } = compile(source, { plugins: ["babel-plugin-istanbul", autoviv] });
  const data = new Function(`return ${/var coverageData = (\{[^]*?\n {2}\});/.exec(code)[1]}`)();
  expect(Object.values(data.statementMap).map(({ start }) => start.line)).toEqual([1, 2, 3, 4]);
  expect([data.branchMap, data.fnMap]).toEqual([{}, {}]);
});

test("the host's own syntax works beside the operator", () => {
  const { code } = compile("let m: ?Map<number, number>; m#[1] = 2;", { parserOpts: { plugins: ["flow"] } });
  expect(code).toContain("(m ??= new Map()).set(1, 2);");
});

test.each([{ version: "legacy" }, { version: "2023-11" }])("decorators, $version", async (options) => {
  const source = "const o = {}; const mark = () => () => {}; @mark(o.m#[String(1)]++) class A {} log(o.m);";
  const { code } = compile(source, { plugins: [["@babel/plugin-proposal-decorators", options], autoviv] });
  expect(await execute(code)).toEqual(["Map(1) { '1' => 1 }"]);
});

test("a file with no operator leaves the parser to other plugins", async () => {
  const other = () => ({ parserOverride: (code, options, parse) => parse(code, options) });
  const { code } = compile('// licence\nimport { insert } from "autoviv"; log(insert(null, 1, "#["));', {
    filename: "a.mjs",
    plugins: [other, autoviv],
  });
  expect(code).toMatch(/^\/\/ licence/);
  expect(code).not.toContain("insert");
  expect(await execute(code)).toEqual(["Map(1) { 1 => '#[' }"]);
});

test("a tree that was parsed apart is lowered once", async () => {
  const source = 'import { insert } from "autoviv"; let m; m#[1]++; log(insert(m, 2, 3));';
  const { code } = transformFromAstSync(parseSync(source, base), source, base);
  expect(await execute(code)).toEqual(["Map(2) { 1 => 1, 2 => 3 }"]);
});

test.each([
  ["entries", "#[0]".repeat(300)],
  ["entries and properties", "#[0]#({}).p".repeat(128) + "#[0]"],
])("a long chain of %s compiles down to ES5", async (_, chain) => {
  const { code } = compile(`let m; log(m${chain} = 1);`, { presets: COMMONJS_ES5 });
  expect(await execute(code)).toEqual(["1"]);
});

test("temporaries do not part JSDoc from its declaration", () => {
  expect(compile("let m;\n/** Doc. */\nexport const a = m#[f()]#(1);").code).toContain(
    "let _key;\n/** Doc. */\nexport const a",
  );
});

test("an unknown option is named", () => {
  expect(() => compile("", { plugins: [[autoviv, { builtin: true }]] })).toThrow('no option "builtin"');
});

test.each([
  ['import { insert } from "autoviv"; let m; m#[1]++; log(insert(m, 2, 3));', false],
  ["let m; m#[1]++; log(insert(m, 2, 3));", true],
  ["log(append(null, [1, 1], [2, 3]));", true],
])("listed by the project and by a preset, it compiles %s once", async (source, builtins) => {
  const otherCopy = createRequire(installed("autoviv/package.json"))("autoviv/babel");
  const { code } = compile(source, { presets: [() => ({ plugins: [[otherCopy, { builtins }]] })] });
  expect(code).not.toMatch(/insert|append/);
  expect(await execute(code)).toEqual(["Map(2) { 1 => 1, 2 => 3 }"]);
});

test.each([{ startLine: 10 }, { startColumn: 7 }, { startLine: 10, startColumn: 7, startIndex: 300 }])(
  "positions follow %j",
  (parserOpts) => {
    const { startLine: line = 1, startColumn = 0 } = parserOpts;
    const { code, map } = compile("m#[first()] = 1;\n  m#[second()]++;", { sourceMaps: true, parserOpts });
    const origins = ["first", ".set(first", "second", ".get("].map((text) => {
      const before = code.slice(0, code.indexOf(text) + Number(text[0] === ".")).split("\n");
      const found = originalPositionFor(new TraceMap(map), {
        line: before.length,
        column: before.at(-1).length,
      });
      return [found.line, found.column];
    });
    expect(origins).toEqual([
      [line, startColumn + 3],
      [line, startColumn + 1],
      [line + 1, 5],
      [line + 1, 3],
    ]);
    expect(() => compile("f()#[0] = 1;", { parserOpts })).toThrow(
      `a.js:${line}:${startColumn + 4}: cannot assign`,
    );
  },
);

test("a parser for ESLint is sent to autoviv/eslint", () => {
  const parserOpts = { plugins: [["estree", { classFeatures: true }]] };
  expect(() => parseSync("let m; m#[k + 1]#.push(1);", { ...base, parserOpts })).toThrow("autoviv/eslint");
});

test.each(["7.21.8", "9.0.0"])("Babel %s is refused by name", (version) => {
  expect(() => autoviv({ version })).toThrow(
    `needs Babel 7.22 or a later 7, or Babel 8, and this is ${version}.`,
  );
});
