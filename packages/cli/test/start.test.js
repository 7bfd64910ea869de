import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";

const cwd = fileURLToPath(new URL("../../..", import.meta.url));
const start = (...args) =>
  execFileSync(process.execPath, ["examples/import-index/start.js", ...args], { cwd, encoding: "utf8" });

test("npm start shows the source, the compiled code and an index of ESLint", () => {
  const [, source, compiled, result] = start().split(/^── .*/m);
  expect(source).toContain("importers#[module]#[folder]#.add(file)");
  expect(compiled).toContain("importers ??= new Map()");
  expect(result).toMatch(/Imported most:\n +\d{3} {2}\.\/rules\/utils\/ast-utils/);
});

test("the example counts the imports of any folder", () => {
  const { root } = createProject({
    "main.js": `import "./lib/a.js";\nimport fs from "fs";\n// require("commented")`,
    "lib/a.js": `require("fs"); require("fs"); require("./b");`,
    "lib/b.js": `require("fs");`,
  });
  const result = start(root)
    .split(/^── .*/m)[3]
    .replace(/ +/g, " ");
  expect(result).toContain(
    "3 files import 3 modules.\n\nImported most:\n 3 fs from lib 2, . 1\n 1 ./lib/a from . 1\n",
  );
});
