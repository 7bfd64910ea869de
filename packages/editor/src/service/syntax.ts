// Requests that need no types go to a second service, which reads `!` for `#`. Its positions are those of the source.
import type TS from "typescript";
import { toRange } from "../model/mapped-file.ts";
import { Snapshot } from "../text/snapshot.ts";
import type { Context, Overrides } from "./context.ts";

const QUERIES = [
  "commentSelection",
  "getBraceMatchingAtPosition",
  "getBreakpointStatementAtPosition",
  "getDocCommentTemplateAtPosition",
  "getEncodedSyntacticClassifications",
  "getIndentationAtPosition",
  "getJsxClosingTagAtPosition",
  "getLinkedEditingRangeAtPosition",
  "getNameOrDottedNameSpan",
  "getNavigationBarItems",
  "getNavigationTree",
  "getOutliningSpans",
  "getSmartSelectionRange",
  "getSpanOfEnclosingComment",
  "getSyntacticClassifications",
  "isValidBraceCompletionAtPosition",
  "toggleLineComment",
  "toggleMultilineComment",
  "uncommentSelection",
] as const;

const FORMATTERS = [
  "getFormattingEditsAfterKeystroke",
  "getFormattingEditsForDocument",
  "getFormattingEditsForRange",
] as const;

type Method<Result> = (fileName: string, ...rest: unknown[]) => Result;

export function syntax({ ts, project, service, files }: Context): Overrides {
  const host: TS.LanguageServiceHost = {
    getScriptFileNames: () => [],
    getScriptSnapshot: (fileName) => new Snapshot(files.get(fileName)!.standIn, host),
    getScriptVersion: (fileName) => project.getScriptVersion(fileName),
    getScriptKind: (fileName) => project.getScriptKind(fileName),
    getCompilationSettings: () => project.getCompilationSettings(),
    getCurrentDirectory: () => project.getCurrentDirectory(),
    getDefaultLibFileName: () => project.getDefaultLibFileName(),
    getNewLine: () => project.getNewLine(),
    fileExists: (fileName) => project.fileExists(fileName),
    readFile: (fileName) => project.readFile(fileName),
  };
  const standIns = ts.createLanguageService(host, undefined, ts.LanguageServiceMode.Syntactic);

  const query =
    <Result>(name: keyof TS.LanguageService): Method<Result> =>
    (fileName, ...rest) =>
      ((files.get(fileName) ? standIns : service)[name] as Method<Result>)(fileName, ...rest);

  const format =
    (name: keyof TS.LanguageService): Method<TS.TextChange[]> =>
    (fileName, ...rest) => {
      const file = files.get(fileName);
      return query<TS.TextChange[]>(name)(fileName, ...rest).filter(
        ({ span }) => file?.mayFormat(toRange(span)) ?? true,
      );
    };

  const internal = {
    // Merges code that an assistant wrote into a file, by printing it again.
    mapCode: (fileName: string, ...rest: unknown[]): unknown =>
      files.get(fileName) ? [] : (service as unknown as typeof internal).mapCode(fileName, ...rest),
  };

  return {
    ...Object.fromEntries([
      ...QUERIES.map((name) => [name, query(name)]),
      ...FORMATTERS.map((name) => [name, format(name)]),
    ]),
    ...internal,
    getTodoComments(fileName, descriptors) {
      const file = files.get(fileName);
      const comments = service.getTodoComments(fileName, descriptors);
      return file
        ? comments.map((comment) => ({ ...comment, position: file.check.map.toSource(comment.position) }))
        : comments;
    },
  };
}
