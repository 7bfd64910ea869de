import { pathToFileURL } from "node:url";
import { HELPERS } from "@autoviv/checker";
import type * as LSP from "vscode-languageserver-protocol";
import { bytesBefore, keyOfRange, offsetOfByte } from "../lines.ts";
import type { View } from "../view.ts";
import { toSourceEdits } from "./edits.ts";
import { askAtCursor, type Features } from "./feature.ts";

type Ranges = { range: LSP.Range } | { insert: LSP.Range; replace: LSP.Range };

/** What TypeScript keeps in an item, to find it again. `position` counts bytes. */
interface Data {
  readonly fileName?: string;
  readonly position?: number;
  /** Ours. With it, `position` is in the source, which the next keystrokes move less than they do the check text. */
  readonly uri?: string;
}

function toSourceList(
  view: View,
  params: LSP.CompletionParams,
  list: LSP.CompletionList,
): LSP.CompletionList {
  const { position, textDocument } = params;
  const cursor = view.toCursor(position)!;
  const atCursor = keyOfRange({ start: cursor, end: cursor });

  function toSourceRange(range: LSP.Range): LSP.Range | undefined {
    // Between the brackets of `m#[]` there is generated text on both sides.
    const exact = keyOfRange(range) === atCursor ? { start: position, end: position } : view.toExact(range);
    return exact && view.file.mayComplete(view.source.offsetAt(exact.start)) ? exact : undefined;
  }

  function toSourceRanges<T extends Ranges>(edit: T): T | undefined {
    if ("range" in edit) {
      const range = toSourceRange(edit.range);
      return range && { ...edit, range };
    }
    const insert = toSourceRange(edit.insert);
    return insert && { ...edit, insert, replace: toSourceRange(edit.replace) ?? insert };
  }

  const data = {
    uri: textDocument.uri,
    position: bytesBefore(view.source.text, view.source.offsetAt(position)),
  };
  const items = list.items.flatMap((item) => {
    const textEdit = item.textEdit && toSourceRanges(item.textEdit);
    const additionalTextEdits = item.additionalTextEdits && toSourceEdits(view, item.additionalTextEdits);
    if ((item.textEdit && !textEdit) || (item.additionalTextEdits && !additionalTextEdits)) return [];
    return { ...item, textEdit, additionalTextEdits, data: item.data && { ...item.data, ...data } };
  });
  const shared = list.itemDefaults?.editRange;
  const editRange = shared && ("start" in shared ? toSourceRange(shared) : toSourceRanges(shared));
  return { ...list, items, itemDefaults: list.itemDefaults && { ...list.itemDefaults, editRange } };
}

export const completions: Features = {
  "textDocument/completion": {
    async answer(params: LSP.CompletionParams, request) {
      const found = await askAtCursor<LSP.CompletionList | LSP.CompletionItem[]>(params, request);
      if (!found) return null;
      const all = Array.isArray(found) ? { isIncomplete: false, items: found } : found;
      const list = { ...all, items: all.items.filter(({ label }) => label !== HELPERS) };
      const view = request.document?.view;
      return view ? toSourceList(view, params, list) : list;
    },
  },

  "completionItem/resolve": {
    async answer(item: LSP.CompletionItem, { documents, ask }) {
      const { uri, ...data }: Data = item.data ?? {};
      const view = documents.get(uri ?? pathToFileURL(data.fileName ?? "").href)?.view;
      if (!view) return ask({ ...item, data: item.data && data });
      const cursor = view.file.toCursor(offsetOfByte(view.source.text, data.position ?? 0));
      if (cursor === undefined) return item;
      const resolved = await ask<LSP.CompletionItem>({
        ...item,
        additionalTextEdits: undefined,
        data: { ...data, position: bytesBefore(view.check.text, cursor) },
      });
      const edits = resolved?.additionalTextEdits;
      const additionalTextEdits = edits ? toSourceEdits(view, edits) : item.additionalTextEdits;
      return { ...item, ...resolved, textEdit: item.textEdit, data: item.data, additionalTextEdits };
    },
  },
};
