// What the language server does beyond the tsserver plugin: with files of all kinds, on disk too, and with older clients.
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, test, vi } from "vitest";
import { CAPABILITIES } from "../../packages/editor/test/support/lsp.js";
import { codesOf, MAP, range, start, STORE, USER } from "../../packages/editor/test/support/lsp-editor.js";
import { createNativeProject, lspCommand, tsconfig } from "../../packages/editor/test/support/workspace.js";
import { installed } from "../../test/support/project.js";

const FORMAT = { options: { tabSize: 2, insertSpaces: true } };

const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });

test("a file may have any name, or none, and a client may escape what it likes", async () => {
  const folder = "a b#c%41+é😀[x]&'";
  const { open, ask, errors, uri, project } = await start({
    [`${folder}/tsconfig.json`]: tsconfig(),
    [`${folder}/store.ts`]: STORE,
    [`${folder}/user.ts`]: USER,
  });
  await open(`${folder}/user.ts`);
  const { changes } = await ask("rename", `${folder}/user.ts`, {
    position: { line: 0, character: 9 },
    newName: "all",
  });
  expect(
    Object.keys(changes)
      .map((each) => fileURLToPath(each))
      .sort(),
  ).toEqual(["store.ts", "user.ts"].map((name) => project.path(`${folder}/${name}`)));
  const escaped = uri(`${folder}/store.ts`).replace("store", "%73tore");
  await open(escaped, STORE.replace("#([])", "#([]).map(String)"));
  expect(codesOf(await errors(`${folder}/user.ts`))).toEqual([2322]);
  expect(await errors(escaped)).toEqual([]);

  await open("untitled:Untitled-1", `${MAP}m#[1] = [];`);
  expect(await errors("untitled:Untitled-1")).toMatchObject([{ range: range(1, 3, 4) }]);
});

test("a hashbang, a script's globals and the end of a file are as they are without sugar", async () => {
  const body = (line) =>
    `#!/usr/bin/env node\n// @ts-check\nvar shared = new Map();\nfunction f( ) {\n${line}\n}\n`;
  const { open, change, ask, errors } = await start({
    "tsconfig.json": tsconfig({ moduleDetection: "legacy", checkJs: false }),
    "a.js": body("shared#[1]=nope;"),
    "b.ts": "shared.clear();",
  });
  await open("a.js");
  await open("b.ts");
  expect([codesOf(await errors("a.js")), await errors("b.ts")]).toEqual([[2304], []]);
  const layout = () =>
    Promise.all([
      ask("formatting", "a.js", FORMAT),
      ask("foldingRange", "a.js"),
      ask("documentSymbol", "a.js"),
    ]);
  const withSugar = await layout();
  await change("a.js", 2, { text: body("sharedd[1]=nope;") });
  expect(withSugar).toEqual(await layout());

  for (const [index, ending] of ["/* ", "`", "class A {", "const o = {", "f("].entries()) {
    await change("b.ts", index + 2, { text: `${MAP}m#["a"]#.push(1);\n${ending}` });
    await change("a.js", index + 3, { text: "" });
    const hover = await ask("hover", "b.ts", { position: { line: 1, character: 10 } });
    expect(hover.contents.value, ending).toContain("Array<number>.push");
  }
});

test("a file without sugar gets the answers of tsc itself", async () => {
  const project = createNativeProject({
    "store.ts": STORE,
    "plain.ts": "class A { #n = '#'; f( a ) { return this.#n + a.b; } }",
  });
  const answers = [];
  for (const command of [
    lspCommand(),
    [process.execPath, installed("typescript-7/bin/tsc"), "--lsp", "--stdio"],
  ]) {
    const { open, ask } = await start({}, CAPABILITIES, project, command);
    await open("plain.ts");
    const position = { line: 0, character: 42 };
    const { items } = await ask("completion", "plain.ts", { position: { line: 0, character: 36 } });
    answers.push([
      items
        .map(({ label }) => label)
        .filter((label) => label !== "list" && label !== "m")
        .sort(),
      ...(await Promise.all(
        ["diagnostic", "semanticTokens/full", "documentSymbol"].map((method) => ask(method, "plain.ts")),
      )),
      ...(await Promise.all(
        ["hover", "definition", "documentHighlight"].map((method) => ask(method, "plain.ts", { position })),
      )),
      await ask("formatting", "plain.ts", FORMAT),
    ]);
  }
  expect(answers[0]).toEqual(answers[1]);
});

describe("files that are not open", () => {
  test("are followed as the client reports them, and after an unsaved edit is dropped", async () => {
    const { lsp, project, open, close, change, errors, uri } = await start({
      "store.ts": STORE,
      "user.ts": USER,
    });
    const report = (name, type) =>
      lsp.notify("workspace/didChangeWatchedFiles", { changes: [{ uri: uri(name), type }] });
    await open("user.ts");
    expect(await errors("user.ts")).toEqual([]);
    for (const [text, type, codes] of [
      [STORE.replace("#([])", ""), 2, [2532]],
      ["export const list = () => ['no sugar'];", 2, [2322]],
      [`\uFEFF${STORE}`, 2, []],
      [undefined, 3, [2307]],
      [STORE.replace("#([])", ""), 1, [2532]],
    ]) {
      if (text) project.write("store.ts", text);
      else rmSync(project.path("store.ts"));
      await report("store.ts", type);
      expect(codesOf(await errors("user.ts")), text).toEqual(codes);
    }
    await open("store.ts");
    await change("store.ts", 2, { text: STORE });
    expect(await errors("user.ts")).toEqual([]);
    await close("store.ts");
    expect(codesOf(await errors("user.ts"))).toEqual([2532]);

    project.write("tsconfig.json", tsconfig({ plugins: [{ name: "autoviv/editor", builtins: true }] }));
    project.write("store.ts", `${MAP}export const list = () => [append(m, ["a", [1]])];`);
    await Promise.all([report("tsconfig.json", 2), report("store.ts", 2)]);
    expect((await errors("user.ts"))[0].message).toContain("Map<string, number[]>");
  });

  test("are found through a new import, in other projects, and when asked about", async () => {
    const composite = tsconfig({ composite: true, noEmit: false });
    const { open, change, ask, errors, uri } = await start({
      "tsconfig.json": { files: [], references: [{ path: "library" }, { path: "app" }] },
      "library/tsconfig.json": composite,
      "library/index.ts": "export const total = 1;\n",
      "app/tsconfig.json": { ...composite, references: [{ path: "../library" }] },
      "app/main.ts": `import { total } from "../library/index";\n${MAP}m#["a"]#.push(total);\n`,
      "far/tsconfig.json": tsconfig(),
      "far/user.ts": "",
      "away/store.ts": STORE.replace("#([])", ""),
      "other/tsconfig.json": tsconfig(),
      "other/main.ts": `${MAP}m#[1] = [];`,
    });
    await open("library/index.ts");
    const { changes } = await ask("rename", "library/index.ts", {
      position: { line: 0, character: 14 },
      newName: "sum",
    });
    expect(changes[uri("app/main.ts")].map((edit) => edit.range)).toEqual([
      range(0, 9, 14),
      range(2, 14, 19),
    ]);

    await open("far/user.ts");
    expect(await errors("far/user.ts")).toEqual([]);
    await change("far/user.ts", 2, { text: USER.replace("./", "../away/") });
    expect(codesOf(await errors("far/user.ts"))).toEqual([2532]);
    expect(await errors("other/main.ts")).toMatchObject([{ range: range(1, 3, 4) }]);
  });
});

test("a client that can neither pull nor watch is sent diagnostics, after changes on disk too", async () => {
  const capabilities = { workspace: { configuration: true }, textDocument: { publishDiagnostics: {} } };
  const { lsp, project, open, change, close, sent, uri } = await start(
    { "store.ts": STORE, "user.ts": USER },
    capabilities,
  );
  const expectPushed = (codes, version) =>
    eventually(() => {
      const last = sent("textDocument/publishDiagnostics").findLast(
        (params) => params.uri === uri("user.ts"),
      );
      expect([codesOf(last.diagnostics), last.version]).toEqual([codes, version]);
    });
  expect(lsp.capabilities.diagnosticProvider).toBeUndefined();
  await open("user.ts");
  await expectPushed([], 1);
  project.write("store.ts", STORE.replace("#([])", ""));
  await expectPushed([2532], 1);
  await change("user.ts", 2, { text: USER.replace("./", "./new/") });
  await expectPushed([2307], 2);
  project.write("new/store.ts", STORE);
  await expectPushed([], 2);
  project.write("new/store.ts", "export const list = () => ['no sugar'];");
  await expectPushed([2322], 2);
  await close("user.ts");
  await expectPushed([], undefined);
  expect(sent("workspace/diagnostic/refresh")).toEqual([]);
});

test("a count of references has each of the user's names once", async () => {
  const source = `/* 😀 */ let n: number | undefined; n#++;\nexport class A { static m?: Set<1> }\nA.m#.add(1);`;
  const { lsp, open, ask } = await start({ "store.ts": source });
  const settings = { "js/ts": { ...lsp.settings, referencesCodeLens: { enabled: true } } };
  await lsp.notify("workspace/didChangeConfiguration", { settings });
  await open("store.ts");
  const [lens] = await ask("codeLens", "store.ts");
  expect(await lsp.request("codeLens/resolve", lens)).toMatchObject({
    range: lens.range,
    command: { title: "1 reference" },
  });
});

test("fixing all adds the missing imports and nothing else, with a tsconfig.json open too", async () => {
  const { open, ask, uri } = await start({ "store.ts": STORE, "main.ts": `${MAP}m#["a"] = list();\n` });
  await open("tsconfig.json");
  await open("main.ts");
  const context = { diagnostics: [], only: ["source.fixAll"] };
  const [{ edit }] = await ask("codeAction", "main.ts", { range: range(0, 0, 0), context });
  expect(edit).toEqual({
    changes: {
      [uri("main.ts")]: [{ range: range(0, 0, 0), newText: 'import { list } from "./store";\n\n' }],
    },
  });
});
