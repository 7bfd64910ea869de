// Checks and emits one project. Types and declarations come from check text. The JavaScript of a file with sugar
// comes from a second program, over the text compiler's output.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { BUILTINS_FILE, HELPERS_FILE, isSourceName, type Settings } from "@autoviv/checker";
import type { API, Diagnostic, EmitOutput, Native, ParsedCommandLine, Program } from "./api.ts";
import { NativeDiagnostics } from "./diagnostics.ts";
import { remapOutput, type Substitution } from "./source-maps.ts";
import { readSugarSource, type SugarSource } from "./sources.ts";

export interface ProjectResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly emitSkipped: boolean;
  /** What `--listEmittedFiles` and `--listFiles` print. */
  readonly listing: readonly string[];
}

const isDeclaration = (outputName: string): boolean => !isSourceName(outputName.replace(/\.map$/, ""));

function createProgram(api: API, config: ParsedCommandLine, moreFiles: readonly string[] = []): Program {
  // Check text has errors that are not the user's, so `noEmitOnError` is applied here.
  const options = { ...config.options, noEmitOnError: false };
  const roots = config.fileNames.length > 0 ? [...config.fileNames, ...moreFiles] : [];
  return api.createProgram(roots, options, { projectReferences: config.projectReferences });
}

function remapAll(
  { outputFiles }: EmitOutput,
  substitutionOf: (source: string) => Substitution | undefined,
): Map<string, string> {
  const outputs = new Map<string, string>();
  for (const [fileName, { text, sourceFileName = "" }] of outputFiles) {
    const substitution = substitutionOf(sourceFileName);
    outputs.set(fileName, substitution ? remapOutput(fileName, text, substitution) : text);
  }
  return outputs;
}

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
  sources: ReadonlyMap<string, SugarSource>,
  output: EmitOutput,
): string[] {
  const outputs = remapAll(output, (fileName) => {
    const check = sources.get(fileName)?.check;
    return check && { source: check.source, text: check.text, spans: check.map.spans };
  });
  const wanted = new Set<string>();
  for (const [fileName, { sourceFileName = "" }] of output.outputFiles) {
    if (!sources.has(sourceFileName) || isDeclaration(fileName)) continue;
    wanted.add(sourceFileName);
    outputs.delete(fileName);
  }
  const all = [...outputs, ...(wanted.size > 0 ? emitLowered(native, config, sources, [...wanted]) : [])];
  for (const [fileName, text] of all) {
    mkdirSync(dirname(fileName), { recursive: true });
    writeFileSync(fileName, text);
  }
  return all.map(([fileName]) => fileName);
}

export function compileProject(native: Native, config: ParsedCommandLine, settings: Settings): ProjectResult {
  const { options } = config;
  const sources = new Map<string, SugarSource>();
  function substitute(fileName: string): string | undefined {
    const source = sources.get(fileName) ?? readSugarSource(fileName, settings);
    if (source) sources.set(fileName, source);
    return source?.check.text;
  }

  return native.withCompiler(substitute, (api) => {
    const program = createProgram(api, config, [HELPERS_FILE, ...(settings.builtins ? [BUILTINS_FILE] : [])]);
    const listed = options.listFiles || options.listFilesOnly ? program.getSourceFileNames() : [];
    if (options.listFilesOnly) return { diagnostics: config.errors, emitSkipped: true, listing: listed };

    const review = new NativeDiagnostics(native, program, sources);
    const diagnostics = [...config.errors, ...review.beforeEmit()];
    if (options.noEmit || (options.noEmitOnError && diagnostics.length > 0)) {
      return { diagnostics, emitSkipped: !options.noEmit, listing: listed };
    }
    const output = program.emitToString();
    const emitted = emit(native, config, sources, output);
    return {
      diagnostics: [...diagnostics, ...review.move(output.diagnostics)],
      emitSkipped: output.emitSkipped,
      listing: [
        ...(options.listEmittedFiles ? emitted.map((fileName) => `TSFILE: ${fileName}`) : []),
        ...listed,
      ],
    };
  });
}
