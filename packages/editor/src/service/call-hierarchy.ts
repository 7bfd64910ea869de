import type TS from "typescript";
import { HELPERS_FILE } from "@autoviv/checker";
import { uniqueBy } from "../model/unique-by.ts";
import { atCursor, keyOfSpan, shownSpan, type Context, type Overrides } from "./context.ts";

export function callHierarchy(context: Context): Overrides {
  const { service, files } = context;

  const toSourceItem = (item: TS.CallHierarchyItem): TS.CallHierarchyItem => ({
    ...item,
    span: shownSpan(context, item.file, item.span),
    selectionSpan: shownSpan(context, item.file, item.selectionSpan),
  });

  /** A call is the user's if the last letter of the callee is. */
  function toSourceCalls(fileName: string, spans: readonly TS.TextSpan[]): TS.TextSpan[] {
    const written = spans.filter(
      ({ start, length }) => !files.get(fileName)?.isGenerated(start + length - 1),
    );
    return uniqueBy(
      written.map((span) => shownSpan(context, fileName, span)),
      keyOfSpan,
    );
  }

  const incoming = atCursor(context, service.provideCallHierarchyIncomingCalls);
  const outgoing = atCursor(context, service.provideCallHierarchyOutgoingCalls);

  return {
    prepareCallHierarchy: atCursor(context, (fileName, cursor) => {
      const found = service.prepareCallHierarchy(fileName, cursor);
      return Array.isArray(found) ? found.map(toSourceItem) : found && toSourceItem(found);
    }),

    provideCallHierarchyIncomingCalls: (fileName, position) =>
      (incoming(fileName, position) ?? [])
        .map(({ from, fromSpans }) => ({
          from: toSourceItem(from),
          fromSpans: toSourceCalls(from.file, fromSpans),
        }))
        .filter(({ fromSpans }) => fromSpans.length > 0),

    provideCallHierarchyOutgoingCalls: (fileName, position) =>
      (outgoing(fileName, position) ?? [])
        .map(({ to, fromSpans }) => ({ to: toSourceItem(to), fromSpans: toSourceCalls(fileName, fromSpans) }))
        .filter(({ to, fromSpans }) => to.file !== HELPERS_FILE && fromSpans.length > 0),
  };
}
