import { expect, test } from "vitest";
import { createProject } from "../../../test/support/project.js";
import { typeScriptProject } from "../../../test/support/typescript.js";
import { adopt } from "../src/index.ts";

const UTILS = `export function getOrCreate<K, V>(map: Map<K, V>, key: K, make: () => V): V {
  if (!map.has(key)) map.set(key, make());
  return map.get(key)!;
}
export const newSet = <T>(...items: T[]) => new Set<T>(items);
export const newMap = <K, V>() => new Map<K, V>();
export function newList<T>(): T[] {
  return [];
}
`;

const main = (imports, ...calls) => `import { ${imports} } from "./utils.ts";
const sets = new Map<string, Set<number>>(), lists = new Map<string, Map<number, number[]>>();
${calls.join("\n")}
console.log(sets, lists);
`;

test("--helper rewrites the calls as the helper's own definition makes them, and drops its import", () => {
  const project = createProject({
    "utils.ts": UTILS,
    "main.ts": main(
      "getOrCreate, newList, newMap, newSet",
      'getOrCreate(sets, "a", newSet<number>).add(1);',
      'getOrCreate(getOrCreate(lists, "a", () => new Map()), 1, () => []).push(2);',
      'getOrCreate(getOrCreate(lists, "b", newMap), 1, newList<number>).push(2);',
    ),
  });
  const before = project.autoviv(["run", "main.ts"]).stdout;
  expect(project.autoviv(["adopt", "--helper", "getOrCreate", "--write", "."]).stdout).toMatch(/^5 sites/);
  expect(project.read("main.ts")).toBe(
    main(
      "newSet",
      'sets#["a"]#(newSet<number>()).add(1);',
      'lists#["a"]#[1]#.push(2);',
      'lists#["b"]#[1]#.push(2);',
    ),
  );
  expect(project.autoviv(["run", "main.ts"])).toMatchObject({ status: 0, stdout: before });
});

test.each(["5.9", "7"])("a call that fits only the helper's types stays, by TypeScript %s", (version) => {
  const loose = "export const f = (k?: string) => getOrCreate(sets, k, () => new Set()).add(1);";
  const nested = ['getOrCreate(lists, "a", () => new Map()).set(1, []);', 'lists#["a"]#[1] = [];'];
  const files = { "utils.ts": UTILS, "main.ts": main("getOrCreate", loose, nested[0]) };
  const project = typeScriptProject(version, { noEmit: true, allowImportingTsExtensions: true }, files);
  expect(project.autoviv(["adopt", "--helper", "getOrCreate", "--write", "."]).stdout).toContain(
    "type-check",
  );
  expect(project.read("main.ts")).toBe(main("getOrCreate", loose, nested[1]));
});

test.each([
  ["util.ensure(m, k, (key) => [key]);", undefined, "m#[k]#([k]);"],
  ["util.ensure(m, k, make);", true, "m#[k]#(make(k));"],
  ["util.ensure(m, next(), make);", false, "m#[next()]#(make());"],
  ["util.ensure(m, next(), make);", true, "effects"],
  ["util.ensure(m, k, make);", undefined, "factory"],
  ["util.ensure(maps(), k, () => []);", undefined, "effects"],
])("%s where passesKey is %s", (source, passesKey, expected) => {
  const { code, skips } = adopt(source, { filename: "a.js", helpers: [{ name: "util.ensure", passesKey }] });
  expect(skips[0]?.reason ?? code).toBe(expected);
});
