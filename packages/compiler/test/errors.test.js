import { describe, expect, test } from "vitest";
import { errorCases } from "../../../test/support/cases.js";
import { execute } from "../../../test/support/execute.js";
import { analyze, transform } from "../src/index.ts";

const options = { filename: "a.js", builtins: true };
const errorOf = (source) => analyze(source, options).errors[0];

test("an error has its place, a code frame and what to write", () => {
  const source = "const m = new Map();\n\tm.get(1)#.push(2);\n";
  expect(() => transform(source, options)).toThrow(
    "a.js:2:10: cannot assign to `m.get(1)`. Write `m#[1]#`. [not-assignable]\n\n" +
      "  1 | const m = new Map();\n> 2 | \tm.get(1)#.push(2);\n    | \t        ^",
  );
});

test.each([
  ["f()#[0] = 1", "cannot assign to `f()`"],
  ["const c = null; f(c#)", "`let`"],
  ["x#.has(k)", "`x?.has(k)` to create nothing, or `x#(init).has(k)`"],
  ["f(x#.name)", "`x?.name`"],
  ["x#.a.b = 1", "`x#.a#.b = 1`"],
  ["m#[a, b]", "`m#[a]#[b]`"],
  ["x#.a.call(y)", "`x?.a`"],
  ["new x#.A()", "Drop the `#`"],
  ["x#.tag`t`", "Write `x#(init).tag`t``."],
  ["x#(new Set())#[1]", "`#(new Map())`"],
  ["f(append(m, [[1, 2], [3, 4], [5, 6]]))", "`merge(m, [[1, 2], [3, 4], [5, 6]])`"],
  ["x#(new Map())[k]", "`x#(new Map())#[k]`"],
  ["f(append([], [1, 2]))", "`x#.push(…)`"],
  ['f(append(m, "k", 1))', '`insert(m, "k", 1)`'],
  ["let m; append(m, [1, 2])", "`m = append(m, …)` or `append(m#, …)`"],
])("%s suggests %s", (source, suggestion) => {
  expect(errorOf(source).message).toContain(suggestion);
});

test.each([
  ["m.get(k)#.push(v)", "m#[k]#.push(v)"],
  ["const c = null; c#(1)", "let c = null; c#(1)"],
  ["x#\n  .has(k)", "x\n  ?.has(k)"],
  ["x#.a.b.c = 1", "x#.a#.b#.c = 1"],
  ["x# = 1", "x = 1"],
  ["m.get(a).get(b)#.push(v)", "m#[a]#[b]#.push(v)"],
  ["m?.get(k)#.push(v)", "m#[k]#.push(v)"],
  ["a?.b#[k] = v", "a#.b#[k] = v"],
  ["x#.a[1] = 2", "x#.a#({})[1] = 2"],
  ["m#[a, b, c] = 1", "m#[a]#[b]#[c] = 1"],
  ["x#(new Map())[k] = 1", "x#(new Map())#[k] = 1"],
  ["x#([])#[0] = 1", "x#([])[0] = 1"],
  ['f(append(m, "k", 1))', 'f(append(m, ["k", 1]))'],
  ["let m; append(m, [1, 2])", "let m; m = append(m, [1, 2])"],
])("the first fix of %j", (source, expected) => {
  const { edits } = errorOf(source).fixes[0];
  const mended = edits.reduceRight(
    (text, edit) => text.slice(0, edit.start) + edit.text + text.slice(edit.end),
    source,
  );
  expect(mended).toBe(expected);
  expect(analyze(mended, options)?.errors ?? []).toEqual([]);
});

test("each mistake is reported once, and sound chains keep their sites", () => {
  const { errors, sites } = analyze("f()#[1]#[2]#.push(3); m#[1] = 2; x#.a.b = 1;", options);
  expect(errors.map(({ code }) => code)).toEqual(["not-assignable", "pointless"]);
  expect(sites).toHaveLength(1);
});

test("a cut or damaged program gets a coded error or compiles, and never crashes", () => {
  const outcomes = new Set();
  for (const { source, filename } of errorCases) {
    for (let cut = 0; cut < source.length; cut++) {
      for (const damaged of [source.slice(0, cut), source.slice(0, cut) + source.slice(cut + 1)]) {
        try {
          outcomes.add(typeof transform(damaged, { filename }).code);
        } catch (error) {
          outcomes.add(error.name === "CompileError" ? error.name : `${damaged}\n${error.stack}`);
        }
      }
    }
  }
  expect([...outcomes].sort()).toEqual(["CompileError", "string"]);
});

describe("limits", () => {
  const chain = (depth) => `let m; log(m${"#[0]".repeat(depth)} = 1);`;
  const nested = (depth) => `let m; log(${"m#[".repeat(depth)}0${"]".repeat(depth)} ?? 1);`;

  test.each([chain, nested])("300 levels run", async (program) => {
    expect(await execute(transform(program(300), options).code)).toEqual(["1"]);
  });

  test.each(
    [
      chain(301),
      chain(100_000),
      nested(301),
      nested(100_000),
      `${"(".repeat(100_000)}m#[0]${")".repeat(100_000)}`,
    ].map((source) => [source]),
  )("case %# is too large", (source) => {
    const error = errorOf(source);
    expect(error.code).toBe("too-large");
    expect(error.message).toContain("300");
    expect(error.message.length).toBeLessThan(1000);
  });

  test("output grows linearly with the depth of a chain", () => {
    const size = (depth) => transform(chain(depth), options).code.length;
    expect(size(300) - size(200)).toBe(size(200) - size(100));
  });
});
