// Function bodies that were left unparsed. Whatever their text might do, they are taken to do.
import type { Range } from "../plan/plan.ts";
import { indexFrom } from "./offsets.ts";

/** Searches may read the file this many times over. Past that, everything counts as found. */
const READINGS = 50;

const UNDERSCORED = /_(?<![\w$]_)[a-z]\w*/g;

const word = (name: string): string => `(?<![\\w$])${name.replaceAll("$", "\\$")}(?![\\w$])`;

export class SkippedBodies {
  readonly ranges: readonly Range[];
  readonly #source: string;
  readonly #starts: number[];
  #budget: number;
  #underscored?: Set<string>;

  constructor(source: string, ranges: readonly Range[] = []) {
    this.ranges = ranges;
    this.#source = source;
    this.#starts = ranges.map(({ start }) => start);
    this.#budget = READINGS * source.length;
  }

  /** `text` with nothing but spaces between the braces of each body, so that every position holds. */
  hollow(text: string): string {
    let hollowed = "";
    let cursor = 0;
    for (const { start, end } of this.ranges) {
      hollowed += text.slice(cursor, start + 1) + " ".repeat(end - start - 2);
      cursor = end - 1;
    }
    return hollowed + text.slice(cursor);
  }

  /** Whether a body may use a name that starts with `_`. It has no budget, since some name must be found free. */
  mayHide(name: string): boolean {
    this.#underscored ??= new Set(
      this.ranges.flatMap(({ start, end }) => this.#source.slice(start, end).match(UNDERSCORED) ?? []),
    );
    return this.#underscored.has(name);
  }

  mayMention(name: string, within: Range): boolean {
    return this.#search(word(name), within);
  }

  /** Any mention may be a write, but for `a.name`, `name.a`, `name[a]` and `name(a)`. */
  mayAssign(name: string, within: Range): boolean {
    return this.#search(`(?<![\\w$)\\]?]\\.)${word(name)}(?![.[(])`, within);
  }

  #search(pattern: string, within: Range): boolean {
    let expression: RegExp | undefined;
    for (let index = indexFrom(this.#starts, within.start); this.#starts[index]! < within.end; index++) {
      const { start, end } = this.ranges[index]!;
      this.#budget -= end - start;
      expression ??= new RegExp(pattern);
      if (this.#budget < 0 || expression.test(this.#source.slice(start, end))) return true;
    }
    return false;
  }
}
