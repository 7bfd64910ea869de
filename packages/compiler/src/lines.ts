/** The line breaks that JavaScript engines count. */
export const LINE_BREAK: RegExp = /\r\n|[\n\r\u2028\u2029]/;
const LINE_BREAKS = new RegExp(LINE_BREAK, "g");

/** The offset at which each line starts. */
export function lineStarts(text: string): number[] {
  const starts = [0];
  // Unlike `matchAll`, this makes no object for each line.
  for (LINE_BREAKS.lastIndex = 0; LINE_BREAKS.test(text);) starts.push(LINE_BREAKS.lastIndex);
  return starts;
}
