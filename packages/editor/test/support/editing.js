import { transform } from "@autoviv/compiler";
import { expect, test } from "vitest";
import { applyEdits, textOf } from "./document.js";

const MAP = "let m: Map<string, number[]> | undefined;\n";

export function testEditing(workspace) {
  // TypeScript 7 has no refactorings or paste edits, and few fixes.
  const classic = test.skipIf(workspace.isNative);

  test("formatting treats the operator as part of its operand", async () => {
    const messy = `${MAP}let n: number|undefined;\nif(m){\nm#[ "a" ]#.push( 1 );n#+=1;n#++\nvoid(m#===m,m#==m,m#!=m,"a#" in m#)\n}\n`;
    const document = await workspace.open("main.ts", messy);
    const edits = await document.request("format", { line: 1, offset: 1, endLine: 7, endOffset: 1 });
    expect(applyEdits(messy, edits).split("\n").slice(2)).toEqual([
      "if (m) {",
      '    m#["a"]#.push(1); n# += 1; n#++',
      '    void (m#=== m, m#== m, m# != m, "a#" in m#)',
      "}",
      "",
    ]);
    const onKey = await document.at("formatonkey", "( 1 );‸", { key: ";" });
    expect(applyEdits(messy, onKey)).toContain('m#["a"]#.push(1);');
  });

  test("auto-import, from a completion and from a quick fix", async () => {
    const document = await workspace.open("main.ts", `m#["a"] = lines("a");\nvar ${MAP.slice(4)}`);
    const imported = `import { lines } from "./store";\n\n${document.text}`;
    const { entries } = await document.at("completionInfo", "= lin‸es", {
      includeExternalModuleExports: true,
    });
    const entryNames = entries.filter(({ name }) => name === "lines");
    const [{ codeActions }] = await document.at("completionEntryDetails", "= lin‸es", { entryNames });
    expect(document.after(codeActions[0].changes)).toBe(imported);

    const [fix] = await document.fixesFor((await document.diagnostics())[0]);
    expect(document.after(fix.changes)).toBe(imported);
  });

  test("organize imports keeps what only a chain uses", async () => {
    const body = `${MAP}m#["a"] = lines("a");\nmerge(m#, null);\n`;
    const document = await workspace.open(
      "main.ts",
      `import { index, lines } from "./store";\nimport { merge, append } from "autoviv";\n${body}`,
    );
    const changes = await workspace.server.request("organizeImports", {
      scope: { type: "file", args: { file: document.file } },
    });
    expect(document.after(changes)).toBe(
      `import { merge } from "autoviv";\nimport { lines } from "./store";\n${body}`,
    );
  });

  classic("TypeScript's own fixes correct an operand and delete a function with sugar", async () => {
    const document = await workspace.open(
      "main.ts",
      `let totals: Map<1, 2> | undefined;\ntotls#[1] = 2;\nfunction unused() { totals#[1] = 2; }\n`,
    );
    const [spelling] = await document.fixesFor((await document.diagnostics())[0]);
    expect(document.after(spelling.changes)).toBe(document.text.replace("totls", "totals"));
    const [removal] = await document.fixesFor((await document.request("suggestionDiagnosticsSync")).at(-1));
    expect(document.after(removal.changes)).toBe(document.text.replace(/function.*\n/, ""));
  });

  classic("a refactoring works beside and inside a chain", async () => {
    const document = await workspace.open("main.ts", `${MAP}m#["z"] = [];\nm#["a" + "b"]#.push(1);\n`);
    const request = {
      ...document.selection('"a" + "b"'),
      refactor: "Extract Symbol",
      action: "constant_scope_0",
    };
    const { edits, renameLocation: start } = await document.request("getEditsForRefactor", request);
    const text = document.after(edits);
    expect(text).toBe(`${MAP}m#["z"] = [];\nconst newLocal = "a" + "b";\nm#[newLocal]#.push(1);\n`);
    expect(textOf(text, { start, end: { ...start, offset: start.offset + 8 } })).toBe("newLocal");
  });

  classic(
    "no refactoring of any selection writes generated text, or loses or detaches an operator",
    async () => {
      const source = `export const o: { m?: Map<string, number> } = {};
export const f = (k: string) => { const key = k + "x"; o.m#[key]++; return o.m#[k]; };
export function g(a: string, b: number) { o.m#[a] = b; }
g(String(o.m#["a"]), 1);
`;
      const document = await workspace.open("main.ts", source);
      const selections = [
        "o.m",
        "o.m#[key]",
        "o.m#[key]++;",
        'k + "x"',
        "key]",
        "=> {",
        "g(a: ",
        "f = ",
        ...source.trim().split("\n"),
      ];
      const outcomes = new Set();
      for (const quotation of selections) {
        const selection = document.selection(quotation);
        for (const range of [selection, { ...selection, endOffset: selection.startOffset }]) {
          for (const { name, actions } of await document.request("getApplicableRefactors", {
            ...range,
            triggerReason: "invoked",
          })) {
            for (const action of actions.filter(({ notApplicableReason }) => !notApplicableReason)) {
              const { edits } = await document.request("getEditsForRefactor", {
                ...range,
                refactor: name,
                action: action.name,
              });
              outcomes.add(edits.length > 0);
              const text = document.after(edits);
              expect(JSON.stringify(edits), action.name).not.toContain("__autoviv");
              expect(text.match(/o\.m#\[/g), `${action.name}\n${text}`).toHaveLength(4);
              transform(text, { filename: "main.ts" });
            }
          }
        }
      }
      expect(outcomes).toEqual(new Set([true, false]));
    },
  );

  test("renaming a file updates the imports of a file with sugar", async () => {
    const document = await workspace.open(
      "main.ts",
      `${MAP}m#["a"] = [];\nexport { lines } from "./store";\n`,
    );
    const [oldFilePath, newFilePath] = ["store.ts", "shelf.ts"].map(workspace.project.path);
    const changes = await workspace.server.request("getEditsForFileRename", { oldFilePath, newFilePath });
    expect(document.after(changes)).toBe(document.text.replace("store", "shelf"));
  });

  classic.each([
    ["into a file with sugar", `${MAP}m#["a"] = [];\n`, 'lines("a");'],
    ["of sugar", MAP, 'm#["a"] = lines("a");'],
  ])("a paste %s leaves the server's copy of the file whole", async (_, source, pasted) => {
    const document = await workspace.open("main.ts", source);
    const end = document.location(source.length);
    const { edits } = await document.request("getPasteEdits", {
      pastedText: [pasted],
      pasteLocations: [{ start: end, end }],
    });
    expect(edits).toEqual([]);
    await document.replace(source.length, source.length, "nope;");
    expect(await document.errors()).toEqual([[end.line, "nope", 2304]]);
  });
}
