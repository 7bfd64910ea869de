/** A run of output text and where it came from. */
export interface Span {
  /** The offset in the output. */
  readonly output: number;
  readonly length: number;
  /** The offset in the source: of the same text if `copied`, else of the token that caused it. */
  readonly source: number;
  readonly copied: boolean;
}

/** Rewritten text. Its spans cover it from start to end. */
export interface Output {
  readonly code: string;
  readonly spans: readonly Span[];
  /** The start and then the end of each comment and string in the source, where that is known. */
  readonly texts?: readonly number[];
}

const ENDS_WORD = /[\p{ID_Continue}$]$/u;
const STARTS_WORD = /^[\p{ID_Continue}$\\]/u;

/** Builds output from pieces of the source and generated text, and remembers which is which. */
export class OutputWriter {
  readonly #source: string;
  readonly #pieces: string[] = [];
  readonly #spans: Span[] = [];
  #length = 0;

  constructor(source: string) {
    this.#source = source;
  }

  copy(start: number, end: number): void {
    this.#append(this.#source.slice(start, end), start, true);
  }

  generate(text: string, cause: number): void {
    this.#append(text, cause, false);
  }

  get lastSpan(): Span | undefined {
    return this.#spans.at(-1);
  }

  get endsWithSpace(): boolean {
    return /\s/.test(this.#pieces.at(-1)?.at(-1) ?? " ");
  }

  /** Takes back a generated space that would now end a line. */
  trimGeneratedSpace(): void {
    const last = this.#spans.at(-1);
    if (!last || last.copied || !this.#pieces.at(-1)!.endsWith(" ")) return;
    const text = this.#pieces.pop()!;
    this.#spans.pop();
    this.#length = last.output;
    this.#append(text.slice(0, -1), last.source, false);
  }

  finish(): Output {
    return { code: this.#pieces.join(""), spans: this.#spans };
  }

  #append(text: string, source: number, copied: boolean): void {
    if (text === "") return;
    const last = this.#spans.at(-1);
    const continuesCopy = copied && last?.copied === true && last.source + last.length === source;
    // `return(m)#[k]` must not become `returnm.get(k)`.
    if (!continuesCopy && STARTS_WORD.test(text) && ENDS_WORD.test(this.#pieces.at(-1)?.slice(-2) ?? "")) {
      this.#append(" ", source, false);
    }
    this.#spans.push({ output: this.#length, length: text.length, source, copied });
    this.#pieces.push(text);
    this.#length += text.length;
  }
}
