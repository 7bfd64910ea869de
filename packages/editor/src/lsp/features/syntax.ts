// Requests that need no types are answered from the stand-in, which has `!` for `#` and the positions of the source.
import type * as LSP from "vscode-languageserver-protocol";
import type { View } from "../view.ts";
import type { Feature, Features } from "./feature.ts";

function onStandIn<Result>(convert: (view: View, result: Result) => Result): Feature {
  return {
    swapsText: true,
    async answer(params: unknown, { documents, document, ask }) {
      if (!document?.view) return ask(params);
      const result = await documents.withStandIn(document, () => ask<Result>(params));
      return result && convert(document.view, result);
    },
  };
}

/** What the user has yet to close goes on into the trailer. */
function withinSource<Result>({ source }: View, result: Result): Result {
  const end = source.positionAt(source.text.length);
  return JSON.parse(JSON.stringify(result), (_, value) => {
    if (value?.line > end.line) return end;
    return value?.endLine > end.line ? { ...value, endLine: end.line, endCharacter: undefined } : value;
  });
}

const query = onStandIn(withinSource);

const format = onStandIn<LSP.TextEdit[]>(({ file, source }, edits) =>
  edits.filter(
    ({ range }) => range.end.line < source.starts.length && file.mayFormat(source.offsetsAt(range)),
  ),
);

export const syntax: Features = {
  "textDocument/documentSymbol": query,
  "textDocument/codeLens": query,
  "textDocument/linkedEditingRange": query,
  "textDocument/selectionRange": query,
  "textDocument/_vs_onAutoInsert": query,
  "textDocument/foldingRange": onStandIn<LSP.FoldingRange[]>((view, folds) =>
    withinSource(view, folds).filter(({ startLine }) => startLine < view.source.starts.length),
  ),
  "textDocument/formatting": format,
  "textDocument/rangeFormatting": format,
  "textDocument/onTypeFormatting": format,
};
