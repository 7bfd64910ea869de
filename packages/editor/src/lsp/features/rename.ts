import type * as LSP from "vscode-languageserver-protocol";
import { convertWorkspaceEdit, withoutRepeats } from "./edits.ts";
import { askAtCursor, exactRange, type Features, type Request } from "./feature.ts";

/** A name that is generated follows from one that the user wrote, so it needs no edit of its own. */
const inWrittenNames = (
  request: Request,
  edit: LSP.WorkspaceEdit | null,
): LSP.WorkspaceEdit | null | undefined =>
  edit &&
  convertWorkspaceEdit(edit, (uri, edits) =>
    withoutRepeats(
      edits.flatMap((each) => {
        const range = exactRange(request, uri, each.range);
        return range ? { ...each, range } : [];
      }),
    ),
  );

async function prepare(
  params: LSP.TextDocumentPositionParams,
  request: Request,
): Promise<LSP.PrepareRenameResult | null | undefined> {
  const found = await askAtCursor<LSP.PrepareRenameResult>(params, request, "textDocument/prepareRename");
  const view = request.document?.view;
  if (!found || !view || "defaultBehavior" in found) return found;
  if ("start" in found) return view.toExact(found);
  const range = view.toExact(found.range);
  return range && { ...found, range };
}

export const rename: Features = {
  "textDocument/prepareRename": { answer: prepare },

  "textDocument/rename": {
    searches: true,
    async answer(params: LSP.RenameParams, request) {
      // Not every client asks first whether there is a name of the user's at the cursor.
      const { textDocument, position } = params;
      if (request.document?.view && !(await prepare({ textDocument, position }, request))) return null;
      return inWrittenNames(request, await askAtCursor(params, request));
    },
  },

  "workspace/willRenameFiles": {
    searches: true,
    answer: async (params: LSP.RenameFilesParams, request) =>
      inWrittenNames(request, await request.ask(params)),
  },
};
