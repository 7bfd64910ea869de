// What is drawn over the text: semantic colours and inlay hints.
import type TS from "typescript";
import { toRange, toSpan, type MappedFile } from "../model/mapped-file.ts";
import { uniqueBy } from "../model/unique-by.ts";
import { exactSpan, keyOfSpan, type Context, type Overrides } from "./context.ts";

const toCheckSpan = (file: MappedFile, span: TS.TextSpan): TS.TextSpan =>
  toSpan(file.toCheckRange(toRange(span)));

/** The tokens that the user wrote, once each and in source order. */
function toSourceTokens<T extends { textSpan: TS.TextSpan }>(file: MappedFile, tokens: readonly T[]): T[] {
  const written = tokens.flatMap((token) => {
    const textSpan = file.toExactSpan(token.textSpan);
    return textSpan ? [{ ...token, textSpan }] : [];
  });
  return uniqueBy(written, (token) => keyOfSpan(token.textSpan)).sort(
    (a, b) => a.textSpan.start - b.textSpan.start,
  );
}

export function decorations(context: Context): Overrides {
  const { ts, service, files } = context;

  function toSourcePart(part: TS.InlayHintDisplayPart): TS.InlayHintDisplayPart {
    const span = part.span && exactSpan(context, part.file!, part.span);
    return span ? { ...part, span } : { text: part.text };
  }

  return {
    getEncodedSemanticClassifications(fileName, span, format) {
      const file = files.get(fileName);
      if (!file) return service.getEncodedSemanticClassifications(fileName, span, format);
      const { spans, endOfLineState } = service.getEncodedSemanticClassifications(
        fileName,
        toCheckSpan(file, span),
        format,
      );
      const tokens = Array.from({ length: spans.length / 3 }, (_, index) => {
        const [start, length, type] = spans.slice(index * 3, index * 3 + 3) as [number, number, number];
        return { textSpan: { start, length }, type };
      });
      const encoded = toSourceTokens(file, tokens).flatMap(({ textSpan, type }) => [
        textSpan.start,
        textSpan.length,
        type,
      ]);
      return { spans: encoded, endOfLineState };
    },

    provideInlayHints(fileName, span, preferences) {
      const file = files.get(fileName);
      const found = service.provideInlayHints(fileName, file ? toCheckSpan(file, span) : span, preferences);
      const linked = found.map((hint) =>
        hint.displayParts ? { ...hint, displayParts: hint.displayParts.map(toSourcePart) } : hint,
      );
      if (!file) return linked;
      const hints = linked.flatMap((hint) => {
        const position = file.toHintOffset(hint.position, hint.kind === ts.InlayHintKind.Parameter);
        return position === undefined ? [] : { ...hint, position };
      });
      return uniqueBy(hints, (hint) => JSON.stringify(hint));
    },
  };
}
