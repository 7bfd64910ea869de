// Checks and emits one project. Types and declarations come from check text. The JavaScript of a file with sugar
// comes from a second program, over the text compiler's output.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { BUILTINS_FILE, HELPERS_FILE, type Settings } from "@autoviv/checker";
import type { API, Diagnostic, EmitOutput, Native, ParsedCommandLine, Program } from "./api.ts";
import { NativeDiagnostics } from "./diagnostics.ts";
import { remapAll, type Substitution } from "./source-maps.ts";
import { isDeclaration, SugarSources, type SugarSource } from "./sources.ts";

export interface ProjectResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly warnings?: readonly Diagnostic[];
  readonly emitSkipped: boolean;
  /** What `--listEmittedFiles` and `--listFiles` print. */
  readonly listing: readonly string[];
}

function createProgram(api: API, config: ParsedCommandLine, moreFiles: readonly string[] = []): Program {
  // Check text has errors that are not the user's, so `noEmitOnError` is applied here.
  const options = { ...config.options, noEmitOnError: false };
  const roots = config.fileNames.length > 0 ? [...config.fileNames, ...moreFiles] : [];
  return api.createProgram(roots, options, { projectReferences: config.projectReferences });
}

/** A program with what check text needs. `api` must read check text. */
export const createCheckedProgram = (api: API, config: ParsedCommandLine, { builtins }: Settings): Program =>
  createProgram(api, config, [HELPERS_FILE, ...(builtins ? [BUILTINS_FILE] : [])]);

function emitLowered(
  native: Native,
  config: ParsedCommandLine,
  sources: ReadonlyMap<string, SugarSource>,
  wanted: readonly string[],
): Map<string, string> {
  const lowered = new Map<string, Substitution>();
  for (const [fileName, source] of sources) {
    const { code, spans } = source.lower();
    lowered.set(fileName, { source: source.check.source, text: code, spans });
  }
  // Emit still types each property access, to find const enums. Inferring the temporaries can take exponential time.
  const options = { ...config.options, noCheck: true, noImplicitAny: false };
  return native.withCompiler(
    (fileName) => lowered.get(fileName)?.text,
    (api) =>
      remapAll(createProgram(api, { ...config, options }).getJavaScriptEmit(wanted), (fileName) =>
        lowered.get(fileName),
      ),
  );
}

function emit(
  native: Native,
  config: ParsedCommandLine,
  sources: SugarSources,
  output: EmitOutput,
): string[] {
  const outputs = sources.outputsOf(output);
  const wanted = new Set<string>();
  for (const [fileName, { sourceFileName = "" }] of output.outputFiles) {
    if (!sources.byName.has(sourceFileName) || isDeclaration(fileName)) continue;
    wanted.add(sourceFileName);
    outputs.delete(fileName);
  }
  const all = [
    ...outputs,
    ...(wanted.size > 0 ? emitLowered(native, config, sources.byName, [...wanted]) : []),
  ];
  for (const [fileName, text] of all) {
    mkdirSync(dirname(fileName), { recursive: true });
    writeFileSync(fileName, text);
  }
  return all.map(([fileName]) => fileName);
}

export function compileProject(native: Native, config: ParsedCommandLine, settings: Settings): ProjectResult {
  const { options } = config;
  const sources = new SugarSources(settings);
  return native.withCompiler(sources.substitute, (api) => {
    const program = createCheckedProgram(api, config, settings);
    const listed = options.listFiles || options.listFilesOnly ? program.getSourceFileNames() : [];
    if (options.listFilesOnly) return { diagnostics: config.errors, emitSkipped: true, listing: listed };

    const review = new NativeDiagnostics(native, program, sources.byName);
    const diagnostics = [...config.errors, ...review.beforeEmit()];
    const warnings = review.warnings(diagnostics);
    if (options.noEmit || (options.noEmitOnError && diagnostics.length > 0)) {
      return { diagnostics, warnings, emitSkipped: !options.noEmit, listing: listed };
    }
    const output = program.emitToString();
    const emitted = emit(native, config, sources, output);
    return {
      diagnostics: [...diagnostics, ...review.move(output.diagnostics)],
      warnings,
      emitSkipped: output.emitSkipped,
      listing: [
        ...(options.listEmittedFiles ? emitted.map((fileName) => `TSFILE: ${fileName}`) : []),
        ...listed,
      ],
    };
  });
}
