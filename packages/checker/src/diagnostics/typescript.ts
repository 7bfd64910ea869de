// The review for the diagnostics of TypeScript 6 and earlier.
import type { Range } from "@autoviv/compiler";
import type TS from "typescript";
import { isAmbientFile } from "../ambient-files.ts";
import type { CheckText } from "../check-text/check-text.ts";
import {
  compileErrorReports,
  isChecked,
  reviewReports,
  syntacticReports,
  warningReports,
  type Report,
} from "./review.ts";

export interface DiagnosticTarget {
  readonly ts: typeof TS;
  readonly check: CheckText;
  /** What the diagnostics that come back name as their file. Their positions are in the source. */
  readonly file: TS.SourceFile;
}

function toDiagnostic(
  { ts, file }: DiagnosticTarget,
  report: Report<TS.Diagnostic>,
): TS.DiagnosticWithLocation {
  const { original, start, end, code, message } = report;
  const location = { file, start, length: end - start };
  if (!original) return { ...location, code, category: ts.DiagnosticCategory.Error, messageText: message };
  const related = original.relatedInformation?.filter((related) => !isAmbientFile(related.file?.fileName));
  return { ...original, ...location, relatedInformation: related?.length ? related : undefined };
}

const toReport = (ts: typeof TS, original: TS.Diagnostic, range: Range): Report<TS.Diagnostic> => ({
  ...range,
  code: original.code,
  message: ts.flattenDiagnosticMessageText(original.messageText, "\n"),
  original,
});

/** `syntacticReports` for diagnostics that are at offsets of the source. */
export function syntacticDiagnostics(
  target: DiagnosticTarget,
  diagnostics: readonly TS.Diagnostic[],
  checksTypes: boolean,
): TS.DiagnosticWithLocation[] {
  const reports = diagnostics.map((original) => {
    const { start = 0, length = 0 } = original;
    return toReport(target.ts, original, { start, end: start + length });
  });
  return syntacticReports(target.check, reports, checksTypes).map((report) => toDiagnostic(target, report));
}

export const compileErrorDiagnostics = (target: DiagnosticTarget): TS.DiagnosticWithLocation[] =>
  compileErrorReports(target.check).map((report) => toDiagnostic(target, report));

/** `warningReports`, given the file's reviewed diagnostics. */
export function warningDiagnostics(
  target: DiagnosticTarget,
  errors: readonly TS.Diagnostic[],
): TS.DiagnosticWithLocation[] {
  const ends = errors.map(({ code, start = 0, length = 0 }) => ({ code, end: start + length }));
  return warningReports(target.check, ends).map((report) => ({
    ...toDiagnostic(target, report),
    category: target.ts.DiagnosticCategory.Warning,
  }));
}

/**
 * `reviewReports` for all the semantic diagnostics of one file. They are taken to be at offsets of the check text,
 * unless `toSourceRange` says otherwise. Related information is left where it is.
 */
export function reviewDiagnostics(
  target: DiagnosticTarget,
  diagnostics: readonly TS.Diagnostic[],
  options: TS.CompilerOptions,
  toSourceRange: (start: number, end: number) => Range = (start, end) =>
    target.check.map.toSourceRange(start, end),
): TS.DiagnosticWithLocation[] {
  const reports = diagnostics.map((original) => {
    const { start = 0, length = 0 } = original;
    return toReport(target.ts, original, toSourceRange(start, start + length));
  });
  const checked = isChecked(target.file.fileName, options);
  return reviewReports(target.check, reports, { checked }).map((report) => toDiagnostic(target, report));
}
