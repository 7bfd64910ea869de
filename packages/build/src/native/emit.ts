// Declarations come from check text. The JavaScript of a file with sugar comes from a variant of the program, over
// the text compiler's output.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { groupBy } from "@autoviv/compiler";
import type { Diagnostic, EmitOutput, Program } from "./api.ts";
import { withVariant, type Compilation } from "./program.ts";
import { remapAll, type Substitution } from "./source-maps.ts";

export interface Emitted {
  /** The text of each output, by its name. */
  readonly outputs: ReadonlyMap<string, string>;
  /** The files that have outputs. */
  readonly inputs: ReadonlySet<string>;
  /** At positions of check text. */
  readonly diagnostics: readonly Diagnostic[];
  readonly emitSkipped: boolean;
}

const NOTHING: EmitOutput = { outputFiles: new Map(), diagnostics: [], emitSkipped: false };

const inputsOf = ({ outputFiles }: EmitOutput): string[] =>
  Array.from(outputFiles.values(), ({ sourceFileName = "" }) => sourceFileName);

function emitLowered(
  compilation: Compilation,
  files: readonly string[],
  isolated: boolean,
  emit: (program: Program) => EmitOutput,
): [EmitOutput, Map<string, string>] {
  const lowered = new Map<string, Substitution>();
  for (const fileName of files) {
    const source = compilation.sources.byName.get(fileName)!;
    const { code, spans } = source.lower();
    lowered.set(fileName, { source: source.check.source, text: code, spans });
  }
  // Inferring the temporaries can take exponential time.
  const options = { noCheck: true, noImplicitAny: false, ...(isolated && { isolatedModules: true }) };
  const texts = Array.from(lowered, ([fileName, { text }]) => [fileName, text] as const);
  const output = withVariant(compilation, options, texts, emit);
  return [output, remapAll(output, (fileName) => lowered.get(fileName))];
}

/**
 * Two thirds of an emit go into typing each property access, to find const enums. `isolatedModules` skips that. Where
 * this holds it changes nothing else, and no file's JavaScript depends on what a file with sugar is read as.
 */
function needsNoTypes({ program, sources, config: { options } }: Compilation): boolean {
  if (options.emitDecoratorMetadata || options.importHelpers || options.rewriteRelativeImportExtensions)
    return false;
  // A file with an error becomes a `throw`, and loses its exports.
  if ([...sources.byName.values()].some(({ check }) => check.errors.length > 0)) return false;
  if (options.isolatedModules || options.verbatimModuleSyntax) return true;
  return !program.getSourceFileNames().some((fileName) => sources.mayDeclareConstEnum(fileName));
}

function emitJavaScript(
  compilation: Compilation,
  files?: readonly string[],
): [EmitOutput, Map<string, string>] {
  const { native, program, sources } = compilation;
  const emitFrom = (from: Program): EmitOutput =>
    files ? from.getJavaScriptEmit(files) : from.emitToString(native.ts.EmitOnly.OnlyJs);
  const candidates = (files ?? [...sources.byName.keys()]).filter((fileName) => sources.byName.has(fileName));
  // For a few plain files, a variant costs more than it saves.
  if ((!files || candidates.length > 0) && needsNoTypes(compilation))
    return emitLowered(compilation, candidates, true, emitFrom);

  const output = emitFrom(program);
  const plain = [...output.outputFiles]
    .filter(([, { sourceFileName = "" }]) => !sources.byName.has(sourceFileName))
    .map(([name, { text }]) => [name, text] as const);
  const sugared = [...new Set(inputsOf(output))].filter((fileName) => sources.byName.has(fileName));
  if (sugared.length === 0) return [output, new Map(plain)];
  const [, lowered] = emitLowered(compilation, sugared, false, (from) => from.getJavaScriptEmit(sugared));
  return [output, new Map([...plain, ...lowered])];
}

/** The outputs of the whole project, or else of `files`. TypeScript does not ask whether it may write the latter. */
export function emit(compilation: Compilation, files?: readonly string[]): Emitted {
  const { native, program, sources, config } = compilation;
  const { declaration, composite, emitDeclarationOnly } = config.options;
  let types = NOTHING;
  if (declaration || composite)
    types = files ? program.getDeclarationEmit(files) : program.emitToString(native.ts.EmitOnly.OnlyDts);
  const declarations = sources.outputsOf(types);
  const [code, scripts] = emitDeclarationOnly ? [NOTHING, []] : emitJavaScript(compilation, files);
  const texts = new Map([...scripts, ...declarations]);
  // In the order in which tsc lists them.
  const byInput = groupBy(
    [...code.outputFiles, ...types.outputFiles],
    ([, { sourceFileName = "" }]) => sourceFileName,
  );
  return {
    outputs: new Map([...byInput.values()].flat().map(([name]) => [name, texts.get(name)!])),
    inputs: new Set(byInput.keys()),
    diagnostics: [...code.diagnostics, ...types.diagnostics],
    emitSkipped: code.emitSkipped || types.emitSkipped,
  };
}

export function writeOutputs({ outputs }: Emitted): void {
  for (const folder of new Set(Array.from(outputs.keys(), dirname))) mkdirSync(folder, { recursive: true });
  for (const [fileName, text] of outputs) writeFileSync(fileName, text);
}
