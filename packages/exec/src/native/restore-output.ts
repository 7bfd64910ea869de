// Takes our comments and stand-ins out of a tool's output. Every reporter names a file before the positions in it,
// and a line before its columns, so one scan serves them all.
import { stripVTControlCharacters } from "node:util";
import { type FileNames, NAME_END } from "./file-names.ts";
import type { ShownFile } from "./shown-file.ts";
import { OUR_COMMENT, OUR_COMMENT_IN_FRAME } from "./suppress.ts";

const CODE_LINE = /^[\s>]*\d[\d ]* [│|]/;
/** Under a line of code, it points into that. */
const POINTER_LINE = /^\s+[:·│]/;

const TOKEN = new RegExp(
  [
    String.raw`(?<![\w.])(?<name>${NAME_END.source})`,
    String.raw`(?<="offset": ?)(?<offset>\d+),(?<lengthKey>\s*"length": ?)(?<length>\d+)`,
    String.raw`(?<=\b(?<lineKind>start|end|)[lL]ine(?:": ?|="?| ))(?<line>\d+)`,
    String.raw`(?<=\b(?<columnKind>start|end|)[cC]ol(?:umn)?(?:": ?|="?| ))(?<column>\d+)`,
    String.raw`(?<=[:\s])(?<pairLine>\d+):(?<pairColumn>\d+)\b(?<gap> {2,})?`,
  ].join("|"),
  "g",
);

export function restoreOutput(
  output: string,
  names: FileNames,
  shown: ReadonlyMap<string, ShownFile>,
): string {
  let file: ShownFile | undefined;
  const lines: Record<string, number> = {};
  /** Where comments were in the last line of code, last first. */
  let cuts: RegExpExecArray[] = [];

  function restoreToken(text: string, match: RegExpExecArray): string {
    const { name, offset, lengthKey, length, lineKind, line, columnKind, column, pairLine, pairColumn, gap } =
      match.groups!;
    const path = name && names.before(text, match.index + name.length, name);
    if (path) file = shown.get(path);
    if (line) lines[lineKind!] = Number(line);
    if (!file || name || line) return match[0];
    if (column)
      return `${file.column({ line: lines[columnKind!] ?? lines[""] ?? 1, column: Number(column) })}`;
    if (offset) {
      const start = file.byteOffset(Number(offset));
      return `${start},${lengthKey}${file.byteOffset(Number(offset) + Number(length)) - start}`;
    }
    const pair = `${pairLine}:${file.column({ line: Number(pairLine), column: Number(pairColumn) })}`;
    return gap ? pair.padEnd(match[0].length) : pair;
  }

  function restoreText(text: string): string {
    let [restored, copied] = ["", 0];
    for (const match of text.matchAll(TOKEN)) {
      const before = text.slice(copied, match.index);
      restored += before + restoreToken(text, match);
      copied = match.index + match[0].length;
    }
    return (restored + text.slice(copied)).replace(OUR_COMMENT, "");
  }

  function restoreLine(text: string, index: number, all: readonly string[]): string {
    // In JSON with sorted keys, the line comes right after its column.
    const lineBelow = /"column": \d+,$/.test(text) && /^\s*"line": (\d+)/.exec(all[index + 1] ?? "");
    if (lineBelow) lines[""] = Number(lineBelow[1]);
    const plain = stripVTControlCharacters(text);
    let restore = restoreText;
    if (CODE_LINE.test(plain)) {
      cuts = [...plain.matchAll(OUR_COMMENT_IN_FRAME)].reverse();
      restore = (line) => file?.code(line.replace(OUR_COMMENT_IN_FRAME, "")) ?? line;
    } else if (POINTER_LINE.test(plain)) {
      restore = (line) => cuts.reduce(cutFromPointer, line);
    }
    if (plain === text) return restore(text);
    // Colours stay unless they are in the way.
    const [colored, expected] = [restore(text), restore(plain)];
    return stripVTControlCharacters(colored) === expected ? colored : expected;
  }

  return output.split("\n").map(restoreLine).join("\n");
}

/** A label that runs on under the comment stays whole. */
function cutFromPointer(line: string, { index, 0: { length } }: RegExpExecArray): string {
  const isFiller = /^[\s^─━|┬-]*$/.test(line.slice(index, index + length));
  return isFiller && !/\w/.test(line.slice(0, index))
    ? line.slice(0, index) + line.slice(index + length)
    : line;
}

/** The output in parts, each from a line that is not indented to the next, with that line as plain text. */
export function sectionsOf(output: string): { readonly heading: string; text: string }[] {
  const sections: { heading: string; text: string }[] = [];
  for (const line of output.split(/(?<=\n)/)) {
    const heading = stripVTControlCharacters(line);
    if (sections.length === 0 || /^\S/.test(heading)) sections.push({ heading, text: line });
    else sections.at(-1)!.text += line;
  }
  return sections;
}
