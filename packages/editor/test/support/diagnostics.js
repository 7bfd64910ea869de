import { extname } from "node:path";
import { expect, test } from "vitest";
import { errorCases, markedLines, typeCases } from "../../../../test/support/cases.js";
import { textOf } from "./document.js";
import { tsconfig } from "./workspace.js";

const withPaths = (cases, kind) =>
  cases.map((testCase, index) => {
    const extension = kind === "types" ? ".ts" : extname(testCase.filename);
    return { ...testCase, path: `${testCase.builtins ? "builtins" : "cases"}/${kind}${index}${extension}` };
  });
const TYPE_CASES = withPaths(typeCases, "types");
const ERROR_CASES = withPaths(errorCases, "errors");

/** Projects of their own, so that one program serves all of the cases and the other tests' program stays small. */
export const CASE_FILES = {
  "cases/tsconfig.json": tsconfig(),
  "builtins/tsconfig.json": tsconfig({ plugins: [{ name: "autoviv/editor", builtins: true }] }),
  ...Object.fromEntries([...TYPE_CASES, ...ERROR_CASES].map(({ path, source }) => [path, source])),
};

export function testDiagnostics(workspace) {
  async function openCases(cases) {
    const opened = [];
    for (const testCase of cases) opened.push([testCase, await workspace.open(testCase.path)]);
    return opened;
  }

  /** tsserver is asked for fixes only under the codes that it lists. */
  async function expectFixable(code) {
    if (!workspace.isNative)
      expect(await workspace.server.request("getSupportedCodeFixes")).toContain(String(code));
  }

  test("the type cases have errors on the marked lines only, and no message names a helper", async () => {
    for (const [{ name, source }, document] of await openCases(TYPE_CASES)) {
      const found = await document.diagnostics();
      expect
        .soft(
          [...new Set(found.map(({ start }) => start.line))].sort((a, b) => a - b),
          name,
        )
        .toEqual(markedLines(source));
      const all = [...found, ...(await document.request("suggestionDiagnosticsSync"))];
      expect.soft(JSON.stringify(all), name).not.toMatch(/__autoviv|Autoviv[A-Z]|helpers\.d\.ts/);
    }
  });

  test("a compile error is shown where the compiler reports it", async () => {
    for (const [{ name, error }, document] of await openCases(ERROR_CASES)) {
      const found = await document.diagnostics();
      // TypeScript words a plain syntax error itself, and may place it a token earlier.
      const isIt = ({ start, text }) =>
        start.line === error.line &&
        (error.code === "syntax" || (start.offset === error.column && text.endsWith(`[${error.code}]`)));
      expect.soft(found.some(isIt), `${name}\n${JSON.stringify(found)}`).toBe(true);
      expect.soft(JSON.stringify(found), name).not.toContain("__autoviv");
    }
  });

  test.each([
    ["main.ts", "let m: Map<string, number[]> | undefined;", "m.size"],
    ["view.tsx", "let m: Map<string, number[]> | undefined;", "<b title='a#'>a#{m#['a']?.length}</b>"],
    ["script.js", "/** @type {Map<string, number[]> | undefined} */ let m;", "m.size"],
    ["page.jsx", "/** @type {Map<string, number[]> | undefined} */ let m;", "<b>a#{m#['a']?.length}</b>"],
  ])("%s has its real errors and no others, with CRLF", async (name, declaration, use) => {
    const lines = [
      declaration,
      `m#["é😀"]#.push(1); m#[7]#.push("x");`,
      `export const v = ${use}, w = nope;`,
    ];
    const document = await workspace.open(name, lines.join("\r\n"));
    expect(await document.errors()).toEqual([
      [2, "7", 2345],
      [2, '"x"', 2345],
      [3, "nope", 2304],
    ]);
  });

  test("an unsaved edit to a file with sugar changes the errors of a file without", async () => {
    const [store, user] = [await workspace.open("store.ts"), await workspace.open("user.ts")];
    expect(await user.errors()).toEqual([]);
    await store.set(store.text.replace("return index#[word]#([])", "return index#[word]"));
    expect(await user.errors()).toEqual([[2, 'lines("a")', 2532]]);
  });

  test("related information points at the source of a file with sugar", async () => {
    const document = await workspace.open("main.ts", 'import { lines } from "./store";\nlines();');
    const [{ relatedInformation }] = await document.diagnostics();
    expect(textOf(workspace.project.read("store.ts"), relatedInformation[0].span)).toBe("word: string");
  });

  test.skipIf(workspace.isNative)("the errors that tsserver sends are the same", async () => {
    const document = await workspace.open(
      "main.ts",
      "let m: Map<string, 1> | undefined;\nm#[2] = 1; const unused = 0;",
    );
    await workspace.server.request("geterr", { files: [document.file], delay: 0 });
    const sent = (name) =>
      workspace.server.events
        .findLast(({ event }) => event === name)
        .body.diagnostics.map((each) => textOf(document.text, each));
    expect([sent("syntaxDiag"), sent("semanticDiag"), sent("suggestionDiag")]).toEqual([
      [],
      ["2"],
      ["unused"],
    ]);
  });

  test.each([
    ["const groups = {}; // @ts-ignore\ngroups#[1]#.push(2);", "warning", 230201, "groups[1]#.push(2);"],
    ["const groups = [[1]];\ngroups#[1]#.push(2);", "error", 230103, "groups[1]#.push(2);"],
    [
      "const SvelteMap: any = Map; let votes = $state();\nvotes#[1]++;",
      "warning",
      230202,
      "votes#(new SvelteMap())#[1]++;",
    ],
  ])("a likely mistake is shown once, with its fix: %j", async (source, category, code, mended) => {
    const document = await workspace.open("main.ts", source);
    const found = await document.diagnostics();
    expect(found).toMatchObject([{ category, code }]);
    await expectFixable(code);
    const [fix] = await document.fixesFor(found[0]);
    await document.set(document.after(fix.changes));
    expect(document.text.split("\n")[1]).toBe(mended);
    expect(await document.errors()).toEqual([]);
  });

  test.each([
    ["let m: any;\nm.get(1)#.push(2);", "m#[1]#.push(2);"],
    ["let m: any;\nm#[1, 2] = 3;", "m#[1]#[2] = 3;"],
    ["let o: any;\no#.a.b = 1;", "o#.a#.b = 1;"],
    ["let m: any;\nm#;let x# = 1;", "m#;let x = 1;"],
    [
      'import { append } from "autoviv"; let m: Map<1, 2> | undefined;\nappend(m, [1, 2]);',
      "m = append(m, [1, 2]);",
    ],
  ])("a quick fix applies the suggestion for %j", async (source, mended) => {
    const document = await workspace.open("main.ts", source);
    const error = (await document.diagnostics()).find(({ code }) => code > 230000);
    await expectFixable(error.code);
    const [fix] = await document.fixesFor(error);
    await document.set(document.after(fix.changes));
    expect(document.text.split("\n")[1]).toBe(mended);
    expect(await document.errors()).toEqual([]);
  });
}
