import { createRequire } from "node:module";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { observable } from "mobx";
import { describe, expect, test } from "vitest";
import { createProject, installed } from "../../../test/support/project.js";

const runtime = createRequire(installed("autoviv/package.json"))("autoviv");
const { append, insert, merge } = runtime;

/** A map-like object with nothing but `get` and `set`, which records its calls. */
function spyMap(calls, keep = (value) => value) {
  const held = new Map();
  return {
    get: (key) => (calls.push(`get ${key}`), held.get(key)),
    set: (key, value) => (calls.push(`set ${key}`), held.set(key, keep(value)), "ignored"),
  };
}

function thrownBy(run) {
  try {
    run();
  } catch (error) {
    return `${error.name}: ${error.message}`;
  }
}

const withRest =
  (macro) =>
  (target, ...rest) =>
    macro.list(target, rest);

describe.each([
  { form: "called directly", append, merge },
  { form: "through .list", append: withRest(append), merge: withRest(merge) },
])("append and merge, $form", ({ append, merge }) => {
  test("append sets entries in order, and a later key replaces an earlier one", () => {
    expect([...append(undefined, ["b", 1], ["a", 2], ["b", 3])].join(" ")).toBe("b,3 a,2");
  });

  test("merge reads an array as a list of entries", () => {
    expect([...merge(null, [["a", 1]], [])]).toEqual([["a", 1]]);
  });

  describe.each(Object.entries({ append, merge }))("%s", (name, macro) => {
    test("returns its target, or a new Map for a missing one", () => {
      const weak = new WeakMap();
      expect(macro(weak)).toBe(weak);
      expect([macro(null), macro(undefined)]).toEqual([new Map(), new Map()]);
    });

    test("reads iterables and objects, and skips what is missing", () => {
      const object = Object.assign(Object.create({ inherited: 0 }), { then: 3, 7: 4, [Symbol()]: 0 });
      const map = macro(null, new Map([[1, 1]]), null, new Set([[2, 2]]).values(), object, undefined);
      expect([...map.keys()]).toEqual([1, 2, "7", "then"]);
      expect([...map.values()]).toEqual([1, 2, 4, 3]);
    });

    test("treats __proto__ as any other key", () => {
      expect([...macro(null, JSON.parse('{"__proto__": 1}'))]).toEqual([["__proto__", 1]]);
    });

    test("uses nothing but set, and ignores what it returns", () => {
      const calls = [];
      const target = spyMap(calls);
      expect(macro(target, { a: 1, b: 2 })).toBe(target);
      expect(calls).toEqual(["set a", "set b"]);
    });

    test("can be given its own target", () => {
      const map = new Map([["a", 1]]);
      expect([...macro(map, map)]).toEqual([["a", 1]]);
    });

    test.each([
      [0, "a number"],
      ["", "a string"],
      [false, "a boolean"],
      [1n, "a bigint"],
      [Symbol(), "a symbol"],
      [() => {}, "a function"],
      [Promise.resolve(), "a promise"],
      [{ then() {} }, "a promise"],
    ])("refuses %s before any write", (source, description) => {
      const map = new Map();
      expect(thrownBy(() => macro(map, { a: 1 }, source))).toMatch(
        new RegExp(`^TypeError: ${name}: argument 3 must be .*, but is ${description}$`),
      );
      expect(map.size).toBe(0);
    });

    test.each([[null], ["ab"], [[1]], [[1, 2, 3]], [{ 0: 1, 1: 2, length: 2 }]])(
      "throws at the entry %j inside an iterable, and closes the iterator",
      (bad) => {
        const map = new Map();
        const entries = (function* () {
          yield* [["before", 1], bad, ["after", 2]];
        })();
        expect(thrownBy(() => macro(map, null, entries))).toMatch(`TypeError: ${name}: argument 3 holds `);
        expect([...map.keys()]).toEqual(["before"]);
        expect(entries.next().done).toBe(true);
      },
    );
  });

  test.each([0, 1, 3])("append refuses an array of length %i before any write", (length) => {
    const map = new Map();
    expect(thrownBy(() => append(map, ["a", 1], Array(length).fill(0)))).toBe(
      `TypeError: append: argument 3 must be a [key, value] entry, but is an array of length ${length}`,
    );
    expect(map.size).toBe(0);
  });
});

test(".list takes more arguments than the stack could hold", () => {
  const entries = Array.from({ length: 1e6 }, (_, index) => [index, index]);
  expect(append.list(null, entries).size).toBe(1e6);
  expect(merge.list(null, Array(1e6).fill(entries.slice(0, 1))).size).toBe(1);
});

test.each([[0], [""], [false], [[]], [{}], [{ set: 1 }], [new Set()]])("%j is no target", (target) => {
  for (const [name, macro] of Object.entries(runtime))
    expect(thrownBy(() => macro(target, "k", 1))).toMatch(`TypeError: ${name}: argument 1 must be a map`);
});

describe("insert", () => {
  test("creates missing levels and keeps present ones", () => {
    const root = insert(new Map([["a", null]]), "a", "b", "c", 1);
    const inner = root.get("a").get("b");
    expect(insert(root, "a", "b", "d", undefined)).toBe(root);
    expect(inner).toEqual(new Map(Object.entries({ c: 1, d: undefined })));
  });

  test("goes to any depth", () => {
    const keys = Array.from({ length: 20_000 }, (_, index) => index);
    expect(keys.reduce((map, key) => map.get(key), insert(null, ...keys, "leaf"))).toBe("leaf");
  });

  test("reads a created level again, and a present one once", () => {
    const calls = [];
    const target = spyMap(calls);
    insert(target, "a", "b", 1);
    insert(target, "a", "c", 2);
    insert(target, "z", 3);
    expect(calls).toEqual(["get a", "set a", "get a", "get a", "set z"]);
  });

  test("writes to the copy that a store keeps", () => {
    expect(insert(observable.map(), "a", "b", 1).get("a").get("b")).toBe(1);
  });

  test("writes to the created Map if the target keeps nothing", () => {
    let made;
    insert(
      spyMap([], (value) => void (made = value)),
      "a",
      "b",
      1,
    );
    expect([...made]).toEqual([["b", 1]]);
  });

  test("needs a key and a value", () => {
    expect(thrownBy(() => insert(null))).toMatch("TypeError: insert: argument 2 is missing");
    expect(thrownBy(() => insert(null, "k"))).toMatch("TypeError: insert: argument 3 is missing");
  });

  test.each([[0], [""], [false], [NaN], [{}], [[]]])("does not go through %j", (value) => {
    const map = insert(null, "a", "b", value);
    expect(thrownBy(() => insert(map, "a", "b", "c", 1))).toMatch("TypeError: insert: argument 3 leads to ");
    expect(map.get("a").get("b")).toBe(value);
  });
});

describe("the built module", () => {
  const bundle = (contents) =>
    buildSync({
      stdin: { contents, resolveDir: createProject().root },
      bundle: true,
      minify: true,
      format: "esm",
      write: false,
    }).outputFiles[0].text;

  test("exports the three functions and nothing else, in both formats", () => {
    const imported = createProject().node([
      "-e",
      "import('autoviv').then((m) => console.log(...Object.keys(m)))",
    ]);
    expect(imported.stdout).toBe("append insert merge\n");
    expect(Object.keys(runtime)).toEqual(["append", "insert", "merge"]);
    expect(Object.values(runtime).map((macro) => macro.name)).toEqual(["append", "insert", "merge"]);
  });

  test("is at most 1 kB minified and gzipped", () => {
    expect(gzipSync(bundle('export * from "autoviv";')).length).toBeLessThanOrEqual(1000);
  });

  test("leaves unused functions out of a bundle", () => {
    expect(bundle('export { insert } from "autoviv";')).not.toMatch(/append|merge/);
  });
});
