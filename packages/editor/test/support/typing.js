import { expect, test } from "vitest";

const around = (line) => `interface Options { server?: { port?: number; host?: string } }
export class Shop {
  private stock: Map<"tea" | "rice", Map<string, number[]>>;
  options?: Options;
  #secret = 0;
  restock(sales: Map<number, Set<string>> | undefined, year: number) {
    sales#[year]#.add("before");
    ${line}
    const size: number = sales.size + this.#secret;
    sales#["wrong"]#.add("after");
    return size;
  }
  clear() { this.stock#["tea"]#["a"] = []; }
}
`;
const LINE = 8;
const REAL_ERROR = [10, '"wrong"', 2345];

export function testTyping(workspace) {
  test.each([
    ['this.stock#["tea"]#["a"]#.‸', ["push", "length"]],
    ['this.stock#["tea"]#["a"]#.pu‸', ["push"]],
    ['this.stock#["tea"]#["a"]#.pu‸;', ["push"]],
    ["sales#[year]#.‸;", ["add", "has"]],
    ["sales#.‸", ["set", "get"]],
    ["this.options#.‸", ["server"]],
    ["this.options#.server#.‸", ["port", "host"]],
    ["this.options#.server#({}).‸", ["port", "host"]],
    ["this.options#.server#({ ‸ }).port = 1;", ["port", "host"]],
    ["this.options#.ser‸#.port = 1;", ["server"]],
    ["this.options#.server#.po‸++;", ["port"]],
    ["sales#[‸", ["year"]],
    ["sales#[‸]", ["year"]],
    ["sales#[ye‸", ["year"]],
    ["sales#[ye‸]#.add('a');", ["year"]],
    ["sales#[year]#.add(‸", ["year"]],
    ['this.stock#["‸', ["tea", "rice"]],
    ['this.stock#["‸"]', ["tea", "rice"]],
    ['this.stock#["‸"] = new Map();', ["tea", "rice"]],
    ['this.stock#["‸"]#["a"]#.push(1);', ["tea", "rice"]],
    ["if (year) { String(sales#[year]#.‸) }", ["add"]],
    ["void `${sales#[year]#.‸}`;", ["add"]],
    ["this.#‸", ["#secret"]],
  ])("completion in %s", async (line, expected) => {
    const document = await workspace.open("main.ts", around(""));
    const cursor = await document.set(around(line));
    const expectCompletions = async () => {
      const { entries } = await document.at("completionInfo", cursor, { includeInsertTextCompletions: true });
      const names = entries.filter(({ insertText }) => !insertText?.startsWith("?.")).map(({ name }) => name);
      expect(expected.filter((name) => !names.includes(name))).toEqual([]);
      expect(names).not.toContain("__autoviv");
    };
    // The text is patched for the first request, and read in full for the errors.
    await expectCompletions();
    expect((await document.errors()).filter(([line]) => line !== LINE && line !== LINE + 1)).toEqual([
      REAL_ERROR,
    ]);
    await expectCompletions();
  });

  test("typing the operator opens no list, and no entry turns a property into a map entry", async () => {
    const document = await workspace.open("main.ts", 'let o: { "a-b"?: 1; c?: 1 } | undefined;\no#');
    expect(await document.completions("o#‸", { triggerCharacter: "#" })).toEqual([]);
    await document.replace(document.text.length, document.text.length, ".");
    expect(await document.completions("o#.‸", { includeInsertTextCompletions: true })).toEqual(["c"]);
  });

  test("a line typed one character at a time leaves the rest of the file as it was", async () => {
    const line = 'this.stock#["tea"]#[`${year}`]#.push(sales#[year]#(new Set()).size);';
    const document = await workspace.open("main.ts", "");
    let cursor = await document.set(around("‸"));
    for (const character of line) {
      await document.replace(cursor, cursor++, character);
      const typed = document.text.split("\n")[LINE - 1];
      const answers = [];
      for (const command of ["completionInfo", "signatureHelp", "quickinfo", "definitionAndBoundSpan"]) {
        answers.push(await document.at(command, cursor));
      }
      answers.push(await document.diagnostics());
      expect.soft(JSON.stringify(answers), typed).not.toMatch(/__autoviv|helpers\.d\.ts/);
      // An open template takes in the rest of the file, with or without the operator.
      if (typed.split("`").length === 2) continue;
      const elsewhere = (await document.errors()).filter(([line]) => line !== LINE && line !== LINE + 1);
      expect.soft(elsewhere, typed).toEqual([REAL_ERROR]);
    }
    expect(await document.errors()).toEqual([REAL_ERROR]);
  });

  test.each([
    ["before the first operator", "const a = ;\n", "", [1, ";", 1109]],
    ["that only the checker reports", "", "const late;", [5, "late", 1155]],
    ["in a block that is never closed", "function f() {", "", [5, "", 1005]],
  ])("a syntax error %s leaves no false error", async (_, before, after, error) => {
    const body =
      'let o: { a?: { b?: number } } | undefined;\no#.a#.b = 1;\nlet m: Map<string, number>; m#["a"]++;\nvoid [o.a.b + 1, m.size];\n{}';
    const document = await workspace.open("main.ts", before + body + after);
    const errors = await document.errors();
    expect(errors).toContainEqual(error);
    expect(errors.filter(([line]) => line !== error[0])).toEqual([]);
  });
}
