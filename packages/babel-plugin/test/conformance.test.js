import { transformSync } from "@babel/core";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { errorCases, runCases } from "../../../test/support/cases.js";
import { execute } from "../../../test/support/execute.js";
import { program, SEED } from "../../../test/support/programs.js";
import autoviv from "../src/entries/babel.ts";

const ES5 = ["@babel/preset-env", { targets: "ie 11", modules: false }];
const TYPESCRIPT = "@babel/preset-typescript";
const REACT = ["@babel/preset-react", { pragma: "h" }];
const asPreset = (plugin) => () => ({ plugins: [plugin] });

const configs = {
  "with the language presets alone": (plugin) => ({ plugins: [plugin], presets: [TYPESCRIPT, REACT] }),
  "down to ES5, as a plugin": (plugin) => ({ plugins: [plugin], presets: [ES5, TYPESCRIPT, REACT] }),
  "down to ES5, running last": (plugin) => ({ presets: [asPreset(plugin), ES5, REACT, TYPESCRIPT] }),
};

describe.each(Object.entries(configs))("%s", (_, configure) => {
  const shared = [false, true].map((builtins) => configure([autoviv, { builtins }]));
  const compile = ({ source, filename = "case.js", script, builtins = false }) =>
    transformSync(source, {
      ...shared[Number(builtins)],
      filename,
      sourceType: script ? "script" : "module",
      configFile: false,
      babelrc: false,
    }).code;

  test.each(runCases)("$name", async (testCase) => {
    const code = compile(testCase);
    expect(await execute(code, { script: testCase.script }), code).toEqual(testCase.output);
  });

  test.each(errorCases)("$name", (testCase) => {
    expect(() => compile(testCase)).toThrow(expect.objectContaining(testCase.error));
  });

  test("generated programs do what the model does", async () => {
    const agrees = fc.asyncProperty(program, async ({ source, output }) => {
      const code = compile({ source });
      expect(await execute(code), code).toEqual(output);
    });
    await fc.assert(agrees, { seed: SEED, numRuns: 50, endOnFailure: true });
  });
});
