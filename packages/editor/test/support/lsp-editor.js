// An editor on a new project, for the tests that speak the language server's own protocol.
import { onTestFinished } from "vitest";
import { CAPABILITIES, openBuffer, startLanguageServer, uriOf } from "./lsp.js";
import { createNativeProject, lspCommand } from "./workspace.js";

export const MAP = "let m: Map<string, number[]> | undefined;\n";
export const STORE = `export ${MAP}export const list = () => m#["a"]#([]);\n`;
export const USER = 'import { list } from "./store";\nexport const first: number = list()[0];\n';

export const range = (line, start, end) => ({
  start: { line, character: start },
  end: { line, character: end },
});

export async function start(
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

export const codesOf = (diagnostics) => diagnostics.map(({ code }) => code);
