// The file's own way of breaking and indenting lines, and of ending statements.
import { anyWithin, ascending, indexFrom, LINE_BREAK, lineStarts, type Range } from "@autoviv/compiler";
import type { Comment, Node } from "@babel/types";
import type { ParsedFile } from "../syntax/parsed-file.ts";
import { usesSemicolons } from "../syntax/semicolons.ts";

/** A comment that speaks of the one line below it. */
const LINE_DIRECTIVE = /@ts-(expect-error|ignore)|disable-next-line|ignore next|(prettier|biome)-ignore/;

/** The most common step from one line's indentation to the next. */
function indentUnitOf(source: string): string {
  const counts = new Map<string, number>();
  let previous = "";
  for (const [indent] of source.matchAll(/^[ \t]*(?=[^\s*])/gm)) {
    const step = indent.startsWith(previous) ? indent.slice(previous.length) : "";
    if (/^(\t| {2,8})$/.test(step)) counts.set(step, (counts.get(step) ?? 0) + 1);
    previous = indent;
  }
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0] ?? "  ";
}

export class Layout {
  readonly lineBreak: string;
  readonly indentUnit: string;
  readonly hasSemicolons: boolean;
  /** Whether the file has `if` statements, and braces on every one. */
  readonly alwaysHasBraces: boolean;
  readonly #file: ParsedFile;
  readonly #lineStarts: number[];
  readonly #indents = new Map<number, string>();
  /** The literals with a line break, whose indentation is data. */
  readonly #tallLiterals: number[];

  constructor(file: ParsedFile) {
    const { source } = file;
    const branches = file.all("IfStatement");
    this.#file = file;
    this.#lineStarts = lineStarts(source);
    this.#tallLiterals = file
      .all("TemplateElement", "StringLiteral", "DirectiveLiteral")
      .filter(({ loc }) => loc!.start.line !== loc!.end.line)
      .map(({ start }) => start!)
      .sort(ascending);
    this.lineBreak = /\r\n?|\n/.exec(source)?.[0] ?? "\n";
    this.indentUnit = indentUnitOf(source);
    this.hasSemicolons = usesSemicolons(file);
    this.alwaysHasBraces =
      branches.length > 0 && branches.every(({ consequent }) => consequent.type === "BlockStatement");
  }

  /** The indentation of the line that `offset` is on. */
  indentAt(offset: number): string {
    const start = this.#lineStart(offset);
    if (!this.#indents.has(start)) {
      const pattern = /[ \t]*/y;
      pattern.lastIndex = start;
      this.#indents.set(start, pattern.exec(this.#file.source)![0]);
    }
    return this.#indents.get(start)!;
  }

  startsLine(offset: number): boolean {
    return this.#lineStart(offset) + this.indentAt(offset).length >= offset;
  }

  /** `text`, which comes from `range`, with its later lines one level further in. */
  indented(text: string, range: Range): string {
    if (anyWithin(this.#tallLiterals, range)) return text;
    return text.replace(/(?:\r\n?|\n)(?=[^\r\n])/g, `$&${this.indentUnit}`);
  }

  /** Where the white space before `offset` starts. */
  spaceBefore(offset: number): number {
    while (/\s/.test(this.#file.source[offset - 1] ?? "")) offset--;
    return offset;
  }

  /** The range of `node`, with a JSDoc cast or a bundler's annotation before it and a `#` after it. */
  rangeOf(node: Node): Range {
    const range = this.#file.range(node);
    const comment = this.#file.commentBefore(range.start);
    const isCast =
      /^\*[^]*@(type|satisfies)\b/.test(comment?.value ?? "") && this.#file.source[range.start] === "(";
    const isAttached = isCast || /^\s*[@#]__PURE__\s*$/.test(comment?.value ?? "");
    return isAttached && comment!.type === "CommentBlock" ? { ...range, start: comment!.start! } : range;
  }

  /** The comments on lines of their own above `offset`, from the nearest upwards. */
  commentsAbove(offset: number): Comment[] {
    const comments: Comment[] = [];
    for (let comment; (comment = this.#file.commentBefore(offset)) && this.startsLine(comment.start!);) {
      comments.push(comment);
      offset = comment.start!;
    }
    return comments;
  }

  hasLineDirective(offset: number): boolean {
    const lineStart = this.#lineStart(offset);
    return this.commentsAbove(lineStart).some(({ value }) => LINE_DIRECTIVE.test(value));
  }

  isOneLine({ start, end }: Range): boolean {
    return !LINE_BREAK.test(this.#file.source.slice(start, end));
  }

  #lineStart(offset: number): number {
    return this.#lineStarts[indexFrom(this.#lineStarts, offset + 1) - 1]!;
  }
}
