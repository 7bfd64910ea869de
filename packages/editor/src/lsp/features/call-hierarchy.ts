import type * as LSP from "vscode-languageserver-protocol";
import { uniqueBy } from "../../model/unique-by.ts";
import { keyOfRange } from "../lines.ts";
import { askAtCursor, isHelpers, shownRange, type Features, type Request } from "./feature.ts";

const toSourceItem = (request: Request, item: LSP.CallHierarchyItem): LSP.CallHierarchyItem => ({
  ...item,
  range: shownRange(request, item.uri, item.range),
  selectionRange: shownRange(request, item.uri, item.selectionRange),
});

function askAbout<Call>({ documents, ask }: Request, item: LSP.CallHierarchyItem): Promise<Call[] | null> {
  const view = documents.get(item.uri)?.view;
  const ranges = view && {
    range: view.toCheckRange(item.range),
    selectionRange: view.toCheckRange(item.selectionRange),
  };
  return ask({ item: { ...item, ...ranges } });
}

/** A call is the user's if the last letter of the callee is. */
function toSourceCalls({ documents }: Request, uri: string, ranges: LSP.Range[]): LSP.Range[] {
  const view = documents.get(uri)?.view;
  if (!view) return ranges;
  const written = ranges.filter(({ end }) => !view.file.isGenerated(view.check.offsetAt(end) - 1));
  return uniqueBy(
    written.map((range) => view.toShown(range)),
    keyOfRange,
  );
}

export const callHierarchy: Features = {
  "textDocument/prepareCallHierarchy": {
    async answer(params: LSP.CallHierarchyPrepareParams, request) {
      const found = await askAtCursor<LSP.CallHierarchyItem[]>(params, request);
      return found?.filter(({ uri }) => !isHelpers(uri)).map((item) => toSourceItem(request, item));
    },
  },

  "callHierarchy/incomingCalls": {
    searches: true,
    async answer({ item }: LSP.CallHierarchyIncomingCallsParams, request) {
      return (await askAbout<LSP.CallHierarchyIncomingCall>(request, item))
        ?.map(({ from, fromRanges }) => ({
          from: toSourceItem(request, from),
          fromRanges: toSourceCalls(request, from.uri, fromRanges),
        }))
        .filter(({ fromRanges }) => fromRanges.length > 0);
    },
  },

  "callHierarchy/outgoingCalls": {
    searches: true,
    async answer({ item }: LSP.CallHierarchyOutgoingCallsParams, request) {
      return (await askAbout<LSP.CallHierarchyOutgoingCall>(request, item))
        ?.map(({ to, fromRanges }) => ({
          to: toSourceItem(request, to),
          fromRanges: toSourceCalls(request, item.uri, fromRanges),
        }))
        .filter(({ to, fromRanges }) => !isHelpers(to.uri) && fromRanges.length > 0);
    },
  },
};
