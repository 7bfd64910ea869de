import type TS from "typescript";
import { HELPERS } from "@autoviv/checker";
import type { MappedFile } from "../model/mapped-file.ts";
import { atCursor, type Context, type Overrides } from "./context.ts";
import { toSourceActions } from "./edits.ts";

function toSourceEntry(file: MappedFile, entry: TS.CompletionEntry): TS.CompletionEntry[] {
  if (!entry.replacementSpan) return [entry];
  const replacementSpan = file.toExactSpan(entry.replacementSpan);
  return replacementSpan && file.mayComplete(replacementSpan.start) ? [{ ...entry, replacementSpan }] : [];
}

export function completions(context: Context): Overrides {
  const { service, files } = context;
  return {
    getCompletionsAtPosition: atCursor(context, (fileName, cursor, ...rest) => {
      const info = service.getCompletionsAtPosition(fileName, cursor, ...rest);
      if (!info) return undefined;
      const entries = info.entries.filter((entry) => entry.name !== HELPERS);
      const file = files.get(fileName);
      if (!file) return { ...info, entries };
      return {
        ...info,
        entries: entries.flatMap((entry) => toSourceEntry(file, entry)),
        optionalReplacementSpan:
          info.optionalReplacementSpan && file.toExactSpan(info.optionalReplacementSpan),
      };
    }),

    getCompletionEntryDetails: atCursor(context, (...request) => {
      const details = service.getCompletionEntryDetails(...request);
      return details?.codeActions
        ? { ...details, codeActions: toSourceActions(context, details.codeActions) }
        : details;
    }),

    getCompletionEntrySymbol: atCursor(context, service.getCompletionEntrySymbol),

    getSignatureHelpItems(fileName, position, options) {
      const file = files.get(fileName);
      if (!file) return service.getSignatureHelpItems(fileName, position, options);
      let cursor = file.toCursorInCall(position);
      for (;;) {
        const help = service.getSignatureHelpItems(fileName, cursor, options);
        if (!help) return undefined;
        const parenthesis = help.applicableSpan.start - 1;
        if (!file.isGenerated(parenthesis))
          return { ...help, applicableSpan: file.toSourceSpan(help.applicableSpan) };
        // The call is a helper's. From before its parenthesis, the next call outwards is found.
        if (parenthesis >= cursor) return undefined;
        cursor = parenthesis;
      }
    },
  };
}
