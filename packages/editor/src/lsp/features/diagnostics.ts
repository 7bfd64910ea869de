import type { Range } from "@autoviv/compiler";
import { compileErrorReports, HELPERS, reviewReports, warningReports, type Report } from "@autoviv/checker";
import type * as LSP from "vscode-languageserver-protocol";
import { followsFromDraft, isAboutUsersCode } from "../../model/mistakes.ts";
import { uniqueBy } from "../../model/unique-by.ts";
import { keyOfRange } from "../lines.ts";
import type { View } from "../view.ts";
import { shownLocations, type Features, type Request } from "./feature.ts";

const [ERROR, WARNING, HINT] = [1, 2, 4] as const;

export const keyOfDiagnostic = ({ range, code }: LSP.Diagnostic): string => `${keyOfRange(range)}:${code}`;

/** An error in any file may point into one that has sugar. */
function withRelated(request: Request, diagnostic: LSP.Diagnostic): LSP.Diagnostic {
  if (!diagnostic.relatedInformation) return diagnostic;
  const related = shownLocations(request, diagnostic.relatedInformation);
  return { ...diagnostic, relatedInformation: related.length > 0 ? related : undefined };
}

/** What the user is shown of all that TypeScript found in the check text of the request's file. */
export function review(request: Request, view: View, found: readonly LSP.Diagnostic[]): LSP.Diagnostic[] {
  const { file } = view;
  const { check } = file;
  const toDiagnostic = (report: Report<LSP.Diagnostic>, severity: LSP.DiagnosticSeverity): LSP.Diagnostic => {
    const { original, code, message } = report;
    const range = view.source.rangeAt(report);
    return original
      ? withRelated(request, { ...original, range })
      : { range, severity, code, source: "ts", message };
  };

  const errors: Report<LSP.Diagnostic>[] = [];
  const hints: Report<LSP.Diagnostic>[] = [];
  for (const original of found) {
    const inCheckText: Range = view.check.offsetsAt(original.range);
    if (view.isInTrailer(inCheckText.start)) continue;
    const [code, message] = [Number(original.code), original.message as string];
    const report = { ...view.toShownOffsets(original.range), code, message, original };
    if (original.severity !== HINT) errors.push(report);
    else if (isAboutUsersCode(file, inCheckText)) hints.push(report);
  }

  // A draft closes the brackets that the user has yet to close, so the check text may lack these errors.
  const syntaxErrors = file.syntaxErrors.map(({ start, length, code, messageText }) => ({
    start,
    end: start + length,
    code,
    message: messageText as string,
  }));
  const reviewed = reviewReports(check, errors, request.document!.membership).filter(
    (report) => !followsFromDraft(file, report),
  );
  const all = [
    ...[...syntaxErrors, ...compileErrorReports(check), ...reviewed].map((report) =>
      toDiagnostic(report, ERROR),
    ),
    ...warningReports(check, reviewed).map((report) => toDiagnostic(report, WARNING)),
    ...hints.map((report) => toDiagnostic(report, HINT)),
  ];
  const isShown = ({ message }: LSP.Diagnostic): boolean =>
    // A syntax error can tear a helper's call apart.
    syntaxErrors.length === 0 || !(message as string).includes(HELPERS);
  return uniqueBy(
    all.filter(isShown),
    (diagnostic) => `${keyOfDiagnostic(diagnostic)}:${diagnostic.message}`,
  );
}

export const diagnostics: Features = {
  "textDocument/diagnostic": {
    async answer(params: LSP.DocumentDiagnosticParams, request) {
      const view = request.document?.view;
      const report = await request.ask<LSP.DocumentDiagnosticReport>(
        // Two sources may have one check text, so TypeScript cannot tell that a report is unchanged.
        view ? { ...params, previousResultId: undefined } : params,
      );
      if (report?.kind !== "full") return report;
      const { items } = report;
      return {
        ...report,
        items: view ? review(request, view, items) : items.map((item) => withRelated(request, item)),
      };
    },
  },
};
