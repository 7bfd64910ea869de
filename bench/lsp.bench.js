// The language server's diagnostics after an edit, against `tsc --lsp` on the same project written by hand.
import { mkdtempSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { CAPABILITIES, openBuffer, startLanguageServer, uriOf } from "../packages/editor/test/support/lsp.js";
import { measure } from "./measure.js";
import { BY_HAND, WITH_SUGAR, writeProject } from "./tsc-project.js";

/** It has sugar, and other files import it. */
const FILE = "file10.ts";

export async function openEditor(root, args) {
  // Neither writes a log, which autoviv turns off and tsc does not.
  const lsp = await startLanguageServer([process.execPath, ...args], root, CAPABILITIES, { logVerbosity: 4 });
  const uri = uriOf(join(root, FILE));
  const text = readFileSync(join(root, FILE), "utf8");
  await openBuffer(lsp, uri, text);

  const line = text.split("\n").indexOf("    return this;");
  let version = 1;
  /** Makes an error, or mends it. */
  async function edit() {
    const isWrong = ++version % 2 === 0;
    const range = { start: { line, character: 0 }, end: { line: line + 1, character: 0 } };
    const change = { range, text: `    return ${isWrong ? version : `this /* ${version} */`};\n` };
    await lsp.notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges: [change] });
    const { items } = await lsp.request("textDocument/diagnostic", { textDocument: { uri } });
    if (items.length !== Number(isWrong)) throw new Error(`Wrong diagnostics: ${JSON.stringify(items)}`);
  }
  return { lsp, edit };
}

export default async function () {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "autoviv-bench-")));
  const editors = [];
  try {
    const start = async (name, body, ...args) =>
      editors.push(await openEditor(writeProject(join(folder, name), body, "typescript-7"), args));
    await start("sugar", WITH_SUGAR, "node_modules/autoviv/dist/cli.mjs", "lsp", "--stdio");
    await start("hand", BY_HAND, "node_modules/typescript/bin/tsc", "--lsp", "--stdio");
    const time = await measure(
      { sugar: editors[0].edit, byHand: editors[1].edit },
      { rounds: 100, warmups: 20 },
    );
    return [
      {
        what: "autoviv lsp: diagnostics after an edit",
        against: "tsc 7 on hand-written code",
        ratio: time.sugar / time.byHand,
        limit: 1.5,
      },
    ];
  } finally {
    await Promise.all(editors.map(({ lsp }) => lsp.stop()));
    rmSync(folder, { recursive: true, force: true });
  }
}
