// Turns what a tool says about the text that it was given into what is true of the user's.
import { EMPTY_NAME } from "./format-text.ts";
import { Positions } from "./positions.ts";
import type { Source } from "./source.ts";
import { OUR_COMMENT } from "./suppress.ts";
import type { Linter, Position } from "./table.ts";

const addedIn = (text: string): number => text.length - text.replace(OUR_COMMENT, "").length;

/** Each text around an operator, from short to long, as `[given, real]`. */
function contextsOf(
  text: string,
  hash: number,
  mark: string,
  operators: ReadonlySet<number>,
): [string, string][] {
  const lineStart = text.lastIndexOf("\n", hash) + 1;
  const before = text.slice(Math.max(lineStart, hash - 40), hash);
  const after = /^.{0,40}/.exec(text.slice(hash + 1, hash + 41))![0];
  const word = /(?:[\w$]+|.)$/.exec(before)?.[0] ?? "";
  const widths = [
    [word.length, 0],
    [word.length, 1],
    [word.length, 8],
    [before.trimStart().length, after.length],
  ] as const;
  return widths.slice(mark === " " ? 1 : 0).map(([left, right]) => {
    const real = text.slice(hash - left, hash + 1 + Math.min(right, after.length));
    return [real.replace(/#/g, (own, index) => (operators.has(hash - left + index) ? mark : own)), real];
  });
}

/** Biome's diffs show a space as a dot. */
const withDots = (text: string): string => text.replaceAll(" ", "·");

export class ShownFile {
  readonly #source: Source;
  readonly #given: string;
  readonly #positions: Positions;
  readonly #mark: string;
  #pairs?: [given: string, real: string][];

  /** `given` is the source with our comments and with `mark` for each operator, or with names if `mark` is a letter. */
  constructor(source: Source, given: string, mark: string, unit: Linter["unit"] = "character") {
    this.#source = source;
    this.#given = given;
    this.#mark = mark;
    this.#positions = new Positions(given, unit);
  }

  /** Our comments are ASCII, so they are as long in any unit. */
  column({ line, column }: Position): number {
    const [start, end] = [1, column].map((each) => this.#positions.offsetOf({ line, column: each }));
    return column - addedIn(this.#given.slice(start, end));
  }

  byteOffset(offset: number): number {
    return offset - addedIn(Buffer.from(this.#given).toString("latin1", 0, offset));
  }

  /** A piece of quoted code, with its operators. */
  code(text: string): string {
    if (!" !".includes(this.#mark)) {
      const names = new RegExp(`\\.[${EMPTY_NAME}\ufffd]|(\\.)?${this.#mark}`, "g");
      return text.replace(names, "#$1");
    }
    this.#pairs ??= this.#findPairs();
    return this.#pairs.reduce((result, [given, real]) => result.replaceAll(given, () => real), text);
  }

  /** For each operator, the least text around it that cannot be taken for other code. */
  #findPairs(): [string, string][] {
    const { text, operators } = this.#source;
    const hashes = new Set(operators);
    const pairs = new Map(
      operators.flatMap((hash) =>
        contextsOf(text, hash, this.#mark, hashes)
          .filter(([given]) => !text.includes(given))
          .slice(0, 1),
      ),
    );
    const hashbang = /^\uFEFF?#!(.+)/.exec(text)?.[1];
    if (hashbang) pairs.set(`//${hashbang}`, `#!${hashbang}`);
    return [...pairs]
      .flatMap<[string, string]>(([given, real]) => [
        [given, real],
        [withDots(given), withDots(real)],
      ])
      .sort(([a], [b]) => b.length - a.length);
  }
}
