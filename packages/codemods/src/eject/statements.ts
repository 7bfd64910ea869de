// Puts a site's steps before the statement that hosts them, with braces where that needs a block.
import { closest, isClassField, LINE_BREAK, namesIn, parentOf, type Range, slotOf } from "@autoviv/compiler";
import type { Comment, Node, SwitchCase } from "@babel/types";
import type { ParsedFile } from "../syntax/parsed-file.ts";
import { contains } from "../syntax/patterns.ts";
import { contentEnd, CONTINUES_A_LINE, guardFor, nextToken, visibleEnd } from "../syntax/semicolons.ts";
import type { Step } from "./code.ts";
import { isFieldValue, isInList } from "./hoisting.ts";
import type { FileContext } from "./site-writer.ts";

/** An `if` that would be longer than this gets braces and lines. */
const LINE_WIDTH = 90;

export interface Hosting {
  readonly host: Node;
  readonly steps: readonly Step[];
  /** The steps do all that the host did. */
  readonly replacesHost: boolean;
  /** Comments from within the site, which go above the steps. */
  readonly comments: readonly Comment[];
}

const isExpression = ({ type }: Node): boolean => !/(Statement|Declaration)$/.test(type);
const continuesLine = (text: string): boolean => CONTINUES_A_LINE.test(nextToken(text, 0).token);

/** Whether an `if` here would continue a run of `else if`, and take no other `else` for its own. */
const isLastElse = (host: Node): boolean =>
  slotOf(host) === "alternate" && isInList(closest(host, (node) => slotOf(node) !== "alternate")!);

/** Whether another case uses what this one declares, which braces would take away from it. */
function sharesVariables(file: ParsedFile, list: SwitchCase): boolean {
  return list.consequent.some((statement) => {
    if (statement.type !== "VariableDeclaration") return statement.type.endsWith("Declaration");
    const names = statement.kind === "var" ? [] : statement.declarations.flatMap(({ id }) => namesIn(id));
    const uses = names.flatMap((name) => file.bindings.referencesOf(name));
    return statement.kind.includes("using") || uses.some((use) => !contains(list, use));
  });
}

export class StatementWriter {
  readonly #context: FileContext;
  /** The cases that have been given a variable. */
  readonly #cases = new Set<SwitchCase>();

  constructor(context: FileContext) {
    this.#context = context;
  }

  /** Call this once every site within the host has been written. */
  finish(hosting: Hosting): void {
    const { host, steps, comments, replacesHost } = hosting;
    const isOneStatement =
      steps.length === Number(replacesHost) && steps.every((step) => typeof step === "string");
    const isElseIf = steps.length === 1 && replacesHost && isLastElse(host);
    if (isInList(host) || ((isOneStatement || isElseIf) && comments.length === 0 && !isExpression(host)))
      this.#inPlace(hosting);
    else this.#inBlock(hosting);
  }

  /** Gives a block to each case within `range` that now declares a variable. */
  finishCases(isDone: (node: Node) => boolean): void {
    const { draft, file, layout } = this.#context;
    for (const node of [...this.#cases].filter(isDone).sort((a, b) => a.end! - b.end!)) {
      this.#cases.delete(node);
      const [first, last] = [node.consequent[0]!, node.consequent.at(-1)!];
      let colon = node.test ? file.range(node.test).end : node.start! + "default".length;
      colon += nextToken(file.source, colon).gap.length + 1;
      let end = visibleEnd(file, last);
      const [trailing] = file.commentsIn({ start: end, end: end + nextToken(file.source, end).gap.length });
      if (trailing && layout.isOneLine({ start: end, end: trailing.start! })) end = trailing.end!;
      const isOneLine = layout.isOneLine({ start: colon, end: first.start! }) && end !== trailing?.end;
      const close = isOneLine ? " }" : `${layout.lineBreak}${layout.indentAt(node.start!)}}`;
      draft.replace({ start: colon, end }, ` {${draft.text({ start: colon, end })}${close}`);
    }
  }

  #inPlace(hosting: Hosting): void {
    const { host, steps } = hosting;
    const { draft, file, layout } = this.#context;
    const range = this.#rangeOf(host);
    const guardStart = range.start - Number(file.source[range.start - 1] === ";");
    const newLine = layout.lineBreak + layout.indentAt(range.start);
    const text = this.#print(hosting, range, layout.startsLine(guardStart) ? newLine : undefined, newLine);
    const guard = isInList(host) ? guardFor(file, host, text) : undefined;
    draft.replace(
      { ...range, start: guard === "remove" ? guardStart : range.start },
      guard === "add" ? `;${text}` : text,
    );

    const list = parentOf(host)!;
    const declares = steps.some((step) => typeof step === "string" && /^(const|let) /.test(step));
    if (declares && list.type === "SwitchCase" && !file.remember(list, () => sharesVariables(file, list)))
      this.#cases.add(list);
  }

  /**
   *     for (const w of words) counts#[w]++;  →  for (const w of words) {
   *                                                counts ??= new Map();
   *                                                counts.set(w, (counts.get(w) ?? 0) + 1);
   *                                              }
   */
  #inBlock(hosting: Hosting): void {
    const { host } = hosting;
    const { draft, file, layout } = this.#context;
    const parent = parentOf(host)!;
    const range = this.#rangeOf(host);
    // The brace goes up to the line of the `)` or `=>`, above any comments.
    let top = range.start;
    for (let comment; (comment = file.commentBefore(top));) top = comment.start!;
    const start = layout.spaceBefore(top);
    const outside = layout.lineBreak + layout.indentAt(start - 1);
    const inside = outside + layout.indentUnit;
    const isIndented = layout.startsLine(range.start);
    const body = this.#print(
      hosting,
      range,
      isIndented ? layout.lineBreak + layout.indentAt(range.start) : outside,
    );
    const lead = top < range.start ? file.source.slice(start, range.start) : inside;

    let { end } = range;
    const { gap, token } = nextToken(file.source, end);
    const [comment] = isExpression(host) ? [] : file.commentsIn({ start: end, end: end + gap.length });
    const trailing =
      comment && layout.isOneLine({ start: end, end: comment.start! })
        ? file.source.slice(end, comment.end!)
        : "";
    end += trailing.length;
    const space = slotOf(host) === "consequent" && /^\s*(?=else\b)/.exec(file.source.slice(end, parent.end!));
    if (space) end += space[0].length;

    const [open, close] = isFieldValue(host) ? ["(() => {", "})()"] : ["{", "}"];
    const endsField = isClassField(parent) && token !== ";";
    const text = ` ${open}${lead}${isIndented ? body : layout.indented(body, range)}${trailing}${outside}${close}`;
    // Where a `;` starts the next line, it was the end of this statement. After a block it would part an `else`.
    const isGuarded = !isExpression(host) && range.end < host.end!;
    const rest =
      isGuarded && !trailing && slotOf(host) === "consequent" && "alternate" in parent && parent.alternate;
    draft.replace({ start, end: rest ? host.end! : end }, text + (space ? " " : endsField ? ";" : ""));
  }

  #rangeOf(host: Node): Range {
    const { file, layout } = this.#context;
    const range = layout.rangeOf(host);
    if (isExpression(host)) return range;
    // A comment that documents a declaration stays with it.
    const doc = host.type.endsWith("Declaration") ? file.commentBefore(host.start!) : undefined;
    const isDoc =
      doc?.type === "CommentBlock" &&
      doc.value.startsWith("*") &&
      host.loc!.start.line - doc.loc!.end.line <= 1;
    return { start: isDoc ? doc.start! : range.start, end: visibleEnd(file, host) };
  }

  /** With no `newLine`, the statements share the line that the host is on. */
  #print(
    { host, steps, comments, replacesHost }: Hosting,
    range: Range,
    newLine: string | undefined,
    afterComment: string = newLine!,
  ): string {
    const { draft, file, layout } = this.#context;
    const isTerminated = !isExpression(host) && contentEnd(file, host) < range.end;
    const takesSemicolon = /^(Expression|Return|Throw)Statement$|^VariableDeclaration$/.test(host.type);
    const isLastInLine = nextToken(file.source, range.end).token === "}" && !newLine;
    const semicolon =
      (takesSemicolon && !isLastInLine ? isTerminated : layout.hasSemicolons) || !newLine ? ";" : "";
    const join = (statements: readonly string[], separator: string): string =>
      statements
        .map((each, index) => (index > 0 && !semicolon && continuesLine(each) ? `;${each}` : each))
        .join(separator);

    const statements = steps.map((step) => {
      if (typeof step === "string") return step + semicolon;
      const body = step.body.map((each) => each + semicolon);
      const short = `if (${step.test}) ${body[0]}`;
      if (!newLine) return body.length === 1 ? short : `if (${step.test}) { ${body.join(" ")} }`;
      const fits = newLine.length + short.length <= LINE_WIDTH && !LINE_BREAK.test(short);
      if (body.length === 1 && fits && !layout.alwaysHasBraces) return short;
      const inside = newLine + layout.indentUnit;
      return `if (${step.test}) {${inside}${join(
        body.map((each) => layout.indented(each, range)),
        inside,
      )}${newLine}}`;
    });
    const own = draft.text(range);
    if (!replacesHost) statements.push(isExpression(host) ? this.#result(host, own) + semicolon : own);
    else if (
      !semicolon &&
      isInList(host) &&
      continuesLine(
        file.source.slice(range.end, range.end + nextToken(file.source, range.end).gap.length + 1),
      )
    )
      statements.push(`${statements.pop()};`);
    const above = comments.map(({ start, end }) => file.source.slice(start!, end!) + afterComment);
    return above.join("") + join(statements, newLine ?? " ");
  }

  /** The last statement of the block that takes the place of an expression. */
  #result(host: Node, text: string): string {
    const { file, layout } = this.#context;
    const hasSpareParentheses =
      host.type === "ParenthesizedExpression" &&
      layout.rangeOf(host).start === host.start &&
      file.range(host).end === host.end &&
      /^\([^\s/][^]*[^\s]\)$/.test(text) &&
      file.commentsIn(file.range(host)).length === 0;
    const bare = hasSpareParentheses ? text.slice(1, -1) : text;
    // A line break in a comment would end the `return`.
    return LINE_BREAK.test(nextToken(bare, 0).gap) ? `return (${bare})` : `return ${bare}`;
  }
}
