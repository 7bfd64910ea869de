import type { Range } from "@autoviv/compiler";
import { firstIndex } from "@autoviv/checker";
import type * as LSP from "vscode-languageserver-protocol";

/** Converts between offsets and the protocol's positions, which do not break a line at U+2028 as JavaScript does. */
export class Lines {
  readonly text: string;
  readonly #countsBytes: boolean;
  #starts?: number[];

  constructor(text: string, encoding: LSP.PositionEncodingKind) {
    this.text = text;
    this.#countsBytes = encoding === "utf-8";
  }

  get starts(): readonly number[] {
    return (this.#starts ??= [
      0,
      ...Array.from(this.text.matchAll(/\r\n?|\n/g), (match) => match.index + match[0].length),
    ]);
  }

  positionAt(offset: number): LSP.Position {
    const line = firstIndex(this.starts, (start) => start > offset) - 1;
    const before = this.text.slice(this.starts[line], offset);
    return { line, character: this.#countsBytes ? Buffer.byteLength(before) : before.length };
  }

  /** A position past the end of its line is at that end. */
  offsetAt({ line, character }: LSP.Position): number {
    const start = this.starts[line];
    if (start === undefined) return this.text.length;
    const content = this.text.slice(start, this.starts[line + 1]).replace(/\r?\n$|\r$/, "");
    return (
      start + (this.#countsBytes ? offsetOfByte(content, character) : Math.min(character, content.length))
    );
  }

  rangeAt({ start, end }: Range): LSP.Range {
    return { start: this.positionAt(start), end: this.positionAt(end) };
  }

  offsetsAt({ start, end }: LSP.Range): Range {
    return { start: this.offsetAt(start), end: this.offsetAt(end) };
  }
}

export const bytesBefore = (text: string, offset: number): number => Buffer.byteLength(text.slice(0, offset));

export const offsetOfByte = (text: string, byte: number): number =>
  Buffer.from(text).toString("utf8", 0, byte).length;

export const keyOfRange = ({ start, end }: LSP.Range): string =>
  `${start.line}:${start.character}-${end.line}:${end.character}`;
