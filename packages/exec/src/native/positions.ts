// A tool counts columns in bytes or in characters, and JavaScript in neither.
import type { Linter, Position } from "./table.ts";

export class Positions {
  readonly #text: string;
  readonly #unit: Linter["unit"];
  readonly #lineStarts: readonly number[];

  constructor(text: string, unit: Linter["unit"]) {
    this.#text = text;
    this.#unit = unit;
    this.#lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  }

  offsetOf({ line, column }: Position): number {
    let offset = this.#lineStarts[Math.max(0, line - 1)] ?? this.#text.length;
    for (let left = column - 1; left > 0 && offset < this.#text.length;) {
      const character = String.fromCodePoint(this.#text.codePointAt(offset)!);
      left -= this.#unit === "byte" ? Buffer.byteLength(character) : 1;
      offset += character.length;
    }
    return offset;
  }
}
