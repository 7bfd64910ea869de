// What releases have offered. Add to these lists, and never take from them.
import { readFileSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { publishedFields } from "../scripts/entries.js";
import { createProject, installed } from "./support/project.js";

const PLUGINS = "babel tsc vite rollup rolldown webpack rspack esbuild bun editor loader".split(" ");

/** The names of each entry, as paths from what `import` gives. `require` gives `default` itself. */
const NAMES = {
  autoviv: ["append", "append.list", "insert", "merge", "merge.list"],
  "autoviv/compiler": ["transform", "CompileError"],
  ...Object.fromEntries(PLUGINS.map((name) => [`autoviv/${name}`, ["default"]])),
  "autoviv/jest": ["default.createTransformer"],
  "autoviv/eslint": [
    "meta",
    "rules.no-compile-errors",
    "rules.prefer-operator",
    "configs.recommended",
    "configs.builtins",
  ].map((path) => `default.${path}`),
  "autoviv/prettier": ["parsers.babel", "parsers.typescript", "default.parsers"],
  "autoviv/register": [],
};
const TYPES = { compiler: ["ErrorCode", "Options", "SourceMap", "TransformResult"] };

const TSC_FLAGS = ["-p, --project", "-b, --build", "-w, --watch", "--builtins"];
const FLAGS = {
  "": ["-h, --help", "-v, --version"],
  run: ["--builtins"],
  compile: ["--builtins", "--filename"],
  check: TSC_FLAGS,
  build: TSC_FLAGS,
  adopt: ["--verbose", "--write"],
  eject: ["--builtins", "--write"],
};

test.each(["import", "require"])("%s finds every released entry and name", (how) => {
  const project = createProject({
    "main.cjs": `(async () => {
      const found = {};
      for (const [entry, paths] of ${JSON.stringify(Object.entries(NAMES))}) {
        const loaded = await ${how}(entry);
        const root = ${how === "require" ? "{ ...loaded, default: loaded }" : "loaded"};
        found[entry] = paths.filter((path) => path.split(".").reduce((value, key) => value?.[key], root));
      }
      console.log(JSON.stringify(found));
    })();`,
  });
  const { stdout, stderr } = project.node(["main.cjs"]);
  expect(stderr).toBe("");
  expect(JSON.parse(stdout)).toEqual(NAMES);
});

test.each(Object.entries(TYPES))("autoviv/%s exports its released types", (entry, names) => {
  for (const extension of ["mts", "cts"]) {
    const exported = readFileSync(installed(`autoviv/dist/${entry}.d.${extension}`), "utf8").match(
      /^export .*/gm,
    );
    expect(exported.join().match(/\w+/g)).toEqual(expect.arrayContaining(names));
  }
});

describe("the help is made from the table that reads the arguments", () => {
  test.each(Object.entries(FLAGS))("autoviv %s keeps its flags", (command, flags) => {
    const { stdout, status } = createProject().autoviv([command, "--help"].filter(Boolean));
    expect(status).toBe(0);
    expect(stdout.match(/(?<=^ +)(-\w, )?--[\w-]+/gm)).toEqual(expect.arrayContaining(flags));
  });
});

test("package.json lists the entries (if not: npm run exports)", () => {
  expect(JSON.parse(readFileSync("package.json", "utf8"))).toEqual(
    expect.objectContaining(publishedFields()),
  );
});
