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

type ProgramParams = NonNullable<NonNullable<Parameters<Snapshot["update"]>[0]>["createPrograms"]>[number];

/** A program with what check text needs. */
export function checkedProgramParams({ config, settings }: ProjectConfig): ProgramParams {
  const { fileNames, options, projectReferences } = config;
  const ambient = [HELPERS_FILE, ...(settings.builtins ? [BUILTINS_FILE] : [])];
  const rootFiles = fileNames.length > 0 ? [...fileNames, ...ambient] : [];
  // Check text has errors that are not the user's, so `noEmitOnError` is applied after the review.
  return { rootFiles, compilerOptions: { ...options, noEmitOnError: false }, options: { projectReferences } };
}

/** `api` must read check text. */
export function openCheckedProgram(api: API, project: ProjectConfig): CheckedProgram {
  const snapshot = api.createSnapshot({ createPrograms: [checkedProgramParams(project)] });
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
