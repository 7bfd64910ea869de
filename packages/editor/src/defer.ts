// In VS Code, tsserver cannot be stopped while `autoviv lsp` runs, and the editor shows what both of them answer.
import type TS from "typescript";
import { isSourceName } from "@autoviv/checker";

/** Set by the extension for the tsservers that VS Code starts. Its syntax server is sent no plugin options. */
export const isDeferring = (): boolean => process.env.AUTOVIV_LANGUAGE_SERVER === "1";

/** The empty answer to each request that the language server takes over. */
const SILENCE = {
  findReferences: undefined,
  getCompletionsAtPosition: undefined,
  getDefinitionAndBoundSpan: undefined,
  getDocumentHighlights: undefined,
  getImplementationAtPosition: undefined,
  getNavigationTree: { text: "", kind: "module", kindModifiers: "", spans: [] },
  getQuickInfoAtPosition: undefined,
  getRegionSemanticDiagnostics: undefined,
  getRenameInfo: { canRename: false, localizedErrorMessage: "" },
  getSemanticDiagnostics: [],
  getSignatureHelpItems: undefined,
  getSuggestionDiagnostics: [],
  getSyntacticDiagnostics: [],
  getTypeDefinitionAtPosition: undefined,
  prepareCallHierarchy: undefined,
  provideInlayHints: [],
};

/** Leaves formatting, refactorings and the like, and the files of other plugins, such as Vue's. */
export function deferring(service: TS.LanguageService): TS.LanguageService {
  const methods = service as unknown as Record<string, (...request: unknown[]) => unknown>;
  const isTakenOver = (fileName: string): boolean =>
    isSourceName(fileName) || fileName.endsWith(".ts") || fileName.startsWith("^/untitled/");
  const silenced = Object.entries(SILENCE).map(([name, answer]) => [
    name,
    (fileName: string, ...rest: unknown[]) =>
      isTakenOver(fileName) ? answer : methods[name]?.(fileName, ...rest),
  ]);
  return { ...service, ...Object.fromEntries(silenced), getNavigateToItems: () => [] };
}
