import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { markedLines, typeCases } from "../../../test/support/cases.js";
import { createProject, installed } from "../../../test/support/project.js";
import { readText } from "../../../test/support/read-text.js";
import { parseDiagnostics } from "../../../test/support/typescript.js";

const conformance = typeCases.find(({ name }) => name === "the macros").source;
const sources = {
  "conformance.mts": conformance,
  "conformance.cts": conformance,
  "types.mts": readText(new URL("fixtures/types.ts", import.meta.url)),
};
const compilerOptions = {
  strict: true,
  noEmit: true,
  module: "node16",
  target: "es2020",
  types: [],
  skipDefaultLibCheck: true,
};

const marked = Object.entries(sources).flatMap(([file, source]) =>
  markedLines(source).map((line) => `${file}:${line}`),
);

test.each(["typescript-5.4", "typescript", "typescript-7"])("%s reports the marked lines only", (name) => {
  const project = createProject({ ...sources, "tsconfig.json": { compilerOptions } });
  const { stdout } = project.node([installed(`${name}/bin/tsc`), "--pretty", "false"]);
  const reported = parseDiagnostics(stdout).map(({ file, line }) => `${file}:${line}`);
  expect(new Set(reported), stdout).toEqual(new Set(marked));
});

test("the declarations never say any", () => {
  const declarations = readFileSync(installed("autoviv/dist/index.d.mts"), "utf8");
  expect(declarations.replace(/\/\*[^]*?\*\/|\/\/.*/g, "")).not.toMatch(/\bany\b/);
});
