// The project's own `tsc --lsp`, and TypeScript's API on that same process.
import { spawn, type ChildProcess } from "node:child_process";
import fs from "node:fs";
import module from "node:module";
import path from "node:path";
import url from "node:url";
import { findTypeScript, isNative, SetupError, type Installation } from "@autoviv/checker";
import type * as Async from "typescript-7/async";
import type { Syntax } from "../text/loose-tree.ts";
import { Peer } from "./peer.ts";

export class Backend extends Peer {
  /** How the process ended, in words. */
  readonly ended: Promise<string>;
  readonly #installation: Installation;
  readonly #process: ChildProcess;
  #api?: Promise<Async.API<true>>;
  #syntax?: Promise<Syntax>;

  /** Starts the TypeScript of the first of these folders to have one. */
  static async start(folders: readonly string[]): Promise<Backend> {
    const installation = findTypeScript(folders);
    if (!isNative(installation.version)) {
      throw new SetupError(
        `the language server needs TypeScript 7.1 or later, and this project has ${installation.version}. With that, use the tsserver plugin autoviv/editor.`,
      );
    }
    // `bin/tsc` would keep a second Node running, which hides how the server ends.
    const locator = new URL(
      "lib/getExePath.js",
      url.pathToFileURL(installation.require.resolve("typescript/package.json")),
    );
    try {
      const { default: getExePath } = await import(locator.href);
      return new Backend(installation, getExePath({ fs, module, path, url }));
    } catch (error) {
      throw new SetupError(`cannot start TypeScript ${installation.version}: ${(error as Error).message}`);
    }
  }

  private constructor(installation: Installation, executable: string) {
    const child = spawn(executable, ["--lsp", "--stdio"], {
      stdio: ["pipe", "pipe", "inherit"],
      windowsHide: true,
    });
    super(child.stdout, child.stdin);
    this.#installation = installation;
    this.#process = child;
    this.ended = new Promise((resolve) => {
      child.on("error", (error) => resolve(error.message));
      child.on("exit", (code, signal) => resolve(signal ? `signal ${signal}` : `exit code ${code}`));
    });
  }

  get api(): Promise<Async.API<true>> {
    return (this.#api ??= this.#connect());
  }

  /** TypeScript 7's tests for the kind of a node, under their older names. */
  get syntax(): Promise<Syntax> {
    return (this.#syntax ??= this.#import<{ isClassLikeDeclaration: unknown }>("typescript/ast").then(
      (ast) => ({ ...ast, isClassLike: ast.isClassLikeDeclaration }) as unknown as Syntax,
    ));
  }

  /** Lends the projects as the server has them now. `uri` is that of any open file. */
  async withSnapshot<T>(uri: string | undefined, use: (snapshot: Async.Snapshot) => Promise<T>): Promise<T> {
    // The API has a connection of its own, and could overtake our notifications. An answer comes after them.
    if (uri) await this.request("custom/projectInfo", { textDocument: { uri } }).catch(() => {});
    const snapshot = await (await this.api).getCurrentLanguageServerSnapshot({ ensurePrograms: true });
    try {
      return await use(snapshot);
    } finally {
      await snapshot.dispose();
    }
  }

  /** The server tidies up when its input ends. One that is stuck gets no more than a moment for that. */
  async stop(): Promise<void> {
    this.#process.stdin!.end();
    const timer = setTimeout(() => this.#process.kill("SIGKILL"), 2000);
    await this.ended;
    clearTimeout(timer);
  }

  async #connect(): Promise<Async.API<true>> {
    const [{ API }, { pipe }] = await Promise.all([
      this.#import<typeof Async>("typescript/async"),
      this.request<{ pipe: string }>("custom/initializeAPISession", {}),
    ]);
    return API.fromLSPConnection({ pipe });
  }

  #import<T>(name: string): Promise<T> {
    return import(url.pathToFileURL(this.#installation.require.resolve(name)).href);
  }
}
