import type TS from "typescript";
import {
  compileErrorDiagnostics,
  reviewDiagnostics,
  syntacticDiagnostics,
} from "../diagnostics/typescript.ts";
import type { InternalProgram, TypeScript } from "./internals.ts";
import { sugarOf, type Sugar } from "./sugar-file.ts";

type Method = "getSyntacticDiagnostics" | "getSemanticDiagnostics" | "getBindAndCheckDiagnostics";
type Revise = (
  diagnostics: readonly TS.Diagnostic[],
  file: TS.SourceFile,
  sugar: Sugar,
) => readonly TS.Diagnostic[];

function reviseMethod(ts: TypeScript, program: InternalProgram, method: Method, revise: Revise): void {
  const original: TS.Program["getSemanticDiagnostics"] = program[method];
  const revised = (file?: TS.SourceFile, token?: TS.CancellationToken): readonly TS.Diagnostic[] => {
    if (!file)
      return ts.sortAndDeduplicateDiagnostics(
        program.getSourceFiles().flatMap((each) => revised(each, token)),
      );
    const sugar = sugarOf(file);
    return sugar ? revise(original(file, token), file, sugar) : original(file, token);
  };
  Object.assign(program, { [method]: revised });
}

export function reviseDiagnostics(ts: TypeScript, program: InternalProgram, checksTypes: boolean): void {
  const options = program.getCompilerOptions();

  reviseMethod(ts, program, "getSyntacticDiagnostics", (diagnostics, file, { check }) =>
    syntacticDiagnostics({ ts, check, file }, diagnostics, checksTypes),
  );

  const reviseSemantic: Revise = (diagnostics, file, { check }) => {
    const target = { ts, check, file };
    const reviewed = reviewDiagnostics(target, diagnostics, options, (start, end) => ({ start, end }));
    return checksTypes && check.complete ? [...compileErrorDiagnostics(target), ...reviewed] : reviewed;
  };
  reviseMethod(ts, program, "getSemanticDiagnostics", reviseSemantic);
  reviseMethod(ts, program, "getBindAndCheckDiagnostics", reviseSemantic);
}
