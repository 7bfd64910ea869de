// Routes the messages between a client and the server behind. What no feature takes goes through as it is.
import { HELPERS, HELPERS_FILE } from "@autoviv/checker";
import { ResponseError, type CancellationToken } from "vscode-jsonrpc/node";
import type * as LSP from "vscode-languageserver-protocol";
import type { Backend } from "./backend.ts";
import { DiskWatcher } from "./disk-watcher.ts";
import { Documents } from "./documents.ts";
import { callHierarchy } from "./features/call-hierarchy.ts";
import { codeActions } from "./features/code-actions.ts";
import { completions } from "./features/completions.ts";
import { decorations } from "./features/decorations.ts";
import { diagnostics } from "./features/diagnostics.ts";
import type { Features, Request } from "./features/feature.ts";
import { hover } from "./features/hover.ts";
import { navigation } from "./features/navigation.ts";
import { rename } from "./features/rename.ts";
import { signatures } from "./features/signatures.ts";
import { syntax } from "./features/syntax.ts";
import type { Peer } from "./peer.ts";
import type { Census } from "./projects.ts";
import { Pusher } from "./pusher.ts";
import { Turns } from "./turns.ts";

const FEATURES: Features = {
  ...callHierarchy,
  ...codeActions,
  ...completions,
  ...decorations,
  ...diagnostics,
  ...hover,
  ...navigation,
  ...rename,
  ...signatures,
  ...syntax,
};

/** By default TypeScript logs a page for each keystroke. */
const WARNINGS_ONLY = 4;
const REQUEST_CANCELLED = -32800;

/** Where the protocol's requests name the file that they are about. */
interface Subject {
  readonly textDocument?: LSP.TextDocumentIdentifier;
  readonly _vs_textDocument?: LSP.TextDocumentIdentifier;
}

/** TypeScript fits its diagnostics to what a client says of those that it pulls, and tells only such a one of changes. */
const asPulling = ({ textDocument, workspace, ...rest }: LSP.ClientCapabilities): LSP.ClientCapabilities => ({
  ...rest,
  textDocument: { ...textDocument, diagnostic: { ...textDocument?.publishDiagnostics } },
  workspace: { ...workspace, diagnostics: { refreshSupport: true } },
});

export class Session {
  initializeResult!: LSP.InitializeResult;
  readonly #client: Peer;
  readonly #backend: Backend;
  readonly #turns = new Turns();
  #documents!: Documents;
  #pusher?: Pusher;
  #watcher?: DiskWatcher;
  #usesMarkdown = false;
  #problems: readonly string[] = [];

  static async start(client: Peer, backend: Backend, params: LSP.InitializeParams): Promise<Session> {
    const session = new Session(client, backend);
    await session.#initialize(params);
    return session;
  }

  private constructor(client: Peer, backend: Backend) {
    this.#client = client;
    this.#backend = backend;
    backend.connection.onRequest((method, params, token) => {
      if (method !== "workspace/diagnostic/refresh" || !this.#pusher)
        return client.request(method, params, token);
      this.#pusher.schedule();
      return null;
    });
    backend.connection.onNotification((method, params) => {
      const { message = "" } = method === "window/logMessage" ? (params as LSP.LogMessageParams) : {};
      if (!message.includes(HELPERS_FILE) && !message.includes(HELPERS)) client.notify(method, params);
    });
    // The library keeps these for itself unless it is asked.
    backend.connection.onUnhandledProgress((params) => client.notify("$/progress", params));
    backend.connection.listen();
  }

  async #initialize(params: LSP.InitializeParams): Promise<void> {
    const { capabilities = {} } = params;
    this.#usesMarkdown = capabilities.textDocument?.hover?.contentFormat?.[0] === "markdown";
    const pulls = capabilities.textDocument?.diagnostic !== undefined;
    const result = await this.#backend.request<LSP.InitializeResult>("initialize", {
      ...params,
      initializationOptions: { logVerbosity: WARNINGS_ONLY, ...params.initializationOptions },
      capabilities: pulls ? capabilities : asPulling(capabilities),
    });
    const { positionEncoding = "utf-16", diagnosticProvider } = result.capabilities;
    this.#documents = new Documents(this.#backend, this.#client, positionEncoding, (census) =>
      this.#follow(census),
    );
    if (!pulls) {
      this.#pusher = new Pusher(this.#client, this.#documents, (uri, token) =>
        this.answer("textDocument/diagnostic", { textDocument: { uri } }, token),
      );
    }
    if (!capabilities.workspace?.didChangeWatchedFiles?.dynamicRegistration) {
      this.#watcher = new DiskWatcher((change) =>
        this.receive("workspace/didChangeWatchedFiles", { changes: [change] }),
      );
    }
    // Visual Studio's own kind of references holds pieces of the text, which would be check text.
    const changed = {
      diagnosticProvider: pulls ? diagnosticProvider : undefined,
      _vs_referencesProvider: undefined,
    };
    this.initializeResult = {
      capabilities: { ...result.capabilities, ...changed },
      serverInfo: { name: "autoviv", version: `TypeScript ${result.serverInfo?.version}` },
    };
  }

  receive(method: string, params: unknown): void {
    const outdates = /^textDocument\/did(Open|Change|Close)$|^workspace\/didChange/.test(method);
    // A check that is under way would hold up the edit that outdates it.
    if (outdates) this.#pusher?.cancel();
    const task = (): void => {
      if (outdates) this.#pusher?.schedule((params as Subject | undefined)?.textDocument?.uri);
      this.#take(method, params);
    };
    this.#turns
      .alone(task)
      .catch((error: Error) =>
        this.#client.complain(`cannot follow ${method}: ${error.message}`, "logMessage"),
      );
  }

  #take(method: string, params: unknown): void {
    switch (method) {
      case "textDocument/didOpen":
        return this.#documents.open((params as LSP.DidOpenTextDocumentParams).textDocument);
      case "textDocument/didChange":
        return this.#documents.change(params as LSP.DidChangeTextDocumentParams);
      case "textDocument/didClose": {
        const { uri } = (params as LSP.DidCloseTextDocumentParams).textDocument;
        this.#pusher?.clear(uri);
        return this.#documents.close(uri);
      }
      case "workspace/didChangeWatchedFiles":
        this.#documents.changeOnDisk(
          (params as LSP.DidChangeWatchedFilesParams).changes.map(({ uri }) => uri),
        );
    }
    this.#backend.notify(method, params);
  }

  answer<Result>(method: string, params: unknown, token: CancellationToken): Promise<Result> {
    if (method === "shutdown") this.#pusher?.cancel();
    const feature = Object.hasOwn(FEATURES, method) ? FEATURES[method] : undefined;
    if (!feature) {
      const inOrder = async (): Promise<void> => {};
      return this.#turns.together(inOrder, () => this.#backend.request(method, params, token));
    }

    const documents = this.#documents;
    const { textDocument = (params as Subject | undefined)?._vs_textDocument } = (params ?? {}) as Subject;
    const settle = async (): Promise<void> => {
      if (!token.isCancellationRequested) await documents.settle();
      if (token.isCancellationRequested)
        throw new ResponseError(REQUEST_CANCELLED, "The request was cancelled.");
    };
    const run = async (): Promise<Result> => {
      const request: Request = {
        backend: this.#backend,
        documents,
        document: textDocument && documents.get(textDocument.uri),
        ask: (asked, other = method) => this.#backend.request(other, asked, token),
        usesMarkdown: this.#usesMarkdown,
      };
      return ((await feature.answer(params as never, request)) ?? null) as Result;
    };

    // TypeScript loads a project for a file that is not open, as it does to search.
    const loadsProjects = (): boolean =>
      feature.searches ?? (textDocument !== undefined && !documents.get(textDocument.uri)?.buffer);
    if (!loadsProjects() && !feature.swapsText) return this.#turns.together(settle, run);
    return this.#turns.alone(async () => {
      await settle();
      let result = await run();
      while (loadsProjects() && (await documents.settleEveryProject())) result = await run();
      return result;
    });
  }

  #follow(census: Census): void {
    this.#watcher?.follow(census);
    for (const problem of new Set(census.problems))
      if (!this.#problems.includes(problem)) this.#client.complain(problem);
    this.#problems = census.problems;
  }
}
