import type TS from "typescript";

/** The length of a common run, up to `most`. Comparing ever smaller blocks is faster than comparing characters. */
function commonLength(most: number, isSame: (from: number, to: number) => boolean): number {
  let length = 0;
  for (let block = 4096; block >= 1; block /= 8)
    while (length + block <= most && isSame(length, length + block)) length += block;
  return length;
}

/** The one range in which two texts differ. */
export function changeBetween(before: string, after: string): TS.TextChangeRange {
  const shorter = Math.min(before.length, after.length);
  const start = commonLength(shorter, (from, to) => before.slice(from, to) === after.slice(from, to));
  const kept = commonLength(
    shorter - start,
    (from, to) => before.slice(-to, before.length - from) === after.slice(-to, after.length - from),
  );
  return { span: { start, length: before.length - start - kept }, newLength: after.length - start - kept };
}

/** Text that TypeScript reads in place of a file's own, and parses again only where it changed. */
export class Snapshot implements TS.IScriptSnapshot {
  readonly text: string;
  readonly #owner: object;

  /** Parsing a change alters the old tree, so only its `owner` may: another project could still be using it. */
  constructor(text: string, owner: object) {
    this.text = text;
    this.#owner = owner;
  }

  getText(start: number, end: number): string {
    return this.text.slice(start, end);
  }

  getLength(): number {
    return this.text.length;
  }

  getChangeRange(old: TS.IScriptSnapshot | undefined): TS.TextChangeRange | undefined {
    return old instanceof Snapshot && old.#owner === this.#owner
      ? changeBetween(old.text, this.text)
      : undefined;
  }
}
