import type { Analysis } from "../analysis.ts";
import { LINE_BREAK } from "../lines.ts";
import { indexFrom } from "../syntax/offsets.ts";
import { OutputWriter, type Output } from "./output.ts";

const LINE_BREAK_AND_INDENT = new RegExp(`(?:${LINE_BREAK.source})[ \\t]*`, "g");

/** Moves forwards through the source, copying it or passing over it, and writes generated text on the way. */
export class SourceCursor {
  readonly #source: string;
  readonly #operators: readonly number[];
  readonly #commentStarts: number[];
  readonly #commentEnds: number[];
  readonly #writer: OutputWriter;
  #offset = 0;
  #guardsStart = false;

  constructor({ source, operators, ast }: Analysis) {
    this.#source = source;
    this.#operators = operators;
    this.#commentStarts = (ast?.comments ?? []).map(({ start }) => start!);
    this.#commentEnds = (ast?.comments ?? []).map(({ end }) => end!);
    this.#writer = new OutputWriter(source);
  }

  get offset(): number {
    return this.#offset;
  }

  /** Puts a `;` before the next text if it starts with a bracket. */
  guardStatementStart(): void {
    this.#guardsStart = true;
  }

  generate(text: string, cause: number): void {
    this.#beforeText(text[0], cause);
    this.#writer.generate(text, cause);
  }

  /** Copies the source up to `end`, without its operators. */
  copyTo(end: number): void {
    if (end <= this.#offset) return;
    this.repeat(this.#offset, end);
    this.#offset = end;
  }

  /** Copies any range, and stays where it is. */
  repeat(start: number, end: number): void {
    if (start === end) return;
    this.#beforeText(this.#source[start], start);
    let from = start;
    for (let index = indexFrom(this.#operators, start); this.#operators[index]! < end; index++) {
      this.#writer.copy(from, this.#operators[index]!);
      from = this.#operators[index]! + 1;
    }
    this.#writer.copy(from, end);
  }

  /** Passes over the source up to `end`, keeping only its comments and line breaks. */
  skipTo(end: number): void {
    if (end <= this.#offset) return;
    for (
      let index = indexFrom(this.#commentStarts, this.#offset);
      this.#commentStarts[index]! < end;
      index++
    ) {
      const start = this.#commentStarts[index]!;
      this.#passOver(start);
      this.#offset = this.#commentEnds[index]!;
      // The space keeps a `/` before the comment from starting another.
      if (!this.#writer.endsWithSpace) this.#writer.generate(" ", start);
      this.#writer.copy(start, this.#offset);
    }
    this.#passOver(end);
  }

  /** Whether `skipTo(end)` would write a line break. */
  hasLineBreakBefore(end: number): boolean {
    return LINE_BREAK.test(this.#source.slice(this.#offset, end));
  }

  finish(): Output {
    this.copyTo(this.#source.length);
    return this.#writer.finish();
  }

  /** Keeps the line breaks of text that has no comment. */
  #passOver(end: number): void {
    for (const { index, 0: text } of this.#source.slice(this.#offset, end).matchAll(LINE_BREAK_AND_INDENT)) {
      this.#writer.trimGeneratedSpace();
      this.#writer.copy(this.#offset + index, this.#offset + index + text.length);
    }
    this.#offset = end;
  }

  #beforeText(first: string | undefined, cause: number): void {
    if (!this.#guardsStart || first === undefined) return;
    this.#guardsStart = false;
    if ("([`+-/<".includes(first)) this.#writer.generate(";", cause);
  }
}
