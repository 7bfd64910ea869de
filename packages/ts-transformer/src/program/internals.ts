// The members of TypeScript that this package uses and that its published types leave out. Versions 5.4 to 6 have them.
import type TS from "typescript";
import { assertClassic, assertInternals } from "@autoviv/checker";

export type TypeScript = typeof TS;

export interface InternalSourceFile extends TS.SourceFile {
  version?: string;
  scriptKind: TS.ScriptKind;
  lineMap?: readonly number[];
  identifiers: Map<string, string>;
  parseDiagnostics: TS.DiagnosticWithLocation[];
  jsDocDiagnostics?: TS.DiagnosticWithLocation[];
  commentDirectives?: { range: TS.TextRange }[];
  /** Set on a duplicate of a package's file. */
  redirectInfo?: { unredirected: TS.SourceFile };
}

export interface InternalProgram extends TS.Program {
  /** What incremental builds call, and keep the result of. */
  getBindAndCheckDiagnostics: TS.Program["getSemanticDiagnostics"];
  /** Since 5.6. */
  getEmitModuleFormatOfFile?(file: TS.SourceFile): TS.ModuleKind;
}

export interface InternalFactory extends TS.NodeFactory {
  cloneNode<T extends TS.Node>(node: T): T;
}

export interface InternalContext extends TS.TransformationContext {
  addDiagnostic(diagnostic: TS.DiagnosticWithLocation): void;
}

export interface InternalBuilder extends TS.BuilderProgram {
  getProgramOrUndefined(): TS.Program | undefined;
}

interface Internals {
  skipTrivia(text: string, offset: number): number;
  getEmitModuleKind(options: TS.CompilerOptions): TS.ModuleKind;
  convertToOptionsWithAbsolutePaths(
    options: TS.CompilerOptions,
    toAbsolute: (path: string) => string,
  ): TS.CompilerOptions;
  changeCompilerHostLikeToUseCache(host: TS.CompilerHost, toPath: (fileName: string) => string): unknown;
  createDiagnosticReporter(system: TS.System, pretty: boolean): TS.DiagnosticReporter;
  createWatchStatusReporter(system: TS.System, pretty: boolean): TS.WatchStatusReporter;
  getErrorSummaryText(count: number, files: readonly unknown[], newLine: string, host: TS.System): string;
  emitFilesAndReportErrorsAndGetExitStatus(
    program: TS.Program | TS.BuilderProgram,
    report: TS.DiagnosticReporter,
    write: (line: string) => void,
    summary?: TS.ReportEmitErrorSummary,
  ): TS.ExitStatus;
  /** ts-patch's name for `createProgram` without plugins. */
  originalCreateProgram?: TypeScript["createProgram"];
}

export const internals = (ts: TypeScript): Internals => ts as unknown as Internals;

export const jsDocOf = (node: TS.Node): readonly TS.Node[] => (node as { jsDoc?: TS.Node[] }).jsDoc ?? [];

/** Refuses a TypeScript that no program can be made with. */
export function assertUsable(ts: TypeScript): void {
  assertClassic(ts.version, "This part of autoviv");
  assertInternals(ts.version, "ts", ts, ["skipTrivia", "getEmitModuleKind"]);
  assertInternals(ts.version, "ts.factory", ts.factory, ["cloneNode"]);
  const file = ts.createSourceFile("empty.ts", "", ts.ScriptTarget.Latest);
  assertInternals(ts.version, "SourceFile", file, ["identifiers", "parseDiagnostics"]);
}

/** The same for what tsc's command line is made of. */
export const assertHasCommandLine = (ts: TypeScript): void =>
  assertInternals(ts.version, "ts", ts, [
    "changeCompilerHostLikeToUseCache",
    "convertToOptionsWithAbsolutePaths",
    "createDiagnosticReporter",
    "createWatchStatusReporter",
    "emitFilesAndReportErrorsAndGetExitStatus",
    "getErrorSummaryText",
    "parseBuildCommand",
  ]);
