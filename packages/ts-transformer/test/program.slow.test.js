// The program for TypeScript 6 and earlier, in this process.
import { createCheckText } from "@autoviv/checker";
import { analyze } from "@autoviv/compiler";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import fc from "fast-check";
import ts from "typescript";
import { describe, expect, test } from "vitest";
import { errorCases, runCases, typeCases } from "../../../test/support/cases.js";
import { execute } from "../../../test/support/execute.js";
import autoviv from "../src/entries/tsc.ts";
import { createSugarProgram } from "../src/index.ts";

const DEFAULTS = {
  strict: true,
  target: "es2022",
  lib: ["es2022"],
  module: "esnext",
  types: [],
  skipLibCheck: true,
  allowJs: true,
  outDir: "/out",
};
const libraries = new Map();

/** Compiles files in memory. Diagnostics read "file:line:column code message". */
function compile(files, json = {}, settings = {}, transformersFor = () => undefined) {
  const { options } = ts.convertCompilerOptionsFromJson({ ...DEFAULTS, ...json }, "/");
  const base = ts.createCompilerHost(options);
  const textOf = (path) => files[path.replace("/src/", "")];
  const outputs = {};
  const host = {
    ...base,
    directoryExists: undefined,
    fileExists: (path) => textOf(path) !== undefined || base.fileExists(path),
    writeFile: (path, text) => void (outputs[path.replace("/out/", "")] = text),
    getSourceFile(path, parser) {
      if (textOf(path) !== undefined) return ts.createSourceFile(path, textOf(path), parser);
      if (!libraries.has(path)) libraries.set(path, base.getSourceFile(path, parser));
      return libraries.get(path);
    },
  };
  const rootNames = Object.keys(files).map((name) => `/src/${name}`);
  const program = createSugarProgram(ts, { rootNames, options, host }, settings);
  const describeDiagnostic = ({ file, start, code, messageText }) => {
    const { line, character } = file.getLineAndCharacterOfPosition(start);
    const message = ts.flattenDiagnosticMessageText(messageText, "\n");
    return `${file.fileName.replace("/src/", "")}:${line + 1}:${character + 1} ${code} ${message}`;
  };
  const syntactic = program.getSyntacticDiagnostics();
  const found = [
    ...syntactic,
    ...(syntactic.length > 0 ? [] : program.getSemanticDiagnostics()),
    ...program.emit(undefined, undefined, undefined, false, transformersFor(program)).diagnostics,
  ];
  return { program, outputs, found, diagnostics: found.map(describeDiagnostic) };
}

const lines = (...texts) => texts.join("\n");

describe("diagnostics", () => {
  const declarations = [
    "declare let sets: Map<string, Set<string>> | undefined, weak: WeakMap<object, string> | null",
    "m: Map<string, number> | undefined, ro: ReadonlyMap<string, number>, flags: Map<string, boolean>",
    "big: bigint | undefined, groups: Record<string, number[]>, tags: Set<string>, cents: Map<1, number & { unit: 1 }>, o: { readonly list?: number[]; stats?: { hits: number } }; declare const c: Map<1, 1> | undefined;",
  ].join(", ");
  const cases = [
    [
      'sets#["a"]#.push("x");',
      "#",
      `230101 '#' would create an array here, but the place needs 'Set<string>'. Give the initial value with '#(init)', as in 'sets#["a"]#(init)'.`,
    ],
    [
      "o.stats#.hits++;",
      "#",
      "230101 '#' would create an empty object here, but the place needs '{ hits: number; }'.",
    ],
    ['weak#[{}] = "a";', "#", "'WeakMap<object, string>'. A Map would keep its keys alive."],
    ["c#[1] = 1;", "#", "230102 'c' may be missing, and '#' cannot create it because it is a constant."],
    [
      "o.list#.push(1);",
      "#",
      "230102 'o.list' may be missing, and '#' cannot create it because it is read-only.",
    ],
    ['ro#["a"] = 1;', "#", "2339 Property 'set' does not exist on type 'ReadonlyMap<string, number>'."],
    ['delete ro#["a"];', "#", "2339 Property 'delete' does not exist"],
    ['ro#["a"]++;', "#", "230103 Cannot write to an entry of 'ro': its type 'ReadonlyMap<string, number>'"],
    [
      'flags#["a"]++;',
      'flags#["a"]',
      `230104 Cannot count from zero in 'flags#["a"]', which holds 'boolean'.`,
    ],
    ['groups#["a"]#.push(1);', "#", `In a plain object or an array, write 'groups["a"]#'.`],
    ["groups.a#[0]++;", "#", "In a plain object or an array, write 'groups.a[0]#'."],
    ['tags#["a"]++;', "#", /230103 .* 'get' and 'set'\.$/],
    [
      "cents#[1] += cents#[1]!;",
      "cents#[1]",
      "2322 Type 'number' is not assignable to type 'number & { unit: 1; }'.",
    ],
    ["big#++;", "big", "Count a bigint with '+= 1n'."],
    ["m#[1] = 1;", "1", "2345 Argument of type 'number' is not assignable to parameter of type 'string'."],
    ['m#["a"] = "one";', '"one"', "2345 Argument of type 'string'"],
    ['m#["a"] ??= "one";', 'm#["a"]', "2322 Type 'string' is not assignable to type 'number'."],
    ['m#["a"].toFixed();', 'm#["a"]', "2532 Object is possibly 'undefined'."],
    ["String(m#, 1);", "1", "2554 Expected 0-1 arguments"],
    ["Math.abs(m#);", "m#", "2345 Argument of type 'Map<string, number>'"],
    ['nope#["a"] = 1;', "nope", "2304 Cannot find name 'nope'."],
    ["o.nope#.push(1);", "nope", "2339 Property 'nope' does not exist"],
    ['m#.has("a");', "#", "230004 `.has` does not say what to create."],
  ];
  const files = Object.fromEntries(
    cases.map(([code], index) => [`${index}.ts`, lines(declarations, code, "export {};")]),
  );
  const { found, diagnostics } = compile(files);

  test.each(cases.map((each, index) => [...each, index]))("%s", (_, token, message, index) => {
    const own = found.filter(({ file }) => file.fileName === `/src/${index}.ts`);
    expect(own.map(({ file, start, length }) => file.text.slice(start, start + length))).toEqual([token]);
    expect(diagnostics[found.indexOf(own[0])]).toMatch(message);
  });

  test("a directive does not hide a compile error, nor does @ts-nocheck", () => {
    const { diagnostics } = compile({
      "a.ts": lines("export let m: Map<1, 1>;", "// @ts-expect-error", "m#.has(1);"),
      "b.ts": lines(
        "// @ts-nocheck",
        "export let m: Map<1, 1>;",
        "// @ts-expect-error",
        "m#[1] = 1;",
        "m#[2] = 2;",
        "m#.has(1);",
      ),
    });
    expect(diagnostics.map((text) => text.slice(0, 15))).toEqual(["a.ts:3:2 230004", "b.ts:6:2 230004"]);
  });

  test("a syntax error is reported once, before or after the first operator", () => {
    const sugar = "m#[1] = 1;\nm#[2]#.push(1);\nm#![3]++;";
    const { diagnostics } = compile({
      "after.ts": lines(sugar, "let x = ;", sugar),
      "before.ts": lines("let x = ;", sugar),
    });
    expect(diagnostics.map((text) => text.split(" ", 2).join(" "))).toEqual([
      "after.ts:4:9 230001",
      "before.ts:1:9 1109",
    ]);
  });

  test("a use through # counts for noUnusedLocals", () => {
    const source = lines(
      "let m: Map<1, 1> | undefined, n: number | undefined, unused: Map<1, 1> | undefined;",
      "export class A { #list?: 1[]; private seen?: Set<1>; run() { this.#list#.push(1); this.seen#.add(1); } }",
      "m#[1] = 1; n#++;",
    );
    expect(compile({ "a.ts": source }, { noUnusedLocals: true }).diagnostics).toEqual([
      "a.ts:1:54 6133 'unused' is declared but its value is never read.",
    ]);
  });

  test("under noUncheckedIndexedAccess an element may be missing", () => {
    const source =
      "declare const all: Record<string, { hits: number }>;\nall[String(1)]#.hits++;\nexport {};";
    expect(compile({ "a.ts": source }).diagnostics).toEqual([]);
    expect(compile({ "a.ts": source }, { noUncheckedIndexedAccess: true }).diagnostics).toEqual([
      expect.stringContaining("a.ts:2:15 230101"),
    ]);
  });

  test("without strict, keys and values are still checked", () => {
    const source =
      'export let m: Map<string, number[]>;\nm#["a"]#.push(1);\nm#[1]#.push(1);\nm#["a"]#.push("1");';
    const { diagnostics } = compile({ "a.ts": source }, { strict: false });
    expect(diagnostics.map((text) => text.slice(0, 6))).toEqual(["a.ts:3", "a.ts:4"]);
  });

  test("JavaScript is checked by its JSDoc, and only under checkJs or @ts-check", () => {
    const source = lines(
      "/** @type {Map<string, number[]> | undefined} */ let m;",
      'm#["a"]#.push(m.size);',
      'm#["a"]#.push("x");',
      "/** @param {unknown} u */ export function f(u) {",
      '  /** @type {Map<string, number>} */ (u)#["a"] = 1;',
      '  /** @type {Map<string, number>} */ (u)#["a"] += "x";',
      "  let loose; loose#[1]#[2]++;",
      "  return m#[/** @type {string} */ (u)];",
      "}",
    );
    const located = (text, options) =>
      compile({ "a.js": text }, options).diagnostics.map((each) => each.split(":")[1]);
    expect(located(source, { checkJs: true })).toEqual(["3", "6"]);
    expect(located(`// @ts-check\n${source}`)).toEqual(["4", "7"]);
    expect(located(`const fixed = new Map();\nfixed#[1] = 1;\n${source}`)).toEqual([]);
  });
});

describe("emit", () => {
  test("CommonJS output renames imports and exports within a site", async () => {
    const { outputs, diagnostics } = compile(
      {
        "lib.ts":
          'export const shared = new Map<string, number[]>(), KEY = "k"; export const enum Step { One = 1 } export type T = 1;',
        "a.ts": lines(
          'import { shared, KEY, Step, T } from "./lib";',
          "declare function log(...values: unknown[]): void;",
          "export let counts: Map<string, number> | undefined, one: T = 1;",
          "namespace Inner { export let n: number | undefined; n# += 2; }",
          "shared#[KEY]#.push(Step.One); counts#[KEY]++; counts#[KEY] += Step.One;",
          "log(shared, counts, Inner.n);",
        ),
      },
      { module: "commonjs" },
    );
    expect(diagnostics).toEqual([]);
    const library = `const library = {}; ((exports) => { ${outputs["lib.js"]} })(library);`;
    const main = outputs["a.js"].replace('require("./lib")', "library");
    expect(await execute(`${library}\n${main}\nlog(exports.counts);`, { script: true })).toEqual([
      "Map(1) { 'k' => [ 1 ] } Map(1) { 'k' => 2 } 2",
      "Map(1) { 'k' => 2 }",
    ]);
  });

  test("ES5 output keeps each turn of a loop, `this` and private names apart", async () => {
    const source = lines(
      "declare function log(...values: unknown[]): void;",
      "class Tally { seen?: Map<number, number>; first = this.seen#[Math.abs(0)]++; }",
      "const tally = new Tally(), later: (() => void)[] = [];",
      "for (let i = 0; i < 2; i++) later.push(() => { tally.seen#[i] += i + 1; });",
      "{ let i = 7; [tally.seen#[i]] = [i]; }",
      "later.forEach((run) => run()); log(tally.seen);",
    );
    const { outputs, diagnostics } = compile({ "a.ts": source }, { target: "es5", module: "commonjs" });
    expect(diagnostics).toEqual([]);
    expect(outputs["a.js"]).not.toMatch(/=>|\?\?|\blet\b/);
    expect(await execute(outputs["a.js"], { script: true })).toEqual(["Map(3) { 0 => 2, 7 => 7, 1 => 2 }"]);
  });

  test.each([{ isolatedModules: true }, { verbatimModuleSyntax: true }])("TSX under %o", async (option) => {
    const source = lines(
      "declare function h(...parts: unknown[]): unknown; declare function log(value: unknown): void;",
      "declare global { namespace JSX { interface IntrinsicElements { p: { n: number } } } }",
      "export let m: Map<string, number> | undefined;",
      'log(<p n={m#["a"] += 2}>x#[k] {m#["a"]}</p>);',
    );
    const { outputs, diagnostics } = compile(
      { "a.tsx": source },
      { ...option, jsx: "react", jsxFactory: "h" },
    );
    expect(diagnostics).toEqual([]);
    expect(await execute(outputs["a.js"])).toEqual(["[ 'p', { n: 2 }, 'x#[k] ', 2 ]"]);
  });

  test("an `in` keeps its brackets in the head of a `for`", async () => {
    const source = 'let m; for (m#["a" in {}] += 1; ; ) break; log(m);';
    expect(await execute(compile({ "a.js": source }).outputs["a.js"])).toEqual(["Map(1) { false => 1 }"]);
  });

  test("comments stay, once each", () => {
    const comments = ["// one", "// two", "/** three */", "/* four */", "// five", "// @ts-ignore"];
    const source = lines(
      "export let m: Map<string, number> | undefined;",
      "// one",
      'm#["a"] = 1; // two',
      "/** three */",
      'm#[/* four */ "b"]++',
      "// five",
      "// @ts-ignore",
      "m#[1]",
    );
    const code = compile({ "a.ts": source }).outputs["a.js"];
    expect(
      comments.map((comment) => code.split(comment).length - 1),
      code,
    ).toEqual(comments.map(() => 1));
  });

  test("source maps point at the user's tokens and hold the user's text", () => {
    const source = lines(
      "export let m: Map<string, string[]> | undefined;",
      "declare const key: () => string;",
      "m#[key()]#.push(String(1));",
    );
    const { outputs } = compile({ "a.ts": source }, { sourceMap: true, inlineSources: true });
    const map = new TraceMap(outputs["a.js.map"]);
    const sourceOf = (text) => {
      const before = outputs["a.js"].slice(0, outputs["a.js"].indexOf(text)).split("\n");
      const { line, column } = originalPositionFor(map, {
        line: before.length,
        column: before.at(-1).length,
      });
      return source.split("\n")[line - 1].slice(column);
    };
    expect(map.sourcesContent).toEqual([source]);
    expect(sourceOf("key()")).toMatch(/^key\(\)/);
    expect(sourceOf("String")).toMatch(/^String/);
    expect(sourceOf("new Map")).toMatch(/^#\[key/);
  });
});

describe("other transformers", () => {
  const transformer = (replace) => (context) => (file) => {
    const visit = (node) => ts.visitEachChild(replace(node) ?? node, visit, context);
    return visit(file);
  };

  test("see the types in and around a site", async () => {
    const source = lines(
      "declare function log(...values: unknown[]): void; declare function typeOf(value: unknown): string;",
      "export let m: Map<string, string> | undefined, n: number | undefined; const fixed = new Set<1>();",
      'log(typeOf(m#["a"]), typeOf(m#), typeOf([n#++]), typeOf(fixed#.add(1)), typeOf(n# += 1));',
      'm#[typeOf(m#["a"]#("b"))] = typeOf(() => m#["c"]);',
      "m#[typeOf(1n)]#(typeOf(n#--)); log(m);",
    );
    const typeOf = (checker) =>
      transformer((node) => {
        if (!ts.isCallExpression(node) || node.expression.escapedText !== "typeOf") return undefined;
        expect(node.getSourceFile().fileName).toBe("/src/a.ts");
        const type = checker.getTypeAtLocation(node.arguments[0]);
        return ts.factory.createStringLiteral(checker.typeToString(type));
      });
    const { outputs, diagnostics } = compile({ "a.ts": source }, {}, {}, (program) => ({
      before: [typeOf(program.getTypeChecker())],
    }));
    expect(diagnostics).toEqual([]);
    expect(await execute(outputs["a.js"])).toEqual([
      "'string | undefined' 'Map<string, string>' 'number[]' 'Set<1>' 'number'",
      "Map(2) { 'string' => '() => string | undefined', '1n' => 'number' }",
    ]);
  });

  test("may move an expression that they found in the program", async () => {
    const source =
      "declare const log: any, HERE: any; export let m: any;\nconst next = () => m#[1]#(5);\nlog(HERE, next(), m);";
    const { outputs } = compile({ "a.ts": source }, {}, {}, (program) => {
      const arrow =
        program.getSourceFile("/src/a.ts").statements[2].declarationList.declarations[0].initializer;
      const isMark = (node) => node.escapedText === "HERE" && ts.isCallExpression(node.parent);
      return {
        before: [
          transformer((node) =>
            isMark(node) ? ts.factory.createCallExpression(arrow, undefined, []) : undefined,
          ),
        ],
      };
    });
    expect(await execute(outputs["a.js"])).toEqual(["5 5 Map(1) { 1 => 5 }"]);
  });

  test("a file that a tool prints by itself is refused", () => {
    const file = compile({ "a.ts": "export let m: any; m#[1] = 1;" }).program.getSourceFile("/src/a.ts");
    expect(() => ts.createPrinter().printFile(file)).toThrow(
      "/src/a.ts uses autoviv, and a tool is printing it",
    );
  });

  test("a program that a tool makes of another's files is lowered too", async () => {
    const { program } = compile({ "a.ts": "declare const log: any; export let m: any; m#[1] = 1; log(m);" });
    const options = program.getCompilerOptions();
    const host = { ...ts.createCompilerHost(options), getSourceFile: (name) => program.getSourceFile(name) };
    const second = ts.createProgram(program.getRootFileNames(), options, host);
    let code;
    autoviv(second, host, {}, { ts }).emit(undefined, (_, text) => (code = text));
    expect(await execute(code)).toEqual(["Map(1) { 1 => 1 }"]);
  });
});

test.each([
  [{ version: "5.3.3" }, "autoviv/tsc needs TypeScript 5.4 to 6.x, and was given 5.3.3."],
  [{ version: "7.1.2" }, "autoviv/tsc needs TypeScript 5.4 to 6.x, and was given 7.1.2."],
  [{ skipTrivia: undefined }, `TypeScript ${ts.version} lacks ts.skipTrivia`],
])("a TypeScript with %o is refused by name", (change, message) => {
  expect(() => autoviv({}, {}, {}, { ts: { ...ts, ...change } })).toThrow(message);
});

describe("size", () => {
  const chains = {
    entries: (depth) => `m${"#[0]".repeat(depth)} = 1;`,
    properties: (depth) => `m${"#.a".repeat(depth)} = 1;`,
    "initial values": (depth) => `m${"#({}).a".repeat(depth)} = 1;`,
    keys: (depth) => `${"m#[".repeat(depth)}0${"]".repeat(depth)} = 1;`,
    elements: (depth) => `${"all[".repeat(depth)}0${"]#".repeat(depth)};`,
  };
  const sourceOf = (chain) =>
    `let m: any, all: any = [];\n${chain}\nlog(typeof (m ?? all));\ndeclare function log(x: string): void; export {};`;

  test.each(Object.entries(chains))("check text grows linearly with a chain of %s", (_, chain) => {
    const [small, medium, large] = [50, 100, 150].map(
      (depth) => createCheckText(analyze(sourceOf(chain(depth)), { filename: "a.ts" })).text.length,
    );
    expect(large - medium).toBe(medium - small);
  });

  test.each([
    [300, "entries"],
    [300, "properties"],
    [256, "keys"],
    [256, "elements"],
    [150, "initial values"],
  ])("a chain of %i %s is checked and runs", async (depth, kind) => {
    const { outputs, diagnostics } = compile({ "a.ts": sourceOf(chains[kind](depth)) });
    expect(diagnostics).toEqual([]);
    expect(await execute(outputs["a.js"])).toEqual(["'object'"]);
  });

  test("keys and values are checked at any depth", () => {
    const entries = `tree${"#[0]".repeat(280)}`;
    const source = lines(
      "type Tree = Map<0, Tree>; declare let tree: Tree | undefined;",
      `${entries} = tree#;`,
      `${entries} = 1;`,
      `${entries}#[1]#[0] = tree#;`,
    );
    expect(compile({ "a.ts": source }).diagnostics.map((text) => text.slice(0, 6))).toEqual([
      "a.ts:3",
      "a.ts:4",
    ]);
  });

  test.each([
    ["entries", 5000],
    ["properties", 5000],
    ["keys", 400],
  ])("a chain of too many %s is refused", (kind, depth) => {
    const { diagnostics } = compile({ "a.ts": sourceOf(chains[kind](depth)) });
    expect(diagnostics).toEqual([expect.stringContaining("[too-large]")]);
  });
});

test("truncated and damaged sources get diagnostics or compile, and never crash", () => {
  const sources = [...runCases, ...errorCases, ...typeCases].filter(({ source }) => source.length < 3000);
  const damaged = fc
    .tuple(
      fc.constantFrom(...sources),
      fc.nat(),
      fc.oneof(fc.integer({ min: 1, max: 6 }), fc.constant(Infinity)),
    )
    .map(([{ source, filename }, at, length]) => {
      const start = at % source.length;
      return {
        filename: filename.replace(/\.js$/, ".ts"),
        source: source.slice(0, start) + source.slice(start + length),
      };
    });
  const samples = fc.sample(damaged, {
    seed: Number(process.env.SEED ?? 3),
    numRuns: Number(process.env.RUNS ?? 250),
  });
  const files = Object.fromEntries(
    samples.map(({ filename, source }, index) => [`${index}-${filename}`, source]),
  );
  const options = { moduleDetection: "force", jsx: "preserve", declaration: true, sourceMap: true };
  const { outputs, found } = compile(files, options, { builtins: true });

  expect(Object.keys(outputs).filter((name) => outputs[name].includes("__autoviv"))).toEqual([]);
  const failing = new Set(found.map(({ file }) => file.fileName));
  for (const [name, source] of Object.entries(files)) {
    const errors = analyze(source, { filename: name, builtins: true })?.errors ?? [];
    if (errors.some(({ code }) => code === "syntax")) expect(failing, source).toContain(`/src/${name}`);
  }
  expect(found.filter(({ file, start, length }) => start + length > file.text.length)).toEqual([]);
  expect(found.filter(({ code }) => code === 230106).map(({ file }) => file.text)).toEqual([]);
});
