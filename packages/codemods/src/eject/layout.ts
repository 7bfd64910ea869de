// The file's own way of breaking and indenting lines.
import { indexFrom, LINE_BREAK, lineStarts, type SourceTree } from "@autoviv/compiler";

/** A comment that speaks of the one line below it. */
const LINE_DIRECTIVE = /@ts-(expect-error|ignore)|disable-next-line|ignore next|prettier-ignore/;

export class Layout {
  readonly lineBreak: string;
  readonly indentUnit: string;
  readonly #source: string;
  readonly #lineStarts: number[];
  readonly #comments: readonly { start?: number; end?: number; value: string }[];
  readonly #commentStarts: number[];

  constructor({ source, ast }: SourceTree) {
    this.#source = source;
    this.#lineStarts = lineStarts(source);
    this.#comments = ast.comments ?? [];
    this.#commentStarts = this.#comments.map(({ start }) => start!);
    this.lineBreak = LINE_BREAK.exec(source)?.[0] ?? "\n";
    this.indentUnit = /^(\t| {2,8})(?=[^\s*])/m.exec(source)?.[1] ?? "  ";
  }

  /** A line break, and the indentation of the line that `offset` is on. */
  newLine(offset: number): string {
    return this.lineBreak + /^[ \t]*/.exec(this.#lineBefore(offset))![0];
  }

  isOneLine(start: number, end: number): boolean {
    return indexFrom(this.#lineStarts, start + 1) === indexFrom(this.#lineStarts, end + 1);
  }

  /** Where the white space before `offset` starts, unless that is in or after a comment. */
  endOfCodeBefore(offset: number): number | undefined {
    let end = offset;
    while (/\s/.test(this.#source[end - 1] ?? "")) end--;
    const comment = this.#comments[indexFrom(this.#commentStarts, offset) - 1];
    return comment && comment.end! >= end ? undefined : end;
  }

  startsLine(offset: number): boolean {
    return this.#lineBefore(offset).trim() === "";
  }

  /** Where a statement starts, with the comments on the lines directly above it. */
  headOf(offset: number, acrossBlankLines: boolean = this.hasLineDirective(offset)): number {
    let head = offset;
    for (let index = indexFrom(this.#commentStarts, offset) - 1; index >= 0; index--) {
      const { start, end } = this.#comments[index]!;
      const gap = this.#source.slice(end!, head);
      if (
        gap.trim() !== "" ||
        (!acrossBlankLines && gap.split(LINE_BREAK).length > 2) ||
        !this.startsLine(start!)
      )
        break;
      head = start!;
    }
    return head;
  }

  hasLineDirective(offset: number): boolean {
    return LINE_DIRECTIVE.test(this.#source.slice(this.headOf(offset, true), offset));
  }

  #lineBefore(offset: number): string {
    return this.#source.slice(this.#lineStarts[indexFrom(this.#lineStarts, offset + 1) - 1]!, offset);
  }
}
