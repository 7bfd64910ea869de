// Quick fixes, refactors and the other requests that write to files.
import { anyWithin, mayUseSugar, type Range } from "@autoviv/compiler";
import type TS from "typescript";
import { COMPILE_ERROR_CODES, NOT_WRITABLE, WARNING_CODES } from "@autoviv/checker";
import { toSpan, type MappedFile } from "../model/mapped-file.ts";
import { codesOf, mistakesAt, type Mistake } from "../model/mistakes.ts";
import type { Context, Overrides } from "./context.ts";
import { toRenameLocation, toSourceActions, toSourceChanges } from "./edits.ts";

const REFUSAL = "This refactoring would rewrite code that uses the # operator or a macro of autoviv.";

/** "Fix all" also acts on the errors that check text has on purpose, so it is kept only for fixes that have none. */
const isSafeForAll = (fixId: unknown): boolean =>
  /^(fixMissingImport|fixSpelling|unusedIdentifier_)/.test(String(fixId));

/** Editors ask for fixes only for the codes in a list that tsserver keeps outside any project. */
function announceFixableCodes(ts: typeof TS): void {
  const supported = new Set(ts.getSupportedCodeFixes());
  const own = [...Object.values({ ...COMPILE_ERROR_CODES, ...WARNING_CODES }), NOT_WRITABLE];
  const errorCodes = own.filter((code) => !supported.has(String(code)));
  const { codefix } = ts as { codefix?: { registerCodeFix?(registration: object): void } };
  if (errorCodes.length > 0) codefix?.registerCodeFix?.({ errorCodes, getCodeActions: () => undefined });
}

const suggestionsOf = (fileName: string, { fixes }: Mistake): TS.CodeFixAction[] =>
  fixes.map(({ title, edits }) => ({
    fixName: "autoviv",
    description: title,
    changes: [{ fileName, textChanges: edits.map((edit) => ({ span: toSpan(edit), newText: edit.text })) }],
  }));

/** Nothing for a selection with an operator in it, or one that ends at an operator. */
function toCheckSelection(
  file: MappedFile,
  selection: number | TS.TextRange,
): number | TS.TextRange | undefined {
  if (typeof selection === "number") return file.toCursor(selection);
  if (
    selection.pos < selection.end &&
    anyWithin(file.operators, { start: selection.pos, end: selection.end + 1 })
  )
    return undefined;
  const end = file.toCursor(selection.end);
  const pos = selection.pos === selection.end ? end : file.check.map.toCheck(selection.pos);
  return pos === undefined || end === undefined || end < pos ? undefined : { pos, end };
}

export function codeActions(context: Context): Overrides {
  const { ts, project, service, files } = context;
  announceFixableCodes(ts);

  function selectionIn(
    fileName: string,
    selection: number | TS.TextRange,
  ): number | TS.TextRange | undefined {
    const file = files.get(fileName);
    return file ? toCheckSelection(file, selection) : selection;
  }

  /** A fix finds its node by the exact span of its diagnostic. */
  function rangeOfDiagnostic(
    fileName: string,
    file: MappedFile,
    range: Range,
    codes: readonly number[],
  ): Range {
    const { map } = file.check;
    const matches = service.getSemanticDiagnostics(fileName).flatMap(({ code, start = 0, length = 0 }) => {
      const shown = map.toSourceRange(start, start + length);
      const isAsked = codes.includes(code) && shown.start === range.start && shown.end === range.end;
      return isAsked ? [{ start, end: start + length }] : [];
    });
    const start = map.toCheck(range.start) ?? file.toCheckRange(range).start;
    const end = Math.max(start, file.toCursor(range.end) ?? start);
    return matches.find((match) => !map.spanAt(match.start).repeat) ?? { start, end };
  }

  const sourceOf = (fileName: string): string => {
    const snapshot = project.getScriptInfo(fileName)!.getSnapshot();
    return snapshot.getText(0, snapshot.getLength());
  };

  return {
    getCodeFixesAtPosition(fileName, start, end, codes, ...rest) {
      const file = files.get(fileName);
      if (!file)
        return toSourceActions(context, service.getCodeFixesAtPosition(fileName, start, end, codes, ...rest));
      const suggestions = mistakesAt(file, { start, end })
        .filter((each) => codesOf(each).some((code) => codes.includes(code)))
        .flatMap((each) => suggestionsOf(fileName, each));
      const range = rangeOfDiagnostic(fileName, file, { start, end }, codes);
      const fixes = toSourceActions(
        context,
        service.getCodeFixesAtPosition(fileName, range.start, range.end, codes, ...rest),
      );
      return [
        ...suggestions,
        ...fixes.map((fix) =>
          isSafeForAll(fix.fixId) ? fix : { ...fix, fixId: undefined, fixAllDescription: undefined },
        ),
      ];
    },

    getCombinedCodeFix(scope, fixId, ...rest) {
      if (files.get(scope.fileName) && !isSafeForAll(fixId)) return { changes: [] };
      const fix = service.getCombinedCodeFix(scope, fixId, ...rest);
      return { ...fix, changes: toSourceChanges(context, fix.changes) ?? [] };
    },

    organizeImports: (...request) => toSourceChanges(context, service.organizeImports(...request)) ?? [],

    getEditsForFileRename: (...request) =>
      service
        .getEditsForFileRename(...request)
        .flatMap((changes) => toSourceChanges(context, [changes]) ?? []),

    getApplicableRefactors(fileName, selection, ...rest) {
      const inCheckText = selectionIn(fileName, selection);
      return inCheckText === undefined ? [] : service.getApplicableRefactors(fileName, inCheckText, ...rest);
    },

    getEditsForRefactor(fileName, format, selection, ...rest) {
      const refused = { edits: [], notApplicableReason: REFUSAL };
      const inCheckText = selectionIn(fileName, selection);
      if (inCheckText === undefined) return refused;
      const result = service.getEditsForRefactor(fileName, format, inCheckText, ...rest);
      if (!result) return undefined;
      const edits = toSourceChanges(context, result.edits, { renamesOperands: false });
      return edits ? { ...result, edits, renameLocation: toRenameLocation(context, result) } : refused;
    },

    getMoveToRefactoringFileSuggestions(fileName, selection, ...rest) {
      const inCheckText = selectionIn(fileName, selection);
      if (inCheckText === undefined) return { newFileName: "", files: [] };
      return service.getMoveToRefactoringFileSuggestions(fileName, inCheckText, ...rest);
    },

    preparePasteEditsForFile: (fileName, ranges) =>
      !files.get(fileName) && service.preparePasteEditsForFile(fileName, ranges),

    // To find the imports, tsserver pastes into its copy of the file, and then "restores" that from the check text.
    getPasteEdits(request, format) {
      const { targetFile, pastedText, copiedFrom } = request;
      const texts = [sourceOf(targetFile), ...pastedText.map((text) => `_${text}`)];
      const hasSugar =
        texts.some((text) => mayUseSugar(text, files.settings)) || (copiedFrom && files.get(copiedFrom.file));
      return hasSugar ? { edits: [], fixId: "" } : service.getPasteEdits(request, format);
    },

    // "Compile on save" would write check text.
    getEmitOutput(fileName, ...rest) {
      const emitted = project.getCompilerOptions().outFile ? project.getFileNames() : [fileName];
      if (emitted.some((name) => files.get(name)))
        return { outputFiles: [], emitSkipped: true, diagnostics: [] };
      return service.getEmitOutput(fileName, ...rest);
    },
  };
}
