import { symlinkSync } from "node:fs";
import { resolve } from "node:path";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createProject } from "../../../test/support/project.js";
import { createFileFilter } from "../src/file-filter.ts";
import { checkOptions } from "../src/options.ts";

test.each([
  [{}, ["src/a.js", "lib/b.ts", ".hidden/c.js"]],
  [{ include: "src/**" }, ["src/a.js"]],
  [{ include: ["./lib/*.ts", /a\.js$/g] }, ["src/a.js", "lib/b.ts"]],
  [{ include: "**/*.js" }, ["src/a.js", ".hidden/c.js"]],
  [{ include: resolve("lib/**") }, ["lib/b.ts"]],
  [{ include: ["src/**", "node_modules/d/**"] }, ["src/a.js", "node_modules/d/index.js"]],
  [{ include: "src/**", exclude: /a\.js/ }, []],
  [{ exclude: ["lib/**", "**/node_modules/**"] }, ["src/a.js", ".hidden/c.js"]],
  [{ include: ["**/lib", "node_modules/d"] }, ["lib/b.ts", "node_modules/d/index.js"]],
  [{ exclude: [] }, ["src/a.js", "lib/b.ts", ".hidden/c.js", "node_modules/d/index.js"]],
])("%o selects %o", (options, expected) => {
  const accepts = createFileFilter(options);
  const files = ["src/a.js", "lib/b.ts", ".hidden/c.js", "node_modules/d/index.js"];
  expect(files.filter((file) => accepts(resolve(file)))).toEqual(expected);
});

describe("in a folder with glob characters in its name", () => {
  const files = [
    "src/a.js",
    "src/deep/b.js",
    "src2/c.js",
    "app/[id]/lib/d.js",
    "app/i/lib/e.js",
    "!(x) {y,z}/f.js",
  ];
  const root = "work [1] (a+b)/";
  const project = createProject(Object.fromEntries(files.map((file) => [root + file, ""])));
  const inRoot = (path) => project.path(root + path);
  symlinkSync(inRoot("src"), inRoot("link"), "junction");

  test.each([
    ["src", "ab"],
    ["src/", "ab"],
    ["./src/deep", "b"],
    [".", "abcdef"],
    [`../${root}src2`, "c"],
    ["src/a.js", "a"],
    ["src/*", "a"],
    ["src/*/", "b"],
    ["link", "ab"],
    ["app/[id]", "d"],
    ["app/[id]/lib/*.js", "d"],
    ["app/*/lib", "de"],
    ["!(x) {y,z}", "f"],
    ["missing", ""],
    ["!missing", ""],
  ])("%s selects the files %j, relative or absolute", (pattern, expected) => {
    const cwd = vi.spyOn(process, "cwd").mockReturnValue(inRoot(""));
    onTestFinished(() => cwd.mockRestore());
    const lettersOf = (accepts) =>
      files.flatMap((file) => (accepts(inRoot(file)) ? file.at(-4) : [])).join("");
    for (const spelling of [pattern, inRoot(pattern)]) {
      expect(lettersOf(createFileFilter({ include: spelling }))).toBe(expected);
      const isKept = createFileFilter({ exclude: spelling });
      expect(lettersOf((file) => !isKept(file))).toBe(expected);
    }
  });
});

test.each([
  [{ builtin: true }, 'unknown option "builtin"'],
  [{ builtins: "yes" }, '"builtins" must be true or false'],
  [{ include: [1] }, '"include" must be a glob'],
  [{ exclude: () => true }, '"exclude" must be a glob'],
  ["src/**", "the options must be an object"],
])("%o is refused", (options, message) => {
  expect(() => checkOptions(options)).toThrow(message);
});
