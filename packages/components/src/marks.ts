// For tools that rewrite text which they must first parse. Unlike a space, a mark moves with the code around it.

/** `text` with `mark` for the character at each offset. */
export function replaceEach(text: string, offsets: readonly number[], mark: string): string {
  return [-1, ...offsets].map((offset, index) => text.slice(offset + 1, offsets[index])).join(mark);
}

/** A comment that is not in `text`, to stand for an operator. */
export function unusedComment(text: string): string {
  let name = "autoviv";
  while (text.includes(`/*${name}*/`)) name += "_";
  return `/*${name}*/`;
}
