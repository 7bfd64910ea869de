export interface Splice {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

export const insertAt = (offset: number, text: string): Splice => ({ start: offset, end: offset, text });

/** Applies splices that do not overlap. What they add gets the line ending that `text` starts with. */
export function splice(text: string, splices: readonly Splice[]): string {
  const lineEnd = /\r?\n/.exec(text)?.[0] ?? "\n";
  let result = "";
  let cursor = 0;
  for (const each of splices.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(cursor, each.start) + each.text.replace(/\r?\n/g, lineEnd);
    cursor = each.end;
  }
  return result + text.slice(cursor);
}

/** The text between the start of the line and `offset`. */
export const lineBefore = (text: string, offset: number): string =>
  text.slice(text.slice(0, offset).lastIndexOf("\n") + 1, offset);

export const indentAt = (text: string, offset: number): string =>
  /^[ \t]*/.exec(lineBefore(text, offset))![0];
