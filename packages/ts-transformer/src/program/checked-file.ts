// The source file that a program holds for one with sugar: a tree of its check text, at the positions of the source.
import { analyze, createPlan, mayUseSugar, type Analysis, type Plan } from "@autoviv/compiler";
import { isDeepStrictEqual } from "node:util";
import type TS from "typescript";
import { createCheckText, isSourceName, settingsFor, type CheckText, type Settings } from "@autoviv/checker";
import type { InternalSourceFile, TypeScript } from "./internals.ts";
import { moveNodes, type Replaced } from "./move-nodes.ts";

export interface Sugar {
  readonly check: CheckText;
  /** Missing if the file has a compile error. */
  readonly plan?: Plan;
  readonly replaced: ReadonlyMap<TS.Node, Replaced>;
}

export interface ProgramSettings extends Settings {
  /** Reads a file that has no script's name: the TypeScript that a tool made of a component. */
  readonly analyzeComponent?: (file: TS.SourceFile, builtins?: boolean) => Analysis | undefined;
}

interface Cached {
  readonly settings: Settings;
  /** Kept until the file is parsed. */
  analysis?: Analysis;
  file?: InternalSourceFile;
}

// Both are kept on the host's own source files, so they last as long as the host caches those.
const SUGAR = Symbol.for("autoviv.sugar");
const CACHED = Symbol("autoviv.cached");
type Annotated = InternalSourceFile & { [SUGAR]?: Sugar; [CACHED]?: Cached };

export const sugarOf = (file: TS.SourceFile): Sugar | undefined => (file as Annotated)[SUGAR];

function analyzeOnce(raw: Annotated, { analyzeComponent, ...settings }: ProgramSettings): Cached | undefined {
  const isScript = isSourceName(raw.fileName);
  if (!(isScript || analyzeComponent) || raw[SUGAR]) return undefined;
  const own = settingsFor(raw.fileName, settings);
  const options = { builtins: own.builtins, filename: raw.fileName };
  const cached = raw[CACHED];
  if (cached && isDeepStrictEqual(cached.settings, own)) return cached;
  if (!isScript) return (raw[CACHED] = { settings: own, analysis: analyzeComponent!(raw, own.builtins) });
  // The operator is a syntax error to TypeScript. In a file with none, only a macro is worth a second parse.
  const suspect = raw.parseDiagnostics.length > 0 ? raw.text : raw.text.replaceAll("#", " ");
  const analysis = mayUseSugar(suspect, options) ? analyze(raw.text, options) : undefined;
  return (raw[CACHED] = { settings: own, analysis });
}

/** Also true of a checked file, which a tool may have taken from one program to make another. */
export function usesSugar(raw: TS.SourceFile, settings: Settings): boolean {
  if (sugarOf(raw)) return true;
  const cached = analyzeOnce(raw as Annotated, settings);
  return (cached?.analysis ?? cached?.file) !== undefined;
}

function parse(
  ts: TypeScript,
  analysis: Analysis,
  { fileName, scriptKind, referencedFiles }: InternalSourceFile,
  settings: Settings,
  options: ParseOptions,
): Annotated {
  const check = createCheckText(analysis, settings);
  const plan = analysis.errors.length === 0 ? createPlan(analysis) : undefined;
  const file = ts.createSourceFile(fileName, check.text, options.parser, false, scriptKind) as Annotated;
  file[SUGAR] = { check, plan, replaced: moveNodes(ts, file, check) };
  const references = options.ambientFiles.map((fileName) => ({ fileName, pos: 0, end: 0 }));
  // A host may have added to these, as Angular adds the file that checks a template.
  file.referencedFiles = [...referencedFiles, ...references];
  // TypeScript picks the names of its own temporaries from those that are not in here.
  for (const name of plan?.declarations.flatMap(({ names }) => names) ?? []) file.identifiers.set(name, name);
  return file;
}

export interface ParseOptions {
  /** What the program asked its host for. */
  readonly parser: TS.ScriptTarget | TS.CreateSourceFileOptions;
  /** Referred to by the file. As root files, they would make every `--build` look out of date. */
  readonly ambientFiles: readonly string[];
}

/** The file for a program to use in place of the host's: the same one, unless it has sugar. */
export function toCheckedFile(
  ts: TypeScript,
  raw: TS.SourceFile,
  settings: Settings,
  options: ParseOptions,
): TS.SourceFile {
  const cached = analyzeOnce(raw as Annotated, settings);
  if (cached?.analysis) {
    cached.file = parse(ts, cached.analysis, raw as Annotated, settings, options);
    cached.analysis = undefined;
  }
  if (!cached?.file) return raw;
  cached.file.version = (raw as Annotated).version;
  cached.file.moduleName ??= raw.moduleName;
  return cached.file;
}
