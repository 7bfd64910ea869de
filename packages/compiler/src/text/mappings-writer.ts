const DIGITS = Uint8Array.from("ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/", (digit) =>
  digit.charCodeAt(0),
);
const [COMMA, SEMICOLON] = [44, 59];
/** A comma, and four numbers of at most seven digits. */
const LONGEST_SEGMENT = 29;

/**
 * Encodes the `mappings` of a source map with one source, in output order.
 * The codec libraries want an array for each segment, which costs more than parsing the file.
 */
export class MappingsWriter {
  #bytes: Uint8Array;
  #length = 0;
  #line = 0;
  #isLineStart = true;
  #column = 0;
  #sourceLine = 0;
  #sourceColumn = 0;

  /** `capacity` is a guess at the length of the result. */
  constructor(capacity: number) {
    this.#bytes = new Uint8Array(capacity);
  }

  add(line: number, column: number, sourceLine: number, sourceColumn: number): void {
    const needed = this.#length + (line - this.#line) + LONGEST_SEGMENT;
    if (needed > this.#bytes.length) {
      const bytes = new Uint8Array(2 * needed);
      bytes.set(this.#bytes);
      this.#bytes = bytes;
    }
    for (; this.#line < line; this.#line++) {
      this.#bytes[this.#length++] = SEMICOLON;
      this.#isLineStart = true;
      this.#column = 0;
    }
    if (!this.#isLineStart) this.#bytes[this.#length++] = COMMA;
    this.#writeNumber(column - this.#column);
    this.#writeNumber(0);
    this.#writeNumber(sourceLine - this.#sourceLine);
    this.#writeNumber(sourceColumn - this.#sourceColumn);
    this.#isLineStart = false;
    this.#column = column;
    this.#sourceLine = sourceLine;
    this.#sourceColumn = sourceColumn;
  }

  finish(): string {
    return new TextDecoder().decode(this.#bytes.subarray(0, this.#length));
  }

  /** Base64 VLQ: the sign in the lowest bit, then five bits to a digit. */
  #writeNumber(number: number): void {
    let rest = number < 0 ? (-number << 1) | 1 : number << 1;
    for (; rest > 31; rest >>>= 5) this.#bytes[this.#length++] = DIGITS[(rest & 31) | 32]!;
    this.#bytes[this.#length++] = DIGITS[rest]!;
  }
}
