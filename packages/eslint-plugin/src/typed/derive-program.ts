// typescript-eslint reads imported files from the disk, where `#` is a syntax error and so spoils the types.
// Rules get a second program instead. It has the check text that tsc uses, and shares every other file with the first.
import { assertClassic, assertInternals } from "@autoviv/checker";
import { createSugarProgram } from "@autoviv/ts-transformer";
import type TS from "typescript";

export interface ProgramSettings {
  readonly builtins: boolean;
  /** The project service reads a referenced project's sources, and `project` reads its declarations. */
  readonly usesReferencedSources: boolean;
}

interface InternalProgram extends TS.Program {
  getResolvedModule(
    file: TS.SourceFile,
    name: string,
    mode: TS.ResolutionMode,
  ): TS.ResolvedModuleWithFailedLookupLocations | undefined;
}

interface InternalSourceFile extends TS.SourceFile {
  /** Set on a duplicate of a package's file. */
  readonly redirectInfo?: { readonly unredirected: TS.SourceFile };
}

/** `base` with check text. `realFile` gives a file of it as the user wrote it. */
export function deriveProgram(
  ts: typeof TS,
  base: TS.Program,
  { builtins, usesReferencedSources }: ProgramSettings,
  realFile: (file: TS.SourceFile, parser: TS.ScriptTarget | TS.CreateSourceFileOptions) => TS.SourceFile,
): TS.Program {
  assertClassic(ts.version, "Linting `#` with types");
  assertInternals(ts.version, "Program", base, ["getResolvedModule"]);
  const options = base.getCompilerOptions();
  const disk = ts.createCompilerHost(options, true);
  const cache = ts.createModuleResolutionCache(
    base.getCurrentDirectory(),
    disk.getCanonicalFileName,
    options,
  );
  const host: TS.CompilerHost & { useSourceOfProjectReferenceRedirect(): boolean } = {
    ...disk,
    getCurrentDirectory: () => base.getCurrentDirectory(),
    getModuleResolutionCache: () => cache,
    useSourceOfProjectReferenceRedirect: () => usesReferencedSources,
    getSourceFile(fileName, parser, ...rest) {
      const file = base.getSourceFile(fileName) as InternalSourceFile | undefined;
      if (!file) return disk.getSourceFile(fileName, parser, ...rest);
      return realFile(file.redirectInfo?.unredirected ?? file, parser);
    },
    resolveModuleNameLiterals: (literals, fileName, reference, _, file) =>
      literals.map((literal) => {
        const mode = ts.getModeForUsageLocation(file, literal, reference?.commandLine.options ?? options);
        return (
          (base as InternalProgram).getResolvedModule(file, literal.text, mode) ??
          ts.resolveModuleName(literal.text, fileName, options, host, cache, reference, mode)
        );
      }),
  };
  const rootNames = base.getRootFileNames();
  return createSugarProgram(
    ts,
    { rootNames, options, host, projectReferences: base.getProjectReferences() },
    { builtins, keepAssignments: true },
  );
}

/** A program of one file and no library, from which typescript-eslint takes that file's tree and the project's options. */
export function oneFileProgram(ts: typeof TS, fileName: string, text: string, base: TS.Program): TS.Program {
  const options = { ...base.getCompilerOptions(), noLib: true, noResolve: true, types: [] };
  const host: TS.CompilerHost = {
    ...ts.createCompilerHost(options),
    getSourceFile: (name, parser) =>
      name === fileName ? ts.createSourceFile(name, text, parser, true) : undefined,
    resolveModuleNameLiterals: (literals) => literals.map(() => ({ resolvedModule: undefined })),
  };
  return ts.createProgram([fileName], options, host);
}
