// What the language server has beyond the tsserver plugin: the protocol, the disk, and the process behind it.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { CancellationTokenSource } from "vscode-jsonrpc/node";
import { createProject, installed } from "../../../test/support/project.js";
import { CAPABILITIES, openBuffer, spawnLanguageServer, startLanguageServer, uriOf } from "./support/lsp.js";
import { createNativeProject, lspCommand, tsconfig } from "./support/workspace.js";

const MAP = "let m: Map<string, number[]> | undefined;\n";
const STORE = `export ${MAP}export const list = () => m#["a"]#([]);\n`;
const USER = 'import { list } from "./store";\nexport const first: number = list()[0];\n';
const FORMAT = { options: { tabSize: 2, insertSpaces: true } };

const eventually = (check) => vi.waitFor(check, { timeout: 60_000, interval: 20 });
const range = (line, start, end) => ({ start: { line, character: start }, end: { line, character: end } });

async function start(
  files,
  capabilities = CAPABILITIES,
  project = createNativeProject(files),
  command = lspCommand(),
) {
  const lsp = await startLanguageServer(command, project.root, capabilities, { logVerbosity: 4 });
  onTestFinished(() => (lsp.child.stdin.end(), lsp.exited));
  const uri = (name) => (name.includes(":") ? name : uriOf(project.path(name)));
  const ask = (method, name, params, token) =>
    lsp.request(`textDocument/${method}`, { textDocument: { uri: uri(name) }, ...params }, token);
  return {
    lsp,
    project,
    uri,
    ask,
    open: (name, text = project.read(name)) => openBuffer(lsp, uri(name), text),
    close: (name) => lsp.notify("textDocument/didClose", { textDocument: { uri: uri(name) } }),
    change: (name, version, ...contentChanges) =>
      lsp.notify("textDocument/didChange", { textDocument: { uri: uri(name), version }, contentChanges }),
    errors: async (name) => (await ask("diagnostic", name)).items.filter(({ severity }) => severity === 1),
    sent: (method) => lsp.received.filter((message) => message.method === method).map(({ params }) => params),
  };
}

const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);

test.each([
  ["utf-8", (text) => Buffer.byteLength(text)],
  ["utf-16", (text) => text.length],
])("positions count %s, through edits, emoji and every kind of line break", async (encoding, lengthOf) => {
  const { lsp, open, change, ask, errors } = await start(
    { "main.ts": "", "store.ts": STORE },
    { ...CAPABILITIES, general: { positionEncodings: [encoding] } },
  );
  expect(lsp.capabilities.positionEncoding).toBe(encoding);
  const before = 'm#["é😀\u2028"]#.push(';
  const column = lengthOf(before);
  await open("main.ts", `${MAP.trim()}\r\n/* 😀 */\r${before}1);`);
  await change(
    "main.ts",
    2,
    { range: range(2, column, column + 1), text: "😀" },
    { range: range(2, column, column + lengthOf("😀")), text: '"ü"' },
  );
  expect(await errors("main.ts")).toMatchObject([
    { code: 2345, range: range(2, column, column + lengthOf('"ü"')) },
  ]);
  expect((await ask("hover", "main.ts", { position: { line: 2, character: column - 2 } })).range).toEqual(
    range(2, column - 5, column - 1),
  );

  // An item is resolved after the user has typed on, and the draft has become a site.
  await change("main.ts", 3, { range: range(2, column - 5, 999), text: "" });
  const { items } = await ask("completion", "main.ts", { position: { line: 2, character: column - 5 } });
  await change("main.ts", 4, { range: range(2, column - 5, column - 5), text: "pu" });
  const resolved = await lsp.request(
    "completionItem/resolve",
    items.find(({ label }) => label === "push"),
  );
  expect(resolved.detail).toContain("push(...items: number[])");
});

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

describe("the process", () => {
  test("answers a cancelled request, and exits with 0 only after a shutdown", async () => {
    const { lsp, open, ask, errors } = await start({ "store.ts": STORE });
    let release;
    lsp.hold = new Promise((resolve) => (release = resolve));
    await open("store.ts");
    const cancellation = new CancellationTokenSource();
    const answer = ask("diagnostic", "store.ts", {}, cancellation.token);
    cancellation.cancel();
    await lsp.notify("$/setTrace", { value: "off" });
    release();
    await expect(answer).rejects.toMatchObject({ code: -32800 });
    await expect(lsp.request("no/such", {})).rejects.toThrow();
    await expect(lsp.request("textDocument/hover", {})).rejects.toThrow();
    expect(await errors("store.ts")).toEqual([]);
    expect([await lsp.stop(), lsp.stderr]).toEqual([0, ""]);

    const abrupt = await start({});
    await abrupt.lsp.notify("exit");
    expect(await abrupt.lsp.exited).toBe(1);
  });

  test.skipIf(process.platform === "win32")("says so and exits when the server behind it dies", async () => {
    const { lsp, open, errors, sent } = await start({ "store.ts": STORE });
    await open("store.ts");
    await errors("store.ts");
    const behind = Number(execFileSync("pgrep", ["-P", String(lsp.child.pid)], { encoding: "utf8" }));
    process.kill(behind, "SIGKILL");
    expect(await lsp.exited).toBe(1);
    const message = "autoviv: TypeScript's language server stopped with signal SIGKILL.";
    expect([sent("window/showMessage"), lsp.stderr]).toEqual([[{ type: 1, message }], `${message}\n`]);
  });

  test("names the plugin in a project with an older TypeScript", async () => {
    const { root } = createProject();
    const lsp = spawnLanguageServer(lspCommand(), root);
    await expect(lsp.request("textDocument/hover", {})).rejects.toMatchObject({ code: -32002 });
    await expect(lsp.request("initialize", { rootUri: uriOf(root), capabilities: {} })).rejects.toThrow(
      /needs TypeScript 7\.1 or later, and this project has 5\.9.*autoviv\/editor/,
    );
    expect(await lsp.exited).toBe(1);
  });
});
