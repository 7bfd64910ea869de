// Checks and emits one project.
import type { Diagnostic } from "./api.ts";
import { isAboutOptions, NativeDiagnostics, type Checks } from "./diagnostics.ts";
import { emit, writeOutputs, type Emitted } from "./emit.ts";
import { fileNamesOf, type Compilation } from "./program.ts";

export interface ProjectResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly warnings?: readonly Diagnostic[];
  readonly emitSkipped: boolean;
  /** What `--listEmittedFiles` and `--listFiles` print. */
  readonly listing: readonly string[];
}

/** Stands between a run and the work that an earlier run has done. */
export interface Reuse {
  checks(afresh: Checks): Checks;
  emit(): Emitted;
}

/** A program that is made from options knows no tsconfig.json to point into. One that is made from the file does. */
function locateOptions(
  { snapshot, config }: Compilation,
  diagnostics: readonly Diagnostic[],
): readonly Diagnostic[] {
  const { configFilePath } = config.options;
  if (!configFilePath || !diagnostics.some(isAboutOptions)) return diagnostics;
  const opened = snapshot.update({ openProjects: [configFilePath] });
  const located = opened.getConfiguredProject(configFilePath)?.program.getProgramDiagnostics() ?? [];
  opened.dispose();
  return diagnostics.flatMap((diagnostic) => {
    const same = located.filter(({ text }) => isAboutOptions(diagnostic) && text === diagnostic.text);
    return same.length > 0 ? same : [diagnostic];
  });
}

export function compileProject(compilation: Compilation, reuse?: Reuse): ProjectResult {
  const { native, program, config, sources, upstream } = compilation;
  const { options } = config;
  const listed = options.listFiles || options.listFilesOnly ? fileNamesOf(program) : [];
  if (options.listFilesOnly) return { diagnostics: config.errors, emitSkipped: true, listing: listed };

  const review = new NativeDiagnostics(native, program, sources.byName, upstream);
  const diagnostics = [
    ...config.errors,
    ...locateOptions(compilation, review.beforeEmit(reuse?.checks(review))),
  ];
  const warnings = review.warnings(diagnostics);
  if (options.noEmit || (options.noEmitOnError && diagnostics.length > 0)) {
    return { diagnostics, warnings, emitSkipped: !options.noEmit, listing: listed };
  }
  const emitted = reuse?.emit() ?? emit(compilation);
  writeOutputs(emitted);
  const written = options.listEmittedFiles ? [...emitted.outputs.keys()] : [];
  return {
    diagnostics: [...diagnostics, ...review.move(emitted.diagnostics)],
    warnings,
    emitSkipped: emitted.emitSkipped,
    listing: [...written.map((fileName) => `TSFILE: ${fileName}`), ...listed],
  };
}
