import type TS from "typescript";

/** The one range in which two texts differ. */
export function changeBetween(before: string, after: string): TS.TextChangeRange {
  const shorter = Math.min(before.length, after.length);
  let start = 0;
  while (start < shorter && before.charCodeAt(start) === after.charCodeAt(start)) start++;
  let kept = 0;
  while (
    kept < shorter - start &&
    before.charCodeAt(before.length - 1 - kept) === after.charCodeAt(after.length - 1 - kept)
  ) {
    kept++;
  }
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
