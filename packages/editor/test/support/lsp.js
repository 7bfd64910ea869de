// A client for a real language server process.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { pathToFileURL } from "node:url";
import { CancellationToken, createMessageConnection } from "vscode-jsonrpc/node";

export const uriOf = (file) => pathToFileURL(file).href;

export const CAPABILITIES = {
  workspace: {
    configuration: true,
    didChangeWatchedFiles: { dynamicRegistration: true },
    workspaceEdit: { documentChanges: true },
  },
  textDocument: {
    diagnostic: { relatedInformation: true },
    hover: { contentFormat: ["markdown"] },
    definition: { linkSupport: true },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
    semanticTokens: {
      requests: { range: true, full: true },
      formats: ["relative"],
      tokenTypes: ["variable", "parameter", "property", "function", "method", "namespace"],
      tokenModifiers: [],
    },
  },
};

/** Not yet initialized. `received` has every request and notification from the server. */
export function spawnLanguageServer([command, ...args], cwd) {
  const child = spawn(command, args, { cwd });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const lsp = {
    child,
    received: [],
    stderr: "",
    // TypeScript would run npm for a JavaScript file. It renames through an alias unless it is told not to, unlike tsserver.
    settings: { disableAutomaticTypeAcquisition: true, preferences: { useAliasesForRenames: false } },
    exited: once(child, "close").then(([code]) => (connection.dispose(), code)),
    request: (method, params, token = CancellationToken.None) =>
      connection.sendRequest(method, ...(params ? [params] : []), token),
    notify: (method, ...params) => connection.sendNotification(method, ...params),
    async stop() {
      await lsp.request("shutdown");
      await lsp.notify("exit");
      return lsp.exited;
    },
  };
  child.stderr.on("data", (text) => (lsp.stderr += text));
  connection.onNotification((method, params) => void lsp.received.push({ method, params }));
  connection.onRequest(async (method, params) => {
    lsp.received.push({ method, params });
    // A test may keep the server waiting.
    await lsp.hold;
    return method === "workspace/configuration" ? params.items.map(() => lsp.settings) : null;
  });
  connection.listen();
  return lsp;
}

export async function startLanguageServer(command, root, capabilities = CAPABILITIES, initializationOptions) {
  const lsp = spawnLanguageServer(command, root);
  const params = { processId: null, rootUri: uriOf(root), capabilities, initializationOptions };
  const result = await lsp.request("initialize", params);
  await lsp.notify("initialized", {});
  return Object.assign(lsp, { capabilities: result.capabilities });
}

const LANGUAGES = {
  ts: "typescript",
  tsx: "typescriptreact",
  js: "javascript",
  jsx: "javascriptreact",
  json: "json",
};

export function openBuffer(lsp, uri, text) {
  const languageId = LANGUAGES[/(?:[jt]sx?|json)$/.exec(uri)?.[0] ?? "ts"];
  return lsp.notify("textDocument/didOpen", { textDocument: { uri, languageId, version: 1, text } });
}
