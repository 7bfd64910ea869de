// The language server's positions and its process. suites/editors has the rest.
import { execFileSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import { CancellationTokenSource } from "vscode-jsonrpc/node";
import { createProject } from "../../../test/support/project.js";
import { CAPABILITIES, spawnLanguageServer, uriOf } from "./support/lsp.js";
import { MAP, range, start, STORE } from "./support/lsp-editor.js";
import { lspCommand } from "./support/workspace.js";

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
