// Checks and emits one project.
import type { Diagnostic } from "./api.ts";
import { NativeDiagnostics, type Checks } from "./diagnostics.ts";
import { emit, writeOutputs, type Emitted } from "./emit.ts";
import type { Compilation } from "./program.ts";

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

export function compileProject(compilation: Compilation, reuse?: Reuse): ProjectResult {
  const { native, program, config, sources } = compilation;
  const { options } = config;
  const listed = options.listFiles || options.listFilesOnly ? program.getSourceFileNames() : [];
  if (options.listFilesOnly) return { diagnostics: config.errors, emitSkipped: true, listing: listed };

  const review = new NativeDiagnostics(native, program, sources.byName);
  const diagnostics = [...config.errors, ...review.beforeEmit(reuse?.checks(review))];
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
