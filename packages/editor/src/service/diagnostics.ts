import type TS from "typescript";
import {
  compileErrorDiagnostics,
  HELPERS_FILE,
  reviewDiagnostics,
  warningDiagnostics,
} from "@autoviv/checker";
import { toRange, type MappedFile } from "../model/mapped-file.ts";
import { followsFromDraft, isAboutUsersCode, isInInvalidChain } from "../model/mistakes.ts";
import { uniqueBy } from "../model/unique-by.ts";
import { checkedFile, keyOfSpan, type Context, type Overrides } from "./context.ts";

const INVALID_OPTION = 5024;

/** The session finds the lines of a diagnostic in the text of its file. */
const withSourceText = (checked: TS.SourceFile, { check }: MappedFile): TS.SourceFile =>
  Object.assign(Object.create(checked), { text: check.source, end: check.source.length, lineMap: undefined });

export function diagnostics(context: Context): Overrides {
  const { ts, project, service, files } = context;

  function toSource<T extends TS.DiagnosticRelatedInformation>(diagnostic: T): T {
    const { file: checked, start = 0, length = 0 } = diagnostic;
    const file = checked && files.get(checked.fileName);
    return file
      ? { ...diagnostic, ...file.toSourceSpan({ start, length }), file: withSourceText(checked, file) }
      : diagnostic;
  }

  /** An error in any file may point into one that has sugar. */
  function withRelated<T extends TS.Diagnostic>(diagnostic: T): T {
    const related = diagnostic.relatedInformation?.filter(({ file }) => file?.fileName !== HELPERS_FILE);
    return related ? { ...diagnostic, relatedInformation: related.map(toSource) } : diagnostic;
  }

  function outsideInvalidChains(
    file: MappedFile,
    found: readonly TS.DiagnosticWithLocation[],
  ): TS.DiagnosticWithLocation[] {
    return uniqueBy(found.map(toSource), (diagnostic) => `${keyOfSpan(diagnostic)}:${diagnostic.code}`)
      .filter((diagnostic) => !isInInvalidChain(file, toRange(diagnostic)))
      .map(withRelated);
  }

  const regional = {
    // The review needs all of a file's diagnostics at once. They follow this early answer in any case.
    getRegionSemanticDiagnostics(fileName: string, ranges: unknown): unknown {
      if (files.get(fileName)) return undefined;
      const result = (service as unknown as typeof regional).getRegionSemanticDiagnostics(
        fileName,
        ranges,
      ) as { diagnostics: TS.Diagnostic[] } | undefined;
      return result && { ...result, diagnostics: result.diagnostics.map(withRelated) };
    },
  };

  return {
    ...regional,

    getSyntacticDiagnostics(fileName) {
      const file = files.get(fileName);
      if (!file) return service.getSyntacticDiagnostics(fileName);
      // A draft closes the brackets that the user has yet to close, so the check text may lack these errors.
      if (file.syntaxErrors.length > 0) return [...file.syntaxErrors] as TS.DiagnosticWithLocation[];
      return outsideInvalidChains(file, service.getSyntacticDiagnostics(fileName));
    },

    getSemanticDiagnostics(fileName) {
      const found = service.getSemanticDiagnostics(fileName);
      const file = files.get(fileName);
      if (!file) return found.map(withRelated);
      const target = { ts, check: file.check, file: withSourceText(checkedFile(context, fileName), file) };
      const reviewed = reviewDiagnostics(target, found, project.getCompilerOptions());
      return [
        ...compileErrorDiagnostics(target),
        ...reviewed
          .filter((each) => !followsFromDraft(file, { ...toRange(each), code: each.code }))
          .map(withRelated),
        ...warningDiagnostics(target, reviewed),
      ];
    },

    getSuggestionDiagnostics(fileName) {
      const found = service.getSuggestionDiagnostics(fileName);
      const file = files.get(fileName);
      if (!file) return found.map(withRelated);
      return outsideInvalidChains(
        file,
        found.filter((diagnostic) => isAboutUsersCode(file, toRange(diagnostic))),
      );
    },

    getCompilerOptionsDiagnostics() {
      const found = service.getCompilerOptionsDiagnostics();
      const { problem } = files.settings;
      if (!problem) return found;
      const nowhere = { file: undefined, start: undefined, length: undefined };
      return [
        ...found,
        {
          ...nowhere,
          category: ts.DiagnosticCategory.Error,
          code: INVALID_OPTION,
          messageText: `autoviv: ${problem}`,
        },
      ];
    },
  };
}
