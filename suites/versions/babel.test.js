import { beforeAll, describe, expect, test } from "vitest";
import { suitePackages } from "../../test/support/suite.js";
import {
  byBuiltins,
  caseProject,
  emitted,
  failing,
  filesOf,
  NODE_24,
  running,
  runScript,
} from "./support.js";

const newest = suitePackages(import.meta.url, [
  "@babel/core",
  "@babel/preset-react",
  "@babel/preset-typescript",
]);
const oldest = { "@babel/core": suitePackages(import.meta.url, ["babel-7.22"])["babel-7.22"] };

describe.each([
  ["8.", newest, NODE_24],
  ["7.22.", oldest, process.execPath],
])("Babel %sx", (expectedVersion, packages, executable) => {
  let results;
  beforeAll(() => {
    results = byBuiltins([...running, ...failing], (cases, builtins) => {
      const config = {
        plugins: [["autoviv/babel", { builtins }]],
        overrides: [
          { test: ["*.ts", "*.tsx"], presets: ["@babel/preset-typescript"] },
          {
            test: ["*.jsx", "*.tsx"],
            presets: [["@babel/preset-react", { runtime: "classic", pragma: "h", development: false }]],
          },
        ],
      };
      const project = caseProject(cases, { "babel.config.json": config }, packages);
      const { version, errors } = runScript(project, ["babel-cases.mjs", ...filesOf(cases)], { executable });
      expect(version.startsWith(expectedVersion), version).toBe(true);
      const compiled = filesOf(cases).filter((file) => !errors[file]);
      const ran = runScript(project, ["run-cases.mjs", ...compiled.map(emitted)], { executable: NODE_24 });
      return Object.fromEntries(
        filesOf(cases).map((file) => [file, ran[emitted(file)] ?? { error: errors[file] }]),
      );
    });
  });

  test.each(running)("$name", ({ file, output }) => expect(results[file]).toEqual({ output }));
  test.each(failing)("$name", ({ file, error }) => expect(results[file]).toMatchObject({ error }));
});
