import type TS from "typescript";
import {
  compileErrorDiagnostics,
  HELPERS_FILE,
  reviewDiagnostics,
  warningDiagnostics,
} from "@autoviv/checker";
import type { MappedFile } from "../mapped-file.ts";
import { checkedFile, keyOfSpan, uniqueBy, type Context, type Overrides } from "./context.ts";

const HAS_NO_INITIALIZER = 2564;
const UNUSED_EXPECT_ERROR = 2578;
const INVALID_OPTION = 5024;

/** The session finds the lines of a diagnostic in the text of its file. */
const withSourceText = (checked: TS.SourceFile, { check }: MappedFile): TS.SourceFile =>
  Object.assign(Object.create(checked), { text: check.source, end: check.source.length, lineMap: undefined });

/** Whether an error outside the drafted chains may be there only because they are not checked in full. */
function followsFromDraft(
  { check: { source }, drafted }: MappedFile,
  { code, start = 0, length = 0 }: TS.Diagnostic,
): boolean {
  if (code === UNUSED_EXPECT_ERROR) {
    const directiveAndLine = /.*\s*.*/y;
    directiveAndLine.lastIndex = start + length;
    directiveAndLine.test(source);
    return drafted.some((hash) => start < hash && hash < directiveAndLine.lastIndex);
  }
  return (
    code === HAS_NO_INITIALIZER &&
    drafted.some((hash) => source.endsWith(`.${source.substr(start, length)}`, hash))
  );
}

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
    const { invalid } = file.check.notes;
    return uniqueBy(found.map(toSource), (diagnostic) => `${keyOfSpan(diagnostic)}:${diagnostic.code}`)
      .filter(
        ({ start, length }) => !invalid.some((chain) => chain.start <= start && start + length <= chain.end),
      )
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
      if (file.syntaxErrors.length > 0) return [...file.syntaxErrors];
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
        ...reviewed.filter((diagnostic) => !followsFromDraft(file, diagnostic)).map(withRelated),
        ...warningDiagnostics(target, reviewed),
      ];
    },

    getSuggestionDiagnostics(fileName) {
      const found = service.getSuggestionDiagnostics(fileName);
      const file = files.get(fileName);
      if (!file) return found.map(withRelated);
      const isGenerated = ({ start, length }: TS.TextSpan): boolean => {
        const span = file.check.map.spanAt(start);
        return !span.copied && start + length <= span.output + span.length;
      };
      return outsideInvalidChains(
        file,
        found.filter((diagnostic) => !isGenerated(diagnostic)),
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
