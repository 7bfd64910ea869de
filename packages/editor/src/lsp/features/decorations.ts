// What is drawn over the text: semantic colours and inlay hints.
import type * as LSP from "vscode-languageserver-protocol";
import { uniqueBy } from "../../model/unique-by.ts";
import { keyOfRange } from "../lines.ts";
import type { View } from "../view.ts";
import { toSourceEdits } from "./edits.ts";
import { exactRange, type Feature, type Features, type Request } from "./feature.ts";

const PARAMETER = 2;

/** The tokens that the user wrote, once each and in source order. Each is five numbers, placed from the one before. */
function toSourceTokens(view: View, data: readonly number[]): number[] {
  const tokens: { range: LSP.Range; kind: number[] }[] = [];
  let [line, character] = [0, 0];
  for (let index = 0; index < data.length; index += 5) {
    const [lines = 0, characters = 0, length = 0, ...kind] = data.slice(index, index + 5);
    [line, character] = [line + lines, lines === 0 ? character + characters : characters];
    const range = view.toExact({ start: { line, character }, end: { line, character: character + length } });
    if (range) tokens.push({ range, kind });
  }
  return uniqueBy(tokens, ({ range }) => keyOfRange(range))
    .sort(({ range: { start: a } }, { range: { start: b } }) => a.line - b.line || a.character - b.character)
    .flatMap(({ range: { start, end }, kind }, index, sorted) => {
      const last = sorted[index - 1]?.range.start ?? { line: 0, character: 0 };
      const characters = start.character - (start.line === last.line ? last.character : 0);
      return [start.line - last.line, characters, end.character - start.character, ...kind];
    });
}

const semanticTokens: Feature = {
  async answer(params: Partial<LSP.SemanticTokensRangeParams>, { document, ask }) {
    const view = document?.view;
    if (!view) return ask(params);
    const found = await ask<LSP.SemanticTokens>({
      ...params,
      range: params.range && view.toCheckRange(params.range),
    });
    return found && { data: toSourceTokens(view, found.data) };
  },
};

function toSourcePart(request: Request, part: LSP.InlayHintLabelPart): LSP.InlayHintLabelPart {
  if (!part.location) return part;
  const { uri } = part.location;
  const range = exactRange(request, uri, part.location.range);
  return { ...part, location: range && { uri, range } };
}

export const decorations: Features = {
  "textDocument/semanticTokens/full": semanticTokens,
  "textDocument/semanticTokens/range": semanticTokens,

  "textDocument/inlayHint": {
    async answer(params: LSP.InlayHintParams, request) {
      const view = request.document?.view;
      const range = view?.toCheckRange(params.range) ?? params.range;
      const linked = (await request.ask<LSP.InlayHint[]>({ ...params, range }))?.map((hint) => ({
        ...hint,
        label:
          typeof hint.label === "string" ? hint.label : hint.label.map((part) => toSourcePart(request, part)),
      }));
      if (!view || !linked) return linked;
      const hints = linked.flatMap((hint) => {
        const inCheckText = view.check.offsetAt(hint.position);
        const offset = view.file.toHintOffset(inCheckText, hint.kind === PARAMETER);
        if (offset === undefined || view.isInTrailer(inCheckText)) return [];
        const textEdits = hint.textEdits && toSourceEdits(view, hint.textEdits);
        return { ...hint, position: view.source.positionAt(offset), textEdits };
      });
      return uniqueBy(hints, (hint) => JSON.stringify(hint));
    },
  },
};
