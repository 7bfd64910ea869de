// TypeScript 7 runs as a process of its own. It cannot be given nodes, only other text for a file.
import { pathToFileURL } from "node:url";
import type * as FileSystem from "typescript-7/fs";
import type * as Sync from "typescript-7/sync";
import { SetupError, type Installation } from "@autoviv/checker";

export type { API, Diagnostic, EmitOutput, Program } from "typescript-7/sync";

/** The parser also returns the options that only tsc's own command line acts on. */
export interface ParsedCommandLine extends Sync.ParsedCommandLine {
  readonly options: Sync.ParsedCommandLine["options"] &
    Partial<Record<"pretty" | "listFiles" | "listFilesOnly" | "listEmittedFiles", boolean>>;
}

export interface Native {
  readonly ts: typeof Sync;
  /** Runs `use` with a compiler that reads the text that `substitute` gives, or else the file itself. */
  withCompiler<T>(substitute: (fileName: string) => string | undefined, use: (api: Sync.API) => T): T;
}

export async function loadNative({ version, require }: Installation): Promise<Native> {
  function load(name: string): Promise<unknown> {
    try {
      return import(pathToFileURL(require.resolve(name)).href);
    } catch {
      throw new SetupError(
        `TypeScript ${version} has no stable API, and 7.1 is the first that does. Install it with: npm install --save-dev typescript@7`,
      );
    }
  }
  const ts = (await load("typescript/sync")) as typeof Sync;
  const { serverFS } = (await load("typescript/fs")) as typeof FileSystem;
  return {
    ts,
    withCompiler(substitute, use) {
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
      const api = new ts.API({ cwd: process.cwd(), fs });
      try {
        return use(api);
      } finally {
        api.close();
      }
    },
  };
}
