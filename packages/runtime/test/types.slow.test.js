import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { typeCases } from "../../../test/support/cases.js";
import { createProject, installed } from "../../../test/support/project.js";
import { readText } from "../../../test/support/read-text.js";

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

const markedLines = Object.entries(sources).flatMap(([file, source]) =>
  source.split("\n").flatMap((line, index) => (line.endsWith("// error") ? `${file}:${index + 1}` : [])),
);

test.each(["typescript-5.4", "typescript", "typescript-7"])("%s reports the marked lines only", (name) => {
  const project = createProject({ ...sources, "tsconfig.json": { compilerOptions } });
  const { stdout } = project.node([installed(`${name}/bin/tsc`), "--pretty", "false"]);
  const reported = [...stdout.matchAll(/^(\S+)\((\d+),\d+\): error/gm)].map(
    ([, file, line]) => `${file}:${line}`,
  );
  expect(new Set(reported), stdout).toEqual(new Set(markedLines));
});

test("the declarations never say any", () => {
  const declarations = readFileSync(installed("autoviv/dist/index.d.mts"), "utf8");
  expect(declarations.replace(/\/\*[^]*?\*\/|\/\/.*/g, "")).not.toMatch(/\bany\b/);
});
