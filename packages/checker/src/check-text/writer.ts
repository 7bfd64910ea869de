import { OutputWriter, type Range, type Span } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { firstIndex } from "../search.ts";
import { SpanMap } from "./span-map.ts";

/** An expression of the source, and how to write what the checker sees in its place. */
export interface Replacement extends Range {
  write(writer: CheckWriter): void;
  /** False for one that only wraps the user's expression. */
  readonly isSite: boolean;
  /** Text after it that is no part of the expression. */
  readonly suffix?: string;
}

/** Where a replacement is in the check text. Emit uses these to get back to the user's own nodes. */
export interface Region extends Range {
  readonly source: Range;
  readonly isSite: boolean;
  /** The user's expressions in it. Everything else in it is generated. */
  readonly parts: readonly Range[];
}

interface Nested {
  readonly replacement?: Replacement;
  readonly children: Nested[];
}

/** Of two replacements with one range, the earlier in the list is the outer. */
function nest(replacements: readonly Replacement[]): Nested {
  const open: Nested[] = [{ children: [] }];
  for (const replacement of replacements.toSorted((a, b) => a.start - b.start || b.end - a.end)) {
    while (replacement.end > (open.at(-1)!.replacement?.end ?? Infinity)) open.pop();
    const nested = { replacement, children: [] };
    open.at(-1)!.children.push(nested);
    open.push(nested);
  }
  return open[0]!;
}

/** Writes check text. Until `finish`, a position in it is a count of the pieces before it. */
export class CheckWriter {
  readonly #output: OutputWriter;
  /** The spans that were asked for. The output writer also puts a space of its own between two words. */
  readonly #pieces: Span[] = [];
  readonly #repeats = new Set<Span>();
  readonly #regions: Region[] = [];
  #current: Nested;
  #parts: Range[] = [];
  #repeating = false;

  constructor(text: string, replacements: readonly Replacement[]) {
    this.#output = new OutputWriter(text);
    this.#current = nest(replacements);
  }

  get repeating(): boolean {
    return this.#repeating;
  }

  generate(text: string, cause: number): void {
    if (text === "") return;
    this.#output.generate(text, cause);
    this.#notePiece();
  }

  /** Copies text with no regard for what is in it. */
  copy(start: number, end: number): void {
    if (end <= start) return;
    this.#output.copy(start, end);
    this.#notePiece();
  }

  /** Copies text, with the replacements in it. */
  source(start: number, end: number): void {
    const { children } = this.#current;
    let offset = start;
    let index = firstIndex(children, (child) => child.replacement!.start >= start);
    for (; index < children.length && children[index]!.replacement!.end <= end; index++) {
      this.copy(offset, children[index]!.replacement!.start);
      offset = this.#replace(children[index]!).end;
    }
    this.copy(offset, end);
  }

  /** Copies an expression that emit may need. */
  part(node: Node): void {
    const start = this.#pieces.length;
    this.source(node.start!, node.end!);
    if (!this.#repeating) this.#parts.push({ start, end: this.#pieces.length });
  }

  /** Writes something that is also written elsewhere. */
  repeat(write: () => void): void {
    const before = this.#repeating;
    this.#repeating = true;
    write();
    this.#repeating = before;
  }

  finish(): { text: string; map: SpanMap; regions: Region[] } {
    const { code, spans } = this.#output.finish();
    const pieces = this.#pieces;
    const toOffsets = ({ start, end }: Range): Range => ({
      start: pieces[start]!.output,
      end: pieces[end - 1]!.output + pieces[end - 1]!.length,
    });
    // No spreads here: their copies are several times slower to make and to read.
    const marked = spans.map((span) => {
      const { output, length, source, copied } = span;
      return { output, length, source, copied, repeat: this.#repeats.has(span) };
    });
    const regions = this.#regions.map((region) => {
      const { start, end } = toOffsets(region);
      return { start, end, source: region.source, isSite: region.isSite, parts: region.parts.map(toOffsets) };
    });
    return { text: code, map: new SpanMap(marked), regions };
  }

  #notePiece(): void {
    const piece = this.#output.lastSpan!;
    this.#pieces.push(piece);
    if (this.#repeating) this.#repeats.add(piece);
  }

  #replace(nested: Nested): Range {
    const replacement = nested.replacement!;
    const outer = { current: this.#current, parts: this.#parts };
    const start = this.#pieces.length;
    const parts: Range[] = [];
    this.#current = nested;
    this.#parts = parts;
    replacement.write(this);
    this.#current = outer.current;
    this.#parts = outer.parts;
    const source = { start: replacement.start, end: replacement.end };
    if (!this.#repeating)
      this.#regions.push({ start, end: this.#pieces.length, source, isSite: replacement.isSite, parts });
    if (replacement.suffix) this.generate(replacement.suffix, replacement.end - 1);
    return source;
  }
}
