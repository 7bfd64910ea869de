import { BUILTINS_FILE, HELPERS_FILE } from "@autoviv/checker";
import type { API, Native, ParsedCommandLine, Program, Snapshot } from "./api.ts";
import type { ProjectConfig } from "./configs.ts";
import type { SugarSources } from "./sources.ts";

export interface CheckedProgram {
  /** Disposing of it frees the program. */
  readonly snapshot: Snapshot;
  readonly program: NonNullable<Snapshot["operation"]["createdPrograms"]>[number];
}

/** A project at one moment. */
export interface Compilation extends CheckedProgram, ProjectConfig {
  readonly native: Native;
  readonly sources: SugarSources;
}

const listed = new WeakMap<Program, readonly string[]>();

/** The API asks the compiler each time. */
export function fileNamesOf(program: Program): readonly string[] {
  if (!listed.has(program)) listed.set(program, program.getSourceFileNames());
  return listed.get(program)!;
}

/** A program with what check text needs. `api` must read check text. */
export function openCheckedProgram(api: API, { config, settings }: ProjectConfig): CheckedProgram {
  const { fileNames, options, projectReferences } = config;
  const ambient = [HELPERS_FILE, ...(settings.builtins ? [BUILTINS_FILE] : [])];
  const rootFiles = fileNames.length > 0 ? [...fileNames, ...ambient] : [];
  // Check text has errors that are not the user's, so `noEmitOnError` is applied after the review.
  const compilerOptions = { ...options, noEmitOnError: false };
  const snapshot = api.createSnapshot({
    createPrograms: [{ rootFiles, compilerOptions, options: { projectReferences } }],
  });
  return { snapshot, program: snapshot.operation.createdPrograms[0] };
}

export type Texts = readonly (readonly [fileName: string, text: string])[];

/** The same program with other options, and other text for some files. The rest is not parsed again. */
export function openVariant(
  { native, snapshot, program, config }: Compilation,
  options: ParsedCommandLine["options"],
  texts: Texts,
): Snapshot {
  return snapshot.update({
    fileSystem: native.createFileSystemLayer(texts),
    reconfigurePrograms: [
      {
        id: program.id,
        rootFiles: program.getRootFileNames(),
        compilerOptions: { ...program.getCompilerOptions(), ...options },
        options: { projectReferences: config.projectReferences },
      },
    ],
    ensurePrograms: true,
  });
}

/** Runs `use` on a variant, and frees it. */
export function withVariant<T>(
  compilation: Compilation,
  options: ParsedCommandLine["options"],
  texts: Texts,
  use: (program: Program) => T,
): T {
  const variant = openVariant(compilation, options, texts);
  try {
    return use(variant.getProgram(compilation.program.id)!);
  } finally {
    if (variant !== compilation.snapshot) variant.dispose();
  }
}

export type WithVariant = typeof withVariant;
