// Opens a project with TypeScript 5 and 6, or with 7. Their checkers are alike in the little that is asked.
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { type Installation, isNative } from "@autoviv/checker";
import type * as TS from "typescript";
import type * as FileSystem from "typescript-7/fs";
import type * as Sync from "typescript-7/sync";

export interface Config {
  readonly options: TS.CompilerOptions;
  readonly fileNames: readonly string[];
  readonly projectReferences?: readonly { readonly path: string }[];
}

export interface Program {
  readonly checker: TS.TypeChecker;
  sourceFile(fileName: string): TS.SourceFile | undefined;
}

/** A file in an open program. */
export interface OpenFile {
  readonly engine: Engine;
  readonly checker: TS.TypeChecker;
  readonly sourceFile: TS.SourceFile;
  /** As the project has them. */
  readonly options: TS.CompilerOptions;
  readonly version: string;
}

export interface Engine {
  readonly flags: Pick<typeof TS, "TypeFlags" | "SymbolFlags" | "SyntaxKind">;
  readConfig(path: string): Config | undefined;
  createProgram(roots: readonly string[], options: TS.CompilerOptions): Program;
  /** The types that a union or an intersection is made of. */
  partsOf(type: TS.Type): readonly TS.Type[];
  declarationOf(symbol: TS.Symbol): TS.Node | undefined;
  valueTypeOf(index: TS.IndexInfo): TS.Type;
  close(): void;
}

/** The text to check in place of a file's own, if it has sugar. */
type Substitute = (fileName: string) => string | undefined;

function classicEngine(ts: typeof TS, substitute: Substitute): Engine {
  // The files of a workspace's projects are mostly the same libraries.
  const parsed = new Map<string, TS.SourceFile | undefined>();
  return {
    flags: ts,
    readConfig: (path) =>
      ts.getParsedCommandLineOfConfigFile(path, {}, { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} }),
    createProgram(rootNames, options) {
      const host = ts.createCompilerHost(options, true);
      const { getSourceFile, readFile } = host;
      host.readFile = (fileName) => substitute(fileName) ?? readFile(fileName);
      host.getSourceFile = (fileName, ...rest) => {
        if (dirname(fileName) !== host.getDefaultLibLocation?.()) return getSourceFile(fileName, ...rest);
        if (!parsed.has(fileName)) parsed.set(fileName, getSourceFile(fileName, ...rest));
        return parsed.get(fileName);
      };
      const program = ts.createProgram({ rootNames, options, host });
      return { checker: program.getTypeChecker(), sourceFile: (fileName) => program.getSourceFile(fileName) };
    },
    partsOf: (type) => (type as TS.UnionType).types,
    declarationOf: (symbol) => symbol.valueDeclaration,
    valueTypeOf: (index) => index.type,
    close() {},
  };
}

async function nativeEngine({ require }: Installation, substitute: Substitute): Promise<Engine> {
  const load = (name: string): Promise<unknown> => import(pathToFileURL(require.resolve(name)).href);
  const ts = (await load("typescript/sync")) as typeof Sync;
  const { useOS } = ((await load("typescript/fs")) as typeof FileSystem).serverFS;
  const others = [
    "directoryExists",
    "fileExists",
    "getAccessibleEntries",
    "realpath",
    "stat",
    "writeFile",
    "removeFile",
  ];
  const fs = {
    ...Object.fromEntries(others.map((name) => [name, useOS])),
    readFile: (fileName: string) => substitute(fileName) ?? useOS,
  };
  let api: Sync.API | undefined;
  const started = (): Sync.API => (api ??= new ts.API({ cwd: process.cwd(), fs: fs as never }));
  return {
    flags: { ...ts, ...((await load("typescript/ast")) as object) } as never,
    readConfig: (path) => started().parseConfigFile(path) as never,
    createProgram(roots, options) {
      const program = started().createProgram(roots, options as never);
      return {
        checker: program.getProject().checker as never,
        sourceFile: (fileName) => program.getSourceFile(fileName) as never,
      };
    },
    partsOf: (type) => (type as unknown as Sync.UnionType).getTypes() as never,
    declarationOf: (symbol) => (symbol as unknown as Sync.Symbol).valueDeclaration?.resolve() as never,
    valueTypeOf: (index) => (index as unknown as Sync.IndexInfo).valueType as never,
    close: () => api?.close(),
  };
}

export async function loadEngine(installation: Installation, substitute: Substitute): Promise<Engine> {
  if (isNative(installation.version)) return nativeEngine(installation, substitute);
  return classicEngine(installation.require("typescript"), substitute);
}
