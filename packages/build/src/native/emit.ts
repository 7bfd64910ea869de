// Declarations come from check text. The JavaScript of a file with sugar comes from a variant of the program, over
// the text compiler's output.
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { groupBy } from "@autoviv/compiler";
import type { Diagnostic, EmitOutput, Program } from "./api.ts";
import { fileNamesOf, withVariant, type Compilation, type WithVariant } from "./program.ts";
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

/** What TypeScript emitted, and the text to write for each output. */
type WithTexts = [EmitOutput, Map<string, string>];

const withTexts = (output: EmitOutput, substitutionOf: Parameters<typeof remapAll>[1]): WithTexts => [
  output,
  remapAll(output, substitutionOf),
];

function emitLowered(
  compilation: Compilation,
  files: readonly string[],
  open: WithVariant,
  moreOptions: { isolatedModules?: true },
  emit: (program: Program) => EmitOutput,
): WithTexts {
  const lowered = new Map<string, Substitution>();
  for (const fileName of files) {
    const source = compilation.sources.byName.get(fileName)!;
    const { code, spans } = source.lower();
    lowered.set(fileName, { source: source.check.source, text: code, spans });
  }
  // Inferring the temporaries can take exponential time.
  const options = { noCheck: true, noImplicitAny: false, ...moreOptions };
  const texts = Array.from(lowered, ([fileName, { text }]) => [fileName, text] as const);
  const output = open(compilation, options, texts, emit);
  return withTexts(output, (fileName) => lowered.get(fileName));
}

/**
 * Two thirds of an emit go into typing each property access, to find const enums. `isolatedModules` skips that. Where
 * this holds it changes nothing else, and no file's JavaScript depends on what a file with sugar is read as.
 */
function needsNoTypes({ program, sources, config: { options } }: Compilation): boolean {
  if (options.emitDecoratorMetadata || options.importHelpers || options.rewriteRelativeImportExtensions)
    return false;
  if (options.isolatedModules || options.verbatimModuleSyntax) return true;
  return !fileNamesOf(program).some((fileName) => sources.mayDeclareConstEnum(fileName));
}

function emitJavaScript(
  compilation: Compilation,
  files: readonly string[] | undefined,
  withIsolated: WithVariant,
): WithTexts {
  const { native, program, sources } = compilation;
  const emitFrom = (from: Program): EmitOutput =>
    files ? from.getJavaScriptEmit(files) : from.emitToString(native.ts.EmitOnly.OnlyJs);
  const sugared = (files ?? [...sources.byName.keys()]).filter((fileName) => sources.byName.has(fileName));
  const isBroken = (fileName: string): boolean => sources.byName.get(fileName)!.check.errors.length > 0;
  const [sound, broken] = [sugared.filter((fileName) => !isBroken(fileName)), sugared.filter(isBroken)];

  const isolated = needsNoTypes(compilation);
  const [output, texts] = isolated
    ? emitLowered(compilation, sound, withIsolated, { isolatedModules: true }, emitFrom)
    : withTexts(emitFrom(program), () => undefined);
  const inputs = new Set(inputsOf(output));
  // A file with an error becomes a `throw` and loses its exports, so no other file may be emitted beside it.
  for (const group of isolated ? [broken] : [sound, broken]) {
    const wanted = group.filter((fileName) => inputs.has(fileName));
    if (wanted.length === 0) continue;
    const [, lowered] = emitLowered(compilation, wanted, withVariant, {}, (from) =>
      from.getJavaScriptEmit(wanted),
    );
    for (const [name, text] of lowered) texts.set(name, text);
  }
  return [output, texts];
}

/**
 * The outputs of the whole project, or else of `files`. TypeScript does not ask whether it may write the latter.
 * `withIsolated` is used where it does not matter which text the other files have.
 */
export function emit(
  compilation: Compilation,
  files?: readonly string[],
  withIsolated: WithVariant = withVariant,
): Emitted {
  const { native, program, sources, config } = compilation;
  const { declaration, composite, emitDeclarationOnly } = config.options;
  let types = NOTHING;
  if (declaration || composite)
    types = files ? program.getDeclarationEmit(files) : program.emitToString(native.ts.EmitOnly.OnlyDts);
  const declarations = sources.outputsOf(types);
  const [code, scripts] = emitDeclarationOnly
    ? [NOTHING, []]
    : emitJavaScript(compilation, files, withIsolated);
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
