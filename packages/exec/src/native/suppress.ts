// Suppresses findings with the tool's own comments, so that its reporters, counts and exit code need no help.
import { groupBy } from "@autoviv/compiler";
import type { Finding } from "./findings.ts";
import type { Source } from "./source.ts";
import type { Linter } from "./table.ts";

export interface Comment {
  readonly offset: number;
  readonly text: string;
}

/** One of our comments, also as a diff shows it. Two spaces at its start mean that the space before it is ours. */
export const OUR_COMMENT: RegExp =
  /(?:[ ·](?=\/\*[ ·]{2}))?\/\*[ ·]+(?:oxlint|biome)-[^*\n]+[ ·]autoviv[ ·]\*\//g;

/** The same, or what shows of one where a long line is cut short by "...". */
export const OUR_COMMENT_IN_FRAME: RegExp = new RegExp(
  `${OUR_COMMENT.source}|(?<=│ (?:[-+] )?\\.{3})[\\w/:· -]*\\*/|/\\*[\\w/:· -]*\\*?(?=\\.{3}$)`,
  "g",
);

/** The source with `comments`, and with `mark` for each operator. */
export function render({ text, operators }: Source, comments: readonly Comment[], mark: string): string {
  const edits = [
    ...comments.map(({ offset, text: words }) => ({
      start: offset,
      end: offset,
      // After a slash it would start a line comment.
      text: text[offset - 1] === "/" ? ` /*  ${words} */` : `/* ${words} */`,
    })),
    // A hashbang is one only at the very start.
    ...comments
      .filter(({ offset }) => offset <= 1 && text.startsWith("#!", offset))
      .map(({ offset }) => ({ start: offset, end: offset + 2, text: "//" })),
    ...operators.map((hash) => ({ start: hash, end: hash + 1, text: mark })),
  ].sort((a, b) => a.start - b.start);
  const pieces = edits.map((edit, index) => text.slice(edits[index - 1]?.end, edit.start) + edit.text);
  return pieces.join("") + text.slice(edits.at(-1)?.end);
}

/** Comments that enclose each finding, and so suppress no other. */
export function commentsAround(source: Source, findings: readonly Finding[], linter: Linter): Comment[] {
  return [...groupBy([...findings], ({ rule }) => rule)].flatMap(([rule, ofRule]) => {
    const ranges: { start: number; end: number }[] = [];
    for (const finding of ofRule.sort((a, b) => a.start - b.start)) {
      const last = ranges.at(-1);
      let { end } = finding;
      while (source.text[end] === "#") end++;
      if (last && finding.start <= last.end) last.end = Math.max(last.end, end);
      else ranges.push({ start: finding.start, end });
    }
    return ranges.flatMap(({ start, end }) => [
      { offset: start, text: linter.comments.start(rule) },
      { offset: end, text: linter.comments.end(rule) },
    ]);
  });
}
