// A program of TypeScript 5.4 to 6 that checks check text and emits the plan.
import type TS from "typescript";
import {
  assertInternals,
  BUILTINS_FILE,
  HELPERS_FILE,
  mayBeOperator,
  SetupError,
  type Settings,
} from "@autoviv/checker";
import { dropAmbientReferences, withLowering } from "../emit/transformer.ts";
import { reviseDiagnostics } from "./diagnostics.ts";
import {
  assertUsable,
  internals,
  type InternalProgram,
  type InternalSourceFile,
  type TypeScript,
} from "./internals.ts";
import { FOR_ANGULAR } from "./print-guard.ts";
import {
  sugarOf,
  toCheckedFile,
  usesSugar,
  type ParseOptions,
  type ProgramSettings,
} from "./checked-file.ts";

/** A tool that makes programs may be wrapped more than once, as when its TypeScript is also patched. */
const ADAPTED = Symbol.for("autoviv.program");

/** Angular says so in the options when it will not call `emit`. It then passes on most files as they are written. */
function assertWillEmit(program: TS.Program, { builtins }: Settings): void {
  if (program.getCompilerOptions()._useTypeScriptTranspilation !== false) return;
  const file = program.getSourceFiles().find((each) => {
    const check = sugarOf(each)?.check;
    return check && (builtins || check.text !== check.source);
  });
  if (!file) return;
  throw new SetupError(
    `autoviv cannot compile ${file.fileName} while Angular goes round TypeScript's emit: ${FOR_ANGULAR}.`,
  );
}

function lowerOnEmit(ts: TypeScript, program: InternalProgram): void {
  const { emit } = program;
  program.emit = (file, writeFile, token, onlyDeclarations, transformers, ...internal) => {
    const all = {
      ...transformers,
      before: withLowering(ts, program, transformers?.before),
      afterDeclarations: [dropAmbientReferences(ts), ...(transformers?.afterDeclarations ?? [])],
    };
    return emit(
      file && (program.getSourceFile(file.fileName) ?? file),
      writeFile,
      token,
      onlyDeclarations,
      all,
      ...internal,
    );
  };
}

function create(
  ts: TypeScript,
  programOptions: TS.CreateProgramOptions,
  settings: Settings,
  findParsed?: (fileName: string) => TS.SourceFile | undefined,
): TS.Program {
  const { options, rootNames, host: base = ts.createCompilerHost(options) } = programOptions;
  // The host of `transpileModule` has one file and no other.
  const hasHelpers = base.fileExists(HELPERS_FILE) && !(options.noResolve && options.noLib);
  const ambientFiles = hasHelpers ? [HELPERS_FILE, ...(settings.builtins ? [BUILTINS_FILE] : [])] : [];

  const host: TS.CompilerHost = Object.create(base);
  const replace = (
    raw: TS.SourceFile | undefined,
    parser: ParseOptions["parser"],
  ): TS.SourceFile | undefined => raw && toCheckedFile(ts, raw, settings, { parser, ambientFiles });
  host.getSourceFile = (fileName, parser, ...rest) =>
    replace(findParsed?.(fileName) ?? base.getSourceFile(fileName, parser, ...rest), parser);
  if (base.getSourceFileByPath) {
    host.getSourceFileByPath = (fileName, path, parser, ...rest) =>
      replace(findParsed?.(fileName) ?? base.getSourceFileByPath!(fileName, path, parser, ...rest), parser);
  }

  const createProgram = internals(ts).originalCreateProgram ?? ts.createProgram;
  const roots = options.noResolve ? [...rootNames, ...ambientFiles] : rootNames;
  const program = createProgram({ ...programOptions, rootNames: roots, host }) as InternalProgram;
  if (ADAPTED in program) return program;
  assertInternals(ts.version, "Program", program, ["getBindAndCheckDiagnostics"]);
  assertWillEmit(program, settings);
  reviseDiagnostics(ts, program, hasHelpers && !options.noCheck);
  lowerOnEmit(ts, program);
  return Object.assign(program, { [ADAPTED]: true });
}

/** `ts.createProgram` for sources that use autoviv. */
export function createSugarProgram(
  ts: TypeScript,
  options: TS.CreateProgramOptions,
  settings: ProgramSettings = {},
): TS.Program {
  assertUsable(ts);
  return create(ts, options, settings);
}

/** The same for a program that exists already. No file without sugar is read or parsed again. */
export function toSugarProgram(
  ts: TypeScript,
  program: TS.Program,
  host: TS.CompilerHost | undefined,
  settings: Settings,
): TS.Program {
  assertUsable(ts);
  const isConcerned = (file: TS.SourceFile): boolean =>
    usesSugar(file, settings) || (file as InternalSourceFile).parseDiagnostics.some(mayBeOperator);
  if (ADAPTED in program || !program.getSourceFiles().some(isConcerned)) return program;
  const programOptions = {
    rootNames: program.getRootFileNames(),
    options: program.getCompilerOptions(),
    projectReferences: program.getProjectReferences(),
    configFileParsingDiagnostics: program.getConfigFileParsingDiagnostics(),
    oldProgram: program,
    host,
  };
  return create(ts, programOptions, settings, (fileName) => {
    const file = program.getSourceFile(fileName) as InternalSourceFile | undefined;
    return file?.redirectInfo?.unredirected ?? file;
  });
}
