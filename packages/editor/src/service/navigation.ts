// Definitions, references and rename. Whichever file is asked about, the answer may be in one that has sugar.
import { indexFrom } from "@autoviv/compiler";
import type TS from "typescript";
import { HELPERS_FILE } from "@autoviv/checker";
import { uniqueBy } from "../model/unique-by.ts";
import { atCursor, exactSpan, keyOfSpan, shownSpan, type Context, type Overrides } from "./context.ts";

type Located = Pick<TS.DocumentSpan, "fileName" | "textSpan" | "contextSpan">;

interface SpanSet {
  has(span: Located): boolean;
  add(span: Located): unknown;
}

/** Not in TypeScript's declarations. The session calls it when references are in several projects. */
interface Internal {
  updateIsDefinitionOfReferencedSymbols(symbols: readonly TS.ReferencedSymbol[], known: SpanSet): boolean;
}

export function navigation(context: Context): Overrides & Internal {
  const { service, files } = context;

  function withSpans<T extends Located>(item: T, textSpan: TS.TextSpan): T {
    const contextSpan = item.contextSpan && shownSpan(context, item.fileName, item.contextSpan);
    return { ...item, textSpan, ...(contextSpan && { contextSpan }) };
  }

  /** A declaration's span may be a whole function, with sugar in it. */
  const declarations = <T extends Located>(items: readonly T[]): T[] =>
    items
      .filter((item) => item.fileName !== HELPERS_FILE)
      .map((item) => withSpans(item, shownSpan(context, item.fileName, item.textSpan)));

  /** The names that the user wrote, once each. */
  function names<T extends Located>(items: readonly T[]): T[] {
    const written = items.flatMap((item) => {
      const textSpan = exactSpan(context, item.fileName, item.textSpan);
      return textSpan ? [withSpans(item, textSpan)] : [];
    });
    return uniqueBy(written, (item) => `${item.fileName}:${keyOfSpan(item.textSpan)}`);
  }

  const finding = <Rest extends unknown[], T>(
    method: (fileName: string, position: number, ...rest: Rest) => readonly T[] | undefined,
    convert: (items: readonly T[]) => T[],
  ): ((fileName: string, position: number, ...rest: Rest) => T[] | undefined) =>
    atCursor(context, (...request) => {
      const found = method(...request);
      return found && convert(found);
    });

  function toCheck<T extends Located>(item: T): T {
    const start = files.get(item.fileName)?.check.map.toCheck(item.textSpan.start);
    return { ...item, textSpan: { ...item.textSpan, start: start ?? item.textSpan.start } };
  }

  const getRenameInfo = atCursor(context, service.getRenameInfo);

  return {
    getDefinitionAtPosition: finding(service.getDefinitionAtPosition, declarations),
    getTypeDefinitionAtPosition: finding(service.getTypeDefinitionAtPosition, declarations),
    getImplementationAtPosition: finding(service.getImplementationAtPosition, declarations),
    getReferencesAtPosition: finding(service.getReferencesAtPosition, names),
    findRenameLocations: finding(
      service.findRenameLocations,
      names,
    ) as TS.LanguageService["findRenameLocations"],
    getFileReferences: (fileName) => names(service.getFileReferences(fileName)),
    getNavigateToItems: (...request) => declarations(service.getNavigateToItems(...request)),

    getDefinitionAndBoundSpan: atCursor(context, (fileName, cursor) => {
      const found = service.getDefinitionAndBoundSpan(fileName, cursor);
      const textSpan = found && exactSpan(context, fileName, found.textSpan);
      return textSpan && { textSpan, definitions: found.definitions && declarations(found.definitions) };
    }),

    findReferences: finding(service.findReferences, (symbols) =>
      symbols.flatMap((symbol) =>
        declarations([symbol.definition]).map((definition) => ({
          definition,
          references: names(symbol.references),
        })),
      ),
    ),

    getDocumentHighlights: finding(service.getDocumentHighlights, (documents) =>
      documents.map(({ fileName, highlightSpans }) => {
        if (!files.get(fileName)) return { fileName, highlightSpans };
        return { fileName, highlightSpans: names(highlightSpans.map((span) => ({ ...span, fileName }))) };
      }),
    ),

    getRenameInfo(fileName, position, preferences) {
      const info = getRenameInfo(fileName, position, preferences);
      if (info?.canRename === false) return info;
      const triggerSpan = info && exactSpan(context, fileName, info.triggerSpan);
      return triggerSpan
        ? { ...info, triggerSpan }
        : { canRename: false, localizedErrorMessage: "You cannot rename this element." };
    },

    updateIsDefinitionOfReferencedSymbols(symbols, known) {
      const inCheckText = symbols.map((symbol) => ({
        ...symbol,
        references: symbol.references.map(toCheck),
      }));
      const inSource = (item: Located): Located =>
        withSpans(item, shownSpan(context, item.fileName, item.textSpan));
      const updated = (service as unknown as Internal).updateIsDefinitionOfReferencedSymbols(inCheckText, {
        has: (item) => known.has(inSource(item)),
        add: (item) => known.add(inSource(item)),
      });
      const results = inCheckText.flatMap((symbol) => symbol.references);
      symbols
        .flatMap((symbol) => symbol.references)
        .forEach((reference, index) => {
          reference.isDefinition = results[index]!.isDefinition;
        });
      return updated;
    },

    toLineColumnOffset(fileName, position) {
      const file = files.get(fileName);
      if (!file) return service.toLineColumnOffset!(fileName, position);
      const line = indexFrom(file.lineStarts, position + 1) - 1;
      return { line, character: position - file.lineStarts[line]! };
    },
  };
}
