import * as prettier from "prettier";
import { describe, expect, test } from "vitest";
import { transform } from "../../../dist/compiler.mjs";
import * as autoviv from "../../../dist/prettier.mjs";
import { errorCases, runCases, typeCases } from "../../../test/support/cases.js";
import { execute } from "../../../test/support/execute.js";
import { samplePrograms } from "../../../test/support/programs.js";
import { createProject, installed } from "../../../test/support/project.js";

const format = (source, options) =>
  prettier.format(source, { parser: "babel", plugins: [autoviv], ...options });
const PARSERS = ["babel", "babel-ts", "babel-flow", "typescript", "flow", "acorn", "espree", "meriyah"];
const NARROW = { printWidth: 20, semi: false, useTabs: true };

describe("a formatted program does what it did, and is stable", () => {
  async function check({ source, output, filename = "case.js", script, builtins }, style) {
    const options = { ...style, parser: undefined, filepath: filename };
    const formatted = await format(source, options);
    const { code } = transform(formatted, { filename, builtins });
    expect(await execute(code, { filename, script }), formatted).toEqual(output);
    return { formatted, again: await format(formatted, options) };
  }

  test.each(runCases.filter(({ name }) => !name.includes("million")))("$name", async (testCase) => {
    const { formatted, again } = await check(testCase, {});
    expect(again).toBe(formatted);
    // Breaking a line of JSX splits its text in two.
    if (!testCase.filename.endsWith("x")) await check(testCase, NARROW);
  });

  test("generated programs", async () => {
    for (const [index, program] of samplePrograms(40).entries())
      await check(program, index % 2 ? NARROW : {});
  });
});

test.each(errorCases.filter(({ error }) => !["syntax", "too-large", "bad-key"].includes(error.code)))(
  "a compile error stays the same error: $name",
  async ({ source, filename, builtins, error }) => {
    const formatted = await format(source, { parser: undefined, filepath: filename });
    expect(() => transform(formatted, { filename, builtins })).toThrow(
      expect.objectContaining({ code: error.code }),
    );
  },
);

describe("the layout is that of `!`", () => {
  const asNonNull = (text) => text.replace(/#(?![a-z])/g, "!");
  const chains = `
    this.registry#[owner.identifier]#[category]#.push(first).filter((item) => !item.hidden).map((item) => item.name);
    const rendered = cache#[request.url]#(load(request.url)).render({ title, body }).then(send).catch(report);
    histograms#[user]#(new Array(24))[0]#.push(aVeryLongArgumentNumberOne, aVeryLongArgumentNumberTwo).a().b();
    lookUp(key).tables#[name]#.rows#.push(function () { return !other#[1]#.add(2).has(3); });
    const { a } = (void  sales#[year]#[city]) ?? new  constructors#[name](total#++), text = \`\${m#[ k ]#.add(1)}\`;
  `;

  test.each(PARSERS)("with the parser %s", async (parser) => {
    for (const printWidth of [30, 60, 120]) {
      const formatted = await format(chains, { parser, printWidth });
      const stock = await prettier.format(asNonNull(chains), { parser: "babel-ts", printWidth });
      expect(asNonNull(formatted)).toBe(stock);
      expect(formatted.replace(/[^#!]/g, "")).toBe(chains.replace(/[^#!]/g, ""));
    }
  });

  test.each(typeCases.filter(({ name }) => !name.startsWith("compile errors")))(
    "$name",
    async ({ source }) => {
      const options = { parser: "typescript", printWidth: 50 };
      expect(asNonNull(await format(source, options))).toBe(
        await prettier.format(asNonNull(source), options),
      );
    },
  );
});

test.each([
  ["a!.b#[k!]#.push(!c!).d!.e().f#.add(1)", "a!.b#[k!]#.push(!c!).d!.e().f#.add(1);"],
  ["m!#[k]=1; m#![k]=1; m#!#[k]", "m!#[k] = 1;\nm#![k] = 1;\nm#!#[k];"],
  ["(m)#[1]=1; (m#)[2]=2; (m#[3])=3; (a#).push(1)", "m#[1] = 1;\nm#[2] = 2;\nm#[3] = 3;\na#.push(1);"],
  ["(u as M)#[1]=2; (<M>u)#[1]=2; (u# as M)[1]=2", "(u as M)#[1] = 2;\n(<M>u)#[1] = 2;\n(u# as M)[1] = 2;"],
  [
    "new m#[k]; new (m#[k])(); new (C#(D))(); new (m#(n)#[k])",
    "new m#[k]();\nnew m#[k]();\nnew (C#(D))();\nnew (m#(n)#[k])();",
  ],
  ["x#==y; x#===y; x#!=y; x#+=1; x#=1", "x# == y;\nx# === y;\nx# != y;\nx# += 1;\nx# = 1;"],
  ["x#((a,b)); m#[(a,b)]=1", "x#((a, b));\nm#[(a, b)] = 1;"],
  ["(x /* why */)#.push(1)", "x# /* why */\n  .push(1);"],
  ["let a=m#\nf(m#) // m#\nb=m# /* c */ ;", "let a = m#;\nf(m#); // m#\nb = m#; /* c */"],
  [
    "class A{#p;f(){this.#p#[#p in this]='#!'}}",
    'class A {\n  #p;\n  f() {\n    this.#p#[#p in this] = "#!";\n  }\n}',
  ],
  ["// prettier-ignore\nm#[ 1 ]  =  n#\nf( m# )", "// prettier-ignore\nm#[ 1 ]  =  n#;\nf(m#);"],
  [
    "a#[1]#.push(/* prettier-ignore */ b!  .c#).d().e()",
    "a#[1]#.push(/* prettier-ignore */ b!  .c#).d().e();",
  ],
])("TypeScript: %s", async (source, expected) => {
  for (const parser of ["typescript", "babel-ts"]) {
    expect(await format(source, { parser })).toBe(`${expected}\n`);
    expect(await format(expected, { parser })).toBe(`${expected}\n`);
  }
});

test.each([
  ["a.js", "m#[k]=a<b>(c)", "m#[k] = (a < b) > c;"],
  ["a.js", "/** @type {M} */ (m)#[k]=1", "/** @type {M} */ (m)#[k] = 1;"],
  ["a.js", "// @flow\nlet m:?M; m#[k]=(1:any)", "// @flow\nlet m: ?M;\nm#[k] = (1: any);"],
  ["a.js", "css`a{color:${m#[ k ]}}`", "css`\n  a {\n    color: ${m#[k]};\n  }\n`;"],
  ["a.jsx", "<p a={m#[1]}>C#!{ m# }</p>", "<p a={m#[1]}>C#!{m#}</p>;"],
  ["a.mjs", "#!/usr/bin/env node\nawait  m#[1]", "#!/usr/bin/env node\nawait m#[1];"],
  ["a.cjs", "with(o)m#[010]=1;return", "with (o) m#[010] = 1;\nreturn;"],
  ["a.tsx", "m#[k!]=<p/>", "m#[k!] = <p />;"],
  ["a.mts", "m#[k]=<T>v", "m#[k] = <T>v;"],
  ["a.cts", "@d export class A{@e(m#) accessor x=n#}", "@d\nexport class A {\n  @e(m#) accessor x = n#;\n}"],
  ["a.md", "- a\n\n  ```ts\n  m#[k!]#.push( 1 )\n  ```", "- a\n\n  ```ts\n  m#[k!]#.push(1);\n  ```"],
  ["a.md", "```js\nlet  x# = 1\n```", "```js\nlet  x# = 1\n```"],
  [
    "a.vue",
    '<script setup lang="ts">\nm#[k!]=<T>1\n</script>',
    '<script setup lang="ts">\nm#[k!] = <T>1;\n</script>',
  ],
  ["a.html", "<script>m#[k]=1</script>", "<script>\n  m#[k] = 1;\n</script>"],
])("%s: %s", async (filepath, source, expected) => {
  expect(await format(source, { filepath, parser: undefined })).toBe(`${expected}\n`);
});

test("line endings and a byte-order mark stay", async () => {
  expect(await format("\uFEFFm#[1]=2\r\nn#++\r\n", { endOfLine: "auto" })).toBe(
    "\uFEFFm#[1] = 2;\r\nn#++;\r\n",
  );
});

test.each(["babel", "typescript"])("a range is formatted alone: %s", async (parser) => {
  const lines = [
    "class A extends B { #p; async *f() {",
    "a#[ 1 ]=b#",
    "return this.#p#[await  k]#.push( super.x# )",
    "c#[ 1 ]=2 } }",
  ];
  const source = lines.join("\n");
  const rangeStart = source.indexOf("return");
  const formatted = await format(source, { parser, rangeStart, rangeEnd: rangeStart + lines[2].length });
  expect(formatted).toBe(lines.with(2, "return this.#p#[await k]#.push(super.x#);").join("\n"));
});

test("the cursor stays at its token", async () => {
  const source = "first( );   m#[  key  ]#.push(  value  ).then(a).then(b)";
  for (const token of ["#[", "key", "#.", "push", "value"]) {
    const options = { parser: "babel", plugins: [autoviv], cursorOffset: source.indexOf(token) };
    const { formatted, cursorOffset } = await prettier.formatWithCursor(source, options);
    expect(cursorOffset, token).toBe(formatted.indexOf(token));
  }
});

describe("a file with no operator", () => {
  test.each(PARSERS)("is formatted as without the plugin: %s", async (parser) => {
    const source = "#!/bin/node\nclass A{#p=/a#[b]/;f(){return this.#p&&`x#[${'m#.a'}]`}} // m#[k]";
    expect(await format(source, { parser })).toBe(await prettier.format(source, { parser }));
  });

  test("may have syntax that the compiler does not know", async () => {
    const source = "'m#[k]'.length; x |> f(%); do {} while (async do { 1 })";
    expect(await format(source)).toBe(await prettier.format(source, { parser: "babel" }));
  });

  test("gets Prettier's own syntax error", async () => {
    const { message } = await prettier.format("'m#[k]' +* 1", { parser: "babel" }).catch((error) => error);
    await expect(format("'m#[k]' +* 1")).rejects.toThrow(message);
  });

  test("still goes through an earlier plugin", async () => {
    const { parsers } = await import("prettier/plugins/babel");
    const upper = { parsers: { babel: { ...parsers.babel, preprocess: (text) => text.toUpperCase() } } };
    expect(await format("a[b]", { plugins: [upper, autoviv] })).toBe("A[B];\n");
  });
});

describe("another plugin's parser", () => {
  async function pluginWith(members) {
    const { parsers } = await import("prettier/plugins/babel");
    return { parsers: { babel: async () => ({ ...parsers.babel, ...members }) } };
  }

  test("preprocesses a file with an operator, in either order", async () => {
    const swap = await pluginWith({ preprocess: async (text) => text.split(";").reverse().join(";") });
    const source = "a#[b]; c[d] /*autoviv*/ = e#";
    for (const plugins of [
      [swap, autoviv],
      [autoviv, swap],
    ])
      expect(await format(source, { plugins })).toBe("c[d] /*autoviv*/ = e#;\na#[b];\n");
  });

  test("may not lose an operator", async () => {
    const strip = await pluginWith({ preprocess: (text) => text.replace(/\/\*.*?\*\//g, "") });
    await expect(format("a#[b]", { plugins: [strip, autoviv] })).rejects.toThrow(/add or remove a `#`/);
  });

  test("with a printer of its own is used or named, and never skipped", async () => {
    const own = {
      ...(await pluginWith({ astFormat: "own", parse: () => ({}) })),
      name: "own-plugin",
      printers: { own: { print: () => "printed" } },
    };
    expect(await format("a", { plugins: [autoviv, own] })).toBe("printed");
    await expect(format("a", { plugins: [own, autoviv] })).rejects.toThrow("listed before own-plugin");
    await expect(format("a#[b]", { plugins: [autoviv, own] })).rejects.toThrow(/own-plugin .* cannot print/);
  });
});

describe("it fails rather than guess", () => {
  test("on a syntax error, at its position", async () => {
    await expect(format("m#[1] = 2;\nlet x# = 1;")).rejects.toMatchObject({
      loc: { start: { line: 2, column: 6 } },
    });
    await expect(format("m#[1] = 2;\nf(;")).rejects.toMatchObject({ loc: { start: { line: 2, column: 3 } } });
  });

  test("when added parentheses would hide a compile error", async () => {
    await expect(format("m#[a, b] = 1;")).rejects.toThrow(/change the meaning/);
  });

  test("when the printed text means something else", async () => {
    const { printers } = await import("prettier/plugins/estree");
    const print = (path, ...rest) =>
      path.node.name === "push" ? "add" : printers.estree.print(path, ...rest);
    const renaming = { printers: { estree: { ...printers.estree, print } } };
    await expect(format("x#.push(1)", { plugins: [renaming, autoviv] })).rejects.toThrow(
      /change the meaning/,
    );
  });
});

test("the command line loads the packed plugin by name, and leaves a broken file alone", () => {
  const project = createProject({
    ".prettierrc.json": { plugins: ["autoviv/prettier"] },
    "good.ts": "m#[k!]=1",
    "bad.js": "let  x# = 1",
  });
  const { status, stderr } = project.node([
    installed("prettier/bin/prettier.cjs"),
    "--write",
    "good.ts",
    "bad.js",
  ]);
  expect([project.read("good.ts"), project.read("bad.js"), status]).toEqual([
    "m#[k!] = 1;\n",
    "let  x# = 1",
    2,
  ]);
  expect(stderr).toMatch(/bad\.js: SyntaxError: .*\(1:7\)/);
});
