// Check text fails on purpose in places, which would use up a `@ts-expect-error`, and it does not keep a site's lines.
// So a directive that bears on a site is hidden from the checker, and applied after the diagnostics are reviewed.
import type { Range } from "@autoviv/compiler";
import type { Comment } from "@babel/types";

/** Its range is that of the comment. */
export interface Directive extends Range {
  readonly expectsError: boolean;
  /** The lines whose diagnostics it suppresses. */
  readonly governs: Range;
}

/** TypeScript reads only the last line of a comment. */
const DIRECTIVE = /(?:^|\n)\s*[/*]*\s*@ts-(expect-error|ignore).*$/;
/** The rest of a line, any blank lines or line comments, and one more line. */
const GOVERNED = /(.*(?:\r\n|[^]))(?:\s*\/\/.*)*\s*.*/y;

export function findDirectives(
  source: string,
  comments: readonly Comment[],
  sites: readonly Range[],
): Directive[] {
  return comments.flatMap((comment) => {
    const kind = comment.value.includes("@ts-") && DIRECTIVE.exec(comment.value)?.[1];
    if (!kind) return [];
    const [start, end] = [comment.start!, comment.end!];
    const lines = new RegExp(GOVERNED);
    lines.lastIndex = end;
    const [all = "", rest = ""] = lines.exec(source) ?? [];
    const governs = { start: end + rest.length, end: end + all.length };
    const bearsOnSite = sites.some((site) => site.start <= governs.end && site.end >= governs.start);
    return bearsOnSite ? [{ start, end, governs, expectsError: kind === "expect-error" }] : [];
  });
}

/** The text, at the same length, with these directives turned into plain comments. */
export function hideDirectives(text: string, directives: readonly Directive[]): string {
  let hidden = "";
  for (const { start, end } of directives) {
    hidden += text.slice(hidden.length, start) + text.slice(start, end).replaceAll("@ts-", " ts-");
  }
  return hidden + text.slice(hidden.length);
}

/** The last `@ts-check` or `@ts-nocheck` before the first token. */
export function findCheckPragma(comments: readonly Comment[], firstToken: number): boolean | undefined {
  const pragmas = comments
    .filter((comment) => comment.type === "CommentLine" && comment.start! < firstToken)
    .map((comment) => /^\/?\s*@ts-(no)?check(?![^\s:])/i.exec(comment.value));
  const last = pragmas.findLast(Boolean);
  return last ? !last[1] : undefined;
}
