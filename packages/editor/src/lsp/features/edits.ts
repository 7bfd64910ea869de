import { HELPERS } from "@autoviv/checker";
import type * as LSP from "vscode-languageserver-protocol";
import { toSourceEdit } from "../../model/edits.ts";
import { uniqueBy } from "../../model/unique-by.ts";
import { keyOfRange } from "../lines.ts";
import type { View } from "../view.ts";
import { isHelpers, type Request } from "./feature.ts";

export const withoutRepeats = (edits: readonly LSP.TextEdit[]): LSP.TextEdit[] =>
  uniqueBy(edits, ({ range, newText }) => `${keyOfRange(range)}:${newText}`);

/** All of the edits, at positions in the source, or nothing if any one is unsafe. */
export function toSourceEdits(view: View, edits: readonly LSP.TextEdit[]): LSP.TextEdit[] | undefined {
  const { length } = view.file.check.text;
  const converted = edits.map((edit) => {
    let { start, end } = view.check.offsetsAt(edit.range);
    // An edit of the last line takes in the line break that the trailer starts with, and an addition goes after the trailer.
    if (end === length + 1 || start === view.check.text.length)
      [start, end] = [Math.min(start, length), length];
    const range = view.isInTrailer(end) ? undefined : toSourceEdit(view.file, { start, end }, edit.newText);
    return range && { ...edit, range: view.source.rangeAt(range) };
  });
  return converted.every((edit) => edit !== undefined) ? withoutRepeats(converted) : undefined;
}

type Convert = (uri: string, edits: readonly LSP.TextEdit[]) => LSP.TextEdit[] | undefined;

/** Converts the edits of each file. Nothing if that fails for any. */
export function convertWorkspaceEdit(
  edit: LSP.WorkspaceEdit,
  convert: Convert,
): LSP.WorkspaceEdit | undefined {
  let isSafe = true;
  const converted = (uri: string, edits: readonly LSP.TextEdit[]): LSP.TextEdit[] => {
    const result = convert(uri, edits);
    isSafe &&= result !== undefined;
    return result ?? [];
  };
  const changes =
    edit.changes &&
    Object.entries(edit.changes)
      .map(([uri, edits]) => [uri, converted(uri, edits)] as const)
      .filter(([uri]) => !isHelpers(uri));
  const documentChanges = edit.documentChanges
    ?.map((change) =>
      "edits" in change
        ? { ...change, edits: converted(change.textDocument.uri, change.edits as LSP.TextEdit[]) }
        : change,
    )
    .filter((change) => !("edits" in change && isHelpers(change.textDocument.uri)));
  return isSafe ? { ...edit, changes: changes && Object.fromEntries(changes), documentChanges } : undefined;
}

/** The edit, at positions in the sources, or nothing if any part of it is unsafe. */
export const toSourceWorkspaceEdit = (
  { documents }: Request,
  edit: LSP.WorkspaceEdit,
): LSP.WorkspaceEdit | undefined =>
  convertWorkspaceEdit(edit, (uri, edits) => {
    const view = documents.get(uri)?.view;
    if (isHelpers(uri) || edits.some(({ newText }) => newText.includes(HELPERS))) return undefined;
    return view ? toSourceEdits(view, edits) : [...edits];
  });
