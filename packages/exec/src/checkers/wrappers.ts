// What a checker's TypeScript does in place of its own functions.
import type TS from "typescript";
import { readSettings, SetupError } from "@autoviv/checker";
import { createSugarProgram, type TypeScript } from "@autoviv/ts-transformer";

type ProgramArguments =
  | [TS.CreateProgramOptions]
  | [readonly string[], TS.CompilerOptions, TS.CompilerHost?, TS.Program?, (readonly TS.Diagnostic[])?];

function toProgramOptions(args: ProgramArguments): TS.CreateProgramOptions {
  if (!Array.isArray(args[0])) return args[0] as TS.CreateProgramOptions;
  const [rootNames, options, host, oldProgram, configFileParsingDiagnostics] = args;
  return { rootNames, options: options!, host, oldProgram, configFileParsingDiagnostics };
}

function createProgram(
  ts: TypeScript,
  original: TypeScript["createProgram"],
  args: ProgramArguments,
): TS.Program {
  const programOptions = toProgramOptions(args);
  const unwrapped = Object.create(ts, { originalCreateProgram: { value: original } });
  try {
    return createSugarProgram(unwrapped, programOptions, readSettings(programOptions.options.plugins));
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    // A tool may take an exception for a file with no errors.
    console.error(`autoviv: ${error.message}`);
    process.exit(1);
  }
}

export type Wrapped = "createProgram";

export const WRAPPERS: Record<Wrapped, (ts: TypeScript, original: never, args: never) => unknown> = {
  createProgram,
};
