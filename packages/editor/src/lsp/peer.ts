import { CancellationToken, createMessageConnection, type MessageConnection } from "vscode-jsonrpc/node";

/** The client, or the server behind. */
export class Peer {
  readonly connection: MessageConnection;

  constructor(input: NodeJS.ReadableStream, output: NodeJS.WritableStream) {
    this.connection = createMessageConnection(input, output);
  }

  async request<Result>(
    method: string,
    params: unknown,
    token: CancellationToken = CancellationToken.None,
  ): Promise<Result> {
    return this.connection.sendRequest(method, ...(params == null ? [] : [params]), token);
  }

  /** Settles once it is written. To a peer that has gone it is lost, and the session is then about to end. */
  async notify(method: string, params?: unknown): Promise<void> {
    const send = async (): Promise<void> =>
      this.connection.sendNotification(method, ...(params == null ? [] : [params]));
    await send().catch(() => {});
  }

  /** Tells the user, in a window or in the log. */
  complain(problem: string, method: "showMessage" | "logMessage" = "showMessage"): Promise<void> {
    return this.notify(`window/${method}`, { type: 1, message: `autoviv: ${problem}` });
  }
}
