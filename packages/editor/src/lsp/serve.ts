// The life of `autoviv lsp`: from the client's `initialize` to its `exit`, or to the end of either side.
import { SetupError } from "@autoviv/checker";
import { ErrorCodes, ResponseError } from "vscode-jsonrpc/node";
import type * as LSP from "vscode-languageserver-protocol";
import { Backend } from "./backend.ts";
import { Peer } from "./peer.ts";
import { Session } from "./session.ts";
import { fileNameOf } from "./uris.ts";

function foldersOf({ rootUri, workspaceFolders }: LSP.InitializeParams): string[] {
  const uris = [...(rootUri ? [rootUri] : []), ...(workspaceFolders ?? []).map(({ uri }) => uri)];
  return [...uris.flatMap((uri) => fileNameOf(uri) ?? []), process.cwd()];
}

/** Serves one client. Returns the exit code, or throws `SetupError` with what the client was told. */
export async function serve(input: NodeJS.ReadableStream, output: NodeJS.WritableStream): Promise<number> {
  const client = new Peer(input, output);
  let backend: Backend | undefined;
  let session: Promise<Session> | undefined;
  let isShutDown = false;
  let end!: (problem?: SetupError) => void;
  const ended = new Promise<SetupError | undefined>((resolve) => (end = resolve));
  const waiting = new Set<(problem: string) => void>();
  const unlessEnded = <T>(answer: Promise<T>): Promise<T> =>
    new Promise((resolve, reject) => {
      const refuse = (problem: string): void => reject(new ResponseError(ErrorCodes.InternalError, problem));
      waiting.add(refuse);
      answer.then(resolve, reject).finally(() => waiting.delete(refuse));
    });

  async function start(params: LSP.InitializeParams): Promise<Session> {
    try {
      backend = await Backend.start(foldersOf(params));
    } catch (error) {
      if (error instanceof SetupError) end(error);
      throw error;
    }
    backend.ended.then((how) => end(new SetupError(`TypeScript's language server stopped with ${how}.`)));
    return Session.start(client, backend, params);
  }

  client.connection.onRequest((method, params, token) => {
    if (method === "initialize" && !session) {
      session = start(params as LSP.InitializeParams);
      return unlessEnded(session.then(({ initializeResult }) => initializeResult));
    }
    if (!session) return new ResponseError(ErrorCodes.ServerNotInitialized, "The server is not initialized.");
    if (isShutDown) return new ResponseError(ErrorCodes.InvalidRequest, "The server is shut down.");
    isShutDown = method === "shutdown";
    return unlessEnded(session.then((started) => started.answer(method, params, token)));
  });
  client.connection.onNotification((method, params) => {
    if (method === "exit") end();
    else if (!isShutDown) session?.then((started) => started.receive(method, params)).catch(() => {});
  });
  // Messages that came just before the end of the input are still queued.
  client.connection.onClose(() => setTimeout(end, 100));
  client.connection.listen();

  const problem = await ended;
  if (problem) {
    for (const refuse of waiting) refuse(`autoviv: ${problem.message}`);
    // Lets the refusals be written first.
    await new Promise(setImmediate);
    await client.complain(problem.message);
  }
  await backend?.stop();
  if (problem) throw problem;
  return isShutDown ? 0 : 1;
}
