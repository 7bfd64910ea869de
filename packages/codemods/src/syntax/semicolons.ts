// Keeps statements apart, in the file's own style.
import { isOpenEnded, LINE_BREAK, previousStatement } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import type { ParsedFile } from "./parsed-file.ts";

export const CONTINUES_A_LINE: RegExp = /^[([`+\-/*<]/;

/** The white space and comments from `offset` on, and the first character after them. */
export function nextToken(text: string, offset: number): { gap: string; token: string } {
  const pattern = /((?:\s|\/\/.*|\/\*[^]*?\*\/)*)(.?)/y;
  pattern.lastIndex = offset;
  const [, gap, token] = pattern.exec(text)!;
  return { gap: gap!, token: token! };
}

export const lineStart = (source: string, offset: number): number => {
  while (offset > 0 && !LINE_BREAK.test(source[offset - 1]!)) offset--;
  return offset;
};

/** Whether the `;` at `offset` is the kind that starts a line, as in `;[a, b].forEach(f)`. */
function isGuard(source: string, offset: number): boolean {
  if (source[offset] !== ";") return false;
  while (source[offset - 1] === " " || source[offset - 1] === "\t") offset--;
  return offset === 0 || LINE_BREAK.test(source[offset - 1]!);
}

/** Where a statement ends to the eye: a `;` that starts the next line belongs to that line. */
export function visibleEnd(tree: ParsedFile, statement: Node): number {
  let { end } = tree.range(statement);
  if (!isGuard(tree.source, end - 1)) return end;
  end--;
  for (let comment; (comment = tree.commentBefore(end));) end = comment.start!;
  while (/\s/.test(tree.source[end - 1] ?? "")) end--;
  return end;
}

/** The end of a statement without its semicolon. */
export function contentEnd(tree: ParsedFile, statement: Node): number {
  const end = visibleEnd(tree, statement);
  return tree.source[end - 1] === ";" ? end - 1 : end;
}

export function usesSemicolons(tree: ParsedFile): boolean {
  const statements = tree.all("ExpressionStatement", "ReturnStatement");
  const terminated = statements.filter(
    ({ end }) => tree.source[end! - 1] === ";" && !isGuard(tree.source, end! - 1),
  );
  return terminated.length * 2 >= statements.length;
}

/** The `;` that new text at the start of `statement` needs in front, or that it no longer needs. */
export function guardFor(tree: ParsedFile, statement: Node, text: string): "add" | "remove" | undefined {
  const previous = previousStatement(statement);
  if (!previous) return undefined;
  const hasGuard = isGuard(tree.source, statement.start! - 1);
  if (!CONTINUES_A_LINE.test(nextToken(text, 0).token)) {
    // After `if (x)` or `while (x)`, the semicolon is the body.
    const isBody = (empty: Node): boolean => empty.end === statement.start && empty !== previous;
    return hasGuard && !tree.all("EmptyStatement").some(isBody) ? "remove" : undefined;
  }
  if (tree.source[previous.end! - 1] === ";") return undefined;
  // A block before it may be about to become a statement with no semicolon.
  return isOpenEnded(previous, tree.source) || !tree.once(usesSemicolons) ? "add" : undefined;
}
