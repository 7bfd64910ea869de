import { LINE_BREAK } from "@autoviv/compiler";
import { firstIndex } from "@autoviv/checker";

/** Converts between offsets and TypeScript's 0-based lines and characters. */
export class Lines {
  readonly #text: string;
  readonly #starts: number[];

  constructor(text: string) {
    this.#text = text;
    const breaks = text.matchAll(new RegExp(LINE_BREAK, "g"));
    this.#starts = [0, ...Array.from(breaks, (match) => match.index + match[0].length)];
  }

  positionAt(offset: number): { line: number; character: number } {
    const line = firstIndex(this.#starts, (start) => start > offset) - 1;
    return { line, character: offset - this.#starts[line]! };
  }

  offsetAt(line: number, character: number): number {
    return (this.#starts[line] ?? this.#text.length) + character;
  }

  textOf(line: number): string {
    return this.#text.slice(this.#starts[line], this.#starts[line + 1]);
  }
}
