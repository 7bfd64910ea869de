// TypeScript 7 runs as a process of its own. It cannot be given nodes, only other text for a file.
import { pathToFileURL } from "node:url";
import type * as FileSystem from "typescript-7/fs";
import type * as Sync from "typescript-7/sync";
import { assertInternals, SetupError, type Installation } from "@autoviv/checker";

export type { API, Diagnostic, EmitOutput, Program } from "typescript-7/sync";

/** The parser also returns the options that only tsc's own command line acts on. */
export interface ParsedCommandLine extends Sync.ParsedCommandLine {
  readonly options: Sync.ParsedCommandLine["options"] &
    Partial<Record<"pretty" | "listFiles" | "listFilesOnly" | "listEmittedFiles", boolean>>;
}

type Substitute = (fileName: string) => string | undefined;

export interface Native {
  readonly ts: typeof Sync;
  /** Starts a compiler that reads the text that `substitute` gives, or else the file itself. It must be closed. */
  start(substitute: Substitute): Sync.API;
  /** Runs `use` with such a compiler. */
  withCompiler<T>(substitute: Substitute, use: (api: Sync.API) => T): T;
}

const FUNCTIONS = [
  "API",
  "flattenDiagnosticMessage",
  "formatDiagnostics",
  "formatDiagnosticsWithColorAndContext",
  "sortAndDeduplicateDiagnostics",
];

export async function loadNative({ version, require }: Installation): Promise<Native> {
  function load(name: string): Promise<unknown> {
    try {
      return import(pathToFileURL(require.resolve(name)).href);
    } catch {
      throw new SetupError(
        `TypeScript ${version} lacks the module ${name}, which autoviv needs. Install it again.`,
      );
    }
  }
  const ts = (await load("typescript/sync")) as typeof Sync;
  const { serverFS } = (await load("typescript/fs")) as typeof FileSystem;
  assertInternals(version, "typescript/fs", { serverFS }, ["serverFS"]);
  assertInternals(version, "typescript/sync", ts, FUNCTIONS);
  function start(substitute: Substitute): Sync.API {
    const fs: FileSystem.FileSystemCallbacks = {
      readFile: (fileName) => substitute(fileName) ?? serverFS.useOS,
      directoryExists: serverFS.useOS,
      fileExists: serverFS.useOS,
      getAccessibleEntries: serverFS.useOS,
      realpath: serverFS.useOS,
      stat: serverFS.useOS,
      writeFile: serverFS.useOS,
      removeFile: serverFS.useOS,
    };
    return new ts.API({ cwd: process.cwd(), fs });
  }
  return {
    ts,
    start,
    withCompiler(substitute, use) {
      const api = start(substitute);
      try {
        return use(api);
      } finally {
        api.close();
      }
    },
  };
}
