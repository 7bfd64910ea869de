import { LINE_BREAK } from "./lines.ts";
import { printable } from "./printable.ts";

const CONTEXT_LINES = 2;
/** A minified line is clipped to this many characters around the column. */
const WIDTH = 120;

const withoutMark = (text: string): string => text.replace(/^\uFEFF/, "");

/** The 1-based line and column of an offset, as an editor shows them: a byte-order mark takes no column. */
export function locate(source: string, offset: number): { line: number; column: number } {
  const lines = withoutMark(source.slice(0, offset)).split(LINE_BREAK);
  return { line: lines.length, column: lines.at(-1)!.length + 1 };
}

/** The lines up to an offset, with a caret under it. */
export function codeFrame(source: string, offset: number): string {
  const { line, column } = locate(source, offset);
  const first = Math.max(1, line - CONTEXT_LINES);
  const left = column > WIDTH ? column - WIDTH / 2 : 0;
  const shown = withoutMark(source)
    .split(LINE_BREAK, line)
    .slice(first - 1)
    .map((text) => printable(text.slice(left, left + WIDTH)));
  const gutter = (label: number | ""): string => `${String(label).padStart(String(line).length)} |`;
  const rows = shown.map(
    (text, index) => `${first + index === line ? ">" : " "} ${gutter(first + index)} ${text}`,
  );
  const indent = shown
    .at(-1)!
    .slice(0, column - 1 - left)
    .replace(/[^\t]/g, " ");
  return [...rows, `  ${gutter("")} ${indent}^`].map((row) => row.trimEnd()).join("\n");
}
