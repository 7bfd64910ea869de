// TypeScript gives diagnostics only on request. This asks on behalf of a client that waits to be sent them.
import { CancellationTokenSource, type CancellationToken } from "vscode-jsonrpc/node";
import type * as LSP from "vscode-languageserver-protocol";
import type { Documents } from "./documents.ts";
import type { Peer } from "./peer.ts";

/** In milliseconds. Keystrokes that come faster than this cause one check. */
const PAUSE = 30;

type Pull = (uri: string, token: CancellationToken) => Promise<LSP.FullDocumentDiagnosticReport>;

export class Pusher {
  readonly #client: Peer;
  readonly #documents: Documents;
  readonly #pull: Pull;
  #timer?: NodeJS.Timeout;
  #round?: CancellationTokenSource;

  constructor(client: Peer, documents: Documents, pull: Pull) {
    this.#client = client;
    this.#documents = documents;
    this.#pull = pull;
  }

  /** Any open file may depend on what changed. The one that was edited goes first. */
  schedule(edited?: string): void {
    this.cancel();
    const { token } = (this.#round = new CancellationTokenSource());
    this.#timer = setTimeout(() => this.#push(edited, token), PAUSE);
  }

  cancel(): void {
    clearTimeout(this.#timer);
    this.#round?.cancel();
  }

  clear(uri: string): void {
    this.#client.notify("textDocument/publishDiagnostics", { uri, diagnostics: [] });
  }

  async #push(edited: string | undefined, token: CancellationToken): Promise<void> {
    const buffers = this.#documents.buffers.sort(
      (a, b) => Number(b.uri === edited) - Number(a.uri === edited),
    );
    for (const { uri, version } of buffers) {
      const report = await this.#pull(uri, token).catch((error: Error) => error);
      if (token.isCancellationRequested) return;
      if (report instanceof Error)
        this.#client.complain(`cannot check ${uri}: ${report.message}`, "logMessage");
      else
        this.#client.notify("textDocument/publishDiagnostics", { uri, version, diagnostics: report.items });
    }
  }
}
