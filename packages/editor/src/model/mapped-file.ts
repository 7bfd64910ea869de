// One version of a file that has sugar, and the way between positions in its source and in its check text.
import { anyWithin, indexFrom, lineStarts, type Range } from "@autoviv/compiler";
import type TS from "typescript";
import type { CheckText } from "@autoviv/checker";
import { withStandIns, type ParseError } from "../text/loose-tree.ts";
import type { Reading } from "../text/reading.ts";

const WORD = /[\p{ID_Continue}$]/u;
/** A cursor after one of these belongs to the token on its left. */
const CONTINUED = /[\p{ID_Continue}$"']/u;
const TRIVIA = /^(?:\s|\/\/.*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*$/;

export const toSpan = ({ start, end }: Range): TS.TextSpan => ({ start, length: end - start });

export const toRange = ({ start, length }: TS.TextSpan): Range => ({ start, end: start + length });

export class MappedFile {
  readonly check: CheckText;
  readonly operators: readonly number[];
  /** The operators whose chains are half typed or have a compile error. */
  readonly drafted: readonly number[];
  /** What TypeScript's parser finds in the source itself. */
  readonly syntaxErrors: readonly ParseError[];
  #standIn?: string;
  #lineStarts?: number[];

  constructor({ check, operators, drafted }: Reading, syntaxErrors: readonly ParseError[]) {
    this.check = check;
    this.operators = operators;
    this.drafted = drafted;
    this.syntaxErrors = syntaxErrors;
  }

  /** In the source. */
  get lineStarts(): readonly number[] {
    return (this.#lineStarts ??= lineStarts(this.check.source));
  }

  /** Ordinary syntax with the source's own positions. */
  get standIn(): string {
    return (this.#standIn ??= withStandIns(this.check.source, this.operators));
  }

  isOperator(offset: number): boolean {
    return this.operators[indexFrom(this.operators, offset)] === offset;
  }

  isGenerated(checkOffset: number): boolean {
    return !this.check.map.spanAt(checkOffset).copied;
  }

  /** Where a cursor is in the check text. Nothing where it would touch a generated name, or is inside `#[`. */
  toCursor(offset: number): number | undefined {
    const { source, text, map } = this.check;
    if (CONTINUED.test(source[offset - 1] ?? "")) {
      const letter = map.toCheck(offset - 1);
      return letter === undefined ? undefined : letter + 1;
    }
    const cursor = map.toCheck(offset) ?? this.#inEmptyBrackets(offset);
    if (cursor === undefined || this.isOperator(offset - 1)) return undefined;
    return WORD.test(text[cursor - 1] ?? "") && !WORD.test(text[cursor] ?? "") ? undefined : cursor;
  }

  /** For signature help, which needs only a place in the right argument. */
  toCursorInCall(offset: number): number {
    return this.toCursor(offset) ?? this.toCheckRange({ start: offset - 1, end: offset }).end;
  }

  /** Whether a completion may replace text from here on. For the dot of `x#.`, a `["a-b"]` would be a map entry. */
  mayComplete(start: number): boolean {
    return !this.isOperator(start - 1);
  }

  /** No change of the formatter's may cover a `#`, or end where one starts. */
  mayFormat({ start, end }: Range): boolean {
    return !anyWithin(this.operators, { start, end: end + 1 });
  }

  /** Where an inlay hint goes in the source, if it is about the user's code. A parameter's name goes before its argument. */
  toHintOffset(checkOffset: number, namesParameter: boolean): number | undefined {
    const { map, text } = this.check;
    const before = map.spanAt(checkOffset - 1);
    if (!before.copied) return undefined;
    if (!namesParameter) return map.toSource(checkOffset - 1) + 1;
    // The name is the user's if the parenthesis or comma before the argument is.
    const startsArgument = TRIVIA.test(text.slice(before.output, checkOffset));
    return startsArgument && this.isGenerated(before.output - 1) ? undefined : map.toSource(checkOffset);
  }

  /** The least range of the check text that has all that came of a range of the source. */
  toCheckRange({ start, end }: Range): Range {
    let first: number | undefined;
    let last = 0;
    for (const { source, output, length, copied } of this.check.map.spans) {
      if (source >= end || source + (copied ? length : 1) <= start) continue;
      first ??= copied ? output + Math.max(0, start - source) : output;
      last = output + (copied ? Math.min(length, end - source) : length);
    }
    return { start: first ?? 0, end: last };
  }

  /** Any span, for showing to the user. */
  toSourceSpan({ start, length }: TS.TextSpan): TS.TextSpan {
    return toSpan(this.check.map.toSourceRange(start, start + length));
  }

  /** Only a span that is the user's own text. */
  toExactSpan({ start, length }: TS.TextSpan): TS.TextSpan | undefined {
    const range = this.check.map.toExactSourceRange(start, start + length);
    return range && toSpan(range);
  }

  /** Nothing is copied from between the brackets of `m#[]`, so they are found by the text that their `#` caused. */
  #inEmptyBrackets(offset: number): number | undefined {
    if (!this.isOperator(offset - 2)) return undefined;
    const opening = this.check.map.spans.findLast(
      ({ copied, source, output, length }) =>
        !copied && source === offset - 2 && /[(,]/.test(this.check.text[output + length - 1]!),
    );
    return opening && opening.output + opening.length;
  }
}
