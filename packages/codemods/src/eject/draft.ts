import type { Edit, Range } from "@autoviv/compiler";
import { countWhile } from "../lists.ts";

/** A source with edits. An edit takes the place of the earlier ones within it, so inner code is rewritten first. */
export class Draft {
  readonly #source: string;
  /** In source order, and apart from each other. */
  readonly #edits: Edit[] = [];

  constructor(source: string) {
    this.#source = source;
  }

  /** The range as it now reads. */
  text(range: Range): string {
    let text = "";
    let cursor = range.start;
    for (const edit of this.#edits.slice(...this.#within(range))) {
      text += this.#source.slice(cursor, edit.start) + edit.text;
      cursor = edit.end;
    }
    return text + this.#source.slice(cursor, range.end);
  }

  replace({ start, end }: Range, text: string): void {
    const [from, to] = this.#within({ start, end });
    this.#edits.splice(from, to - from, { start, end, text });
  }

  #within({ start, end }: Range): [from: number, to: number] {
    const from = countWhile(this.#edits, (edit) => edit.start < start);
    return [
      from,
      Math.max(
        from,
        countWhile(this.#edits, (edit) => edit.end <= end),
      ),
    ];
  }
}
