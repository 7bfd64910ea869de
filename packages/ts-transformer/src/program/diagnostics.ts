import type TS from "typescript";
import {
  compileErrorDiagnostics,
  findNoiseStart,
  mayBeOperator,
  reviewDiagnostics,
  syntacticDiagnostics,
  warningDiagnostics,
} from "@autoviv/checker";
import type { InternalProgram, TypeScript } from "./internals.ts";
import { sugarOf } from "./checked-file.ts";

type Method = "getSyntacticDiagnostics" | "getSemanticDiagnostics" | "getBindAndCheckDiagnostics";
type Revise = (diagnostics: readonly TS.Diagnostic[], file: TS.SourceFile) => readonly TS.Diagnostic[];

function reviseMethod(ts: TypeScript, program: InternalProgram, method: Method, revise: Revise): void {
  const original: TS.Program["getSemanticDiagnostics"] = program[method];
  const revised = (file?: TS.SourceFile, token?: TS.CancellationToken): readonly TS.Diagnostic[] => {
    if (!file)
      return ts.sortAndDeduplicateDiagnostics(
        program.getSourceFiles().flatMap((each) => revised(each, token)),
      );
    // `transpileModule` asks about the file that it parsed itself.
    const own = program.getSourceFile(file.fileName) ?? file;
    return revise(original(own, token), own);
  };
  Object.assign(program, { [method]: revised });
}

export function reviseDiagnostics(ts: TypeScript, program: InternalProgram, checksTypes: boolean): void {
  const options = program.getCompilerOptions();

  reviseMethod(ts, program, "getSyntacticDiagnostics", (diagnostics, file) => {
    const check = sugarOf(file)?.check;
    if (check) return syntacticDiagnostics({ ts, check, file }, diagnostics, checksTypes);
    const noise = diagnostics.some(mayBeOperator) ? findNoiseStart(file.text, diagnostics) : Infinity;
    return diagnostics.filter(({ start = 0 }) => start < noise);
  });

  const reviseSemantic: Revise = (diagnostics, file) => {
    const check = sugarOf(file)?.check;
    if (!check) return diagnostics;
    const target = { ts, check, file };
    const reviewed = reviewDiagnostics(target, diagnostics, options, (start, end) => ({ start, end }));
    return checksTypes && check.complete ? [...compileErrorDiagnostics(target), ...reviewed] : reviewed;
  };
  reviseMethod(ts, program, "getSemanticDiagnostics", reviseSemantic);
  reviseMethod(ts, program, "getBindAndCheckDiagnostics", reviseSemantic);
}

/** These are not among the program's diagnostics, because tsc fails on a diagnostic of any category. */
export function warningsOf(ts: TypeScript, program: TS.Program): TS.Diagnostic[] {
  return program.getSourceFiles().flatMap((file) => {
    const check = sugarOf(file)?.check;
    if (!check?.warnings.length) return [];
    return warningDiagnostics({ ts, check, file }, program.getSemanticDiagnostics(file));
  });
}
