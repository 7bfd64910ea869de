import { resolve } from "node:path";
import { expect, test } from "vitest";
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
  [{ exclude: [] }, ["src/a.js", "lib/b.ts", ".hidden/c.js", "node_modules/d/index.js"]],
])("%o selects %o", (options, expected) => {
  const accepts = createFileFilter(options);
  const files = ["src/a.js", "lib/b.ts", ".hidden/c.js", "node_modules/d/index.js"];
  expect(files.filter((file) => accepts(resolve(file)))).toEqual(expected);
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
