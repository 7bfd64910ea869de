import type { Range, Span } from "@autoviv/compiler";
import { firstIndex } from "../search.ts";

export interface CheckSpan extends Span {
  /** A further copy of text that has its main copy elsewhere, as the `m` that is read back in `(m ??= …, m)`. */
  readonly repeat?: boolean;
}

/** Converts offsets between a source and its check text. */
export class SpanMap {
  /** In the order of the check text, which they cover. */
  readonly spans: readonly CheckSpan[];
  #mainCopies: readonly CheckSpan[] | undefined;

  constructor(spans: readonly CheckSpan[]) {
    this.spans = spans;
  }

  /** The span that holds a character of the check text. The end of the text belongs to the last span. */
  spanAt(checkOffset: number): CheckSpan {
    const next = firstIndex(this.spans, (span) => span.output > checkOffset);
    return this.spans[Math.max(0, next - 1)]!;
  }

  /** Where text that starts here starts in the source. Generated text starts at the token that caused it. */
  toSource(checkOffset: number): number {
    const span = this.spanAt(checkOffset);
    return span.copied ? span.source + checkOffset - span.output : span.source;
  }

  /** Any range, for showing to the user. Generated text covers one character of the token that caused it. */
  toSourceRange(checkStart: number, checkEnd: number): Range {
    const start = this.toSource(checkStart);
    if (checkEnd <= checkStart) return { start, end: start };
    return { start, end: Math.max(start, this.toSource(checkEnd - 1)) + 1 };
  }

  /** Only a range that is the same text in the source, so that it is safe to edit. */
  toExactSourceRange(checkStart: number, checkEnd: number): Range | undefined {
    const before = checkStart === checkEnd ? [this.spanAt(checkStart - 1)] : [];
    const span = [this.spanAt(checkStart), ...before].find(
      ({ copied, output, length }) => copied && checkEnd <= output + length,
    );
    if (!span) return undefined;
    const shift = span.source - span.output;
    return { start: checkStart + shift, end: checkEnd + shift };
  }

  /** Where a position in the source is in its main copy. Undefined inside text that was replaced, such as `#[`. */
  toCheck(sourceOffset: number): number | undefined {
    this.#mainCopies ??= this.spans
      .filter((span) => span.copied && !span.repeat)
      .sort((a, b) => a.source - b.source);
    const span = this.#mainCopies[firstIndex(this.#mainCopies, ({ source }) => source > sourceOffset) - 1];
    if (!span || sourceOffset > span.source + span.length) return undefined;
    return span.output + sourceOffset - span.source;
  }
}
