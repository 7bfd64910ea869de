// What a checker's TypeScript does in place of its own functions.
import type TS from "typescript";
import { readSettings, SetupError } from "@autoviv/checker";
import { printable } from "@autoviv/compiler";
import { createSugarProgram, type TypeScript } from "@autoviv/ts-transformer";
import { analyzeComponent } from "./component-text.ts";
import { parseWithStandIns } from "./stand-ins.ts";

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
    return createSugarProgram(unwrapped, programOptions, {
      ...readSettings(programOptions.options.plugins),
      analyzeComponent: (file, builtins) => analyzeComponent(ts, file, builtins),
    });
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    // A tool may take an exception for a file with no errors.
    console.error(`autoviv: ${printable(error.message)}`);
    process.exit(1);
  }
}

/** A program asks for its files with options. A bare target is a tool that parses a script to find its way in it. */
function createSourceFile(
  _: TypeScript,
  original: TypeScript["createSourceFile"],
  [fileName, text, target, ...rest]: Parameters<TypeScript["createSourceFile"]>,
): TS.SourceFile {
  const parse = (source: string): TS.SourceFile => original(fileName, source, target, ...rest);
  return typeof target === "number" ? parseWithStandIns(text, parse) : parse(text);
}

export type Wrapped = "createProgram" | "createSourceFile";

export const WRAPPERS: Record<Wrapped, (ts: TypeScript, original: never, args: never) => unknown> = {
  createProgram,
  createSourceFile,
};
