// TypeScript 7 runs as a process of its own. It cannot be given nodes, only other text for a file.
import { pathToFileURL } from "node:url";
import type * as FileSystem from "typescript-7/fs";
import type * as Sync from "typescript-7/sync";
import { assertInternals, SetupError, type Installation } from "@autoviv/checker";

export type { API, Diagnostic, EmitOutput, Program, Snapshot } from "typescript-7/sync";

/** The parser also returns the options that only tsc's own command line acts on. */
export interface ParsedCommandLine extends Sync.ParsedCommandLine {
  readonly options: Sync.ParsedCommandLine["options"] &
    Partial<
      Record<
        "pretty" | "watch" | "preserveWatchOutput" | "listFiles" | "listFilesOnly" | "listEmittedFiles",
        boolean
      >
    >;
}

type Substitute = (fileName: string) => string | undefined;

/** What a compiler asks of a path: its text, whether it is there, or the names in it. */
export type Access = "read" | "probe" | "list";
export type Observer = (path: string, access: Access) => void;

export interface Native {
  readonly ts: typeof Sync;
  readonly createFileSystemLayer: typeof FileSystem.createFileSystemLayer;
  /**
   * Starts a compiler that reads the text that `substitute` gives, or else the file itself. It must be closed.
   * `observe` is told of each access before it happens.
   */
  start(substitute: Substitute, observe?: Observer): Sync.API;
}

const FUNCTIONS = [
  "API",
  "EmitOnly",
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
  const { serverFS, createFileSystemLayer } = (await load("typescript/fs")) as typeof FileSystem;
  assertInternals(version, "typescript/fs", { serverFS, createFileSystemLayer }, [
    "serverFS",
    "createFileSystemLayer",
  ]);
  assertInternals(version, "typescript/sync", ts, FUNCTIONS);
  function start(substitute: Substitute, observe?: Observer): Sync.API {
    const observed = (access: Access): typeof serverFS.useOS | ((path: string) => typeof serverFS.useOS) =>
      observe ? (path) => (observe(path, access), serverFS.useOS) : serverFS.useOS;
    const fs: FileSystem.FileSystemCallbacks = {
      readFile(fileName) {
        observe?.(fileName, "read");
        return substitute(fileName) ?? serverFS.useOS;
      },
      directoryExists: observed("probe"),
      fileExists: observed("probe"),
      getAccessibleEntries: observed("list"),
      realpath: serverFS.useOS,
      stat: serverFS.useOS,
      writeFile: serverFS.useOS,
      removeFile: serverFS.useOS,
    };
    return new ts.API({ cwd: process.cwd(), fs });
  }
  return { ts, createFileSystemLayer, start };
}
