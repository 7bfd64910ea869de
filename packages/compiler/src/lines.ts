/** The line breaks that JavaScript engines count. */
export const LINE_BREAK: RegExp = /\r\n|[\n\r\u2028\u2029]/;
const LINE_BREAKS = new RegExp(LINE_BREAK, "g");

/** The offset at which each line starts. */
export function lineStarts(text: string): number[] {
  const starts = [0];
  for (const match of text.matchAll(LINE_BREAKS)) starts.push(match.index + match[0].length);
  return starts;
}
