// Prints a readable plan. Unlike the compiler's output, it adds and removes lines.
import {
  endsBeforeBracketLine,
  isOpenEnded,
  keyOfRange,
  LINE_BREAK,
  parentOf,
  Precedence,
  previousStatement,
  type Analysis,
  type Rewrite,
  type Template,
} from "@autoviv/compiler";
import { PlanPrinter, SourceCursor, statementEdits, type StatementEdit } from "@autoviv/compiler/extend";
import type { Layout } from "./layout.ts";
import type { ReadableBuilder } from "./readable-builder.ts";
import type { ReadablePlan } from "./readable-plan.ts";

/** Keeps a line break of replaced text only where it ends a comment. */
class ReflowingCursor extends SourceCursor {
  readonly #lineCommentEnds: Set<number>;
  readonly #layout: Layout;
  /** The line break and indentation after such a comment. */
  newLine: string | undefined;

  constructor(analysis: Analysis, layout: Layout) {
    super(analysis);
    this.#layout = layout;
    this.#lineCommentEnds = new Set(
      analysis.ast!.comments?.flatMap(({ type, end }) => (type === "CommentLine" ? [end!] : [])),
    );
  }

  protected override passOver(end: number): void {
    if (this.#lineCommentEnds.has(this.offset))
      this.generate(this.newLine ?? this.#layout.newLine(this.offset), this.offset);
    this.jumpTo(end);
  }
}

/** Gives each added statement a line of its own, and takes the line of a dropped one away. */
function onOwnLine(edit: StatementEdit, source: string, layout: Layout): StatementEdit {
  if (!layout.startsLine(edit.start) || edit.closes !== undefined) return edit;
  if (edit.start === edit.end && edit.text.endsWith("; ")) {
    const head =
      layout.hasLineDirective(edit.start) || !edit.text.startsWith("import")
        ? layout.headOf(edit.start)
        : edit.start;
    return { start: head, end: head, text: edit.text.trimEnd() + layout.newLine(edit.start) };
  }
  const isStatement =
    edit.text === "" && /^(import|const|let|var)\b/.test(source.slice(edit.start, edit.end));
  const rest = source.slice(edit.end, edit.end + 200);
  const blank = new RegExp(`^[ \\t]*(?:${LINE_BREAK.source})${edit.start === 0 ? "\\s*" : "[ \\t]*"}`).exec(
    rest,
  )?.[0];
  return isStatement && blank ? { ...edit, end: edit.end + blank.length } : edit;
}

export class ReadablePrinter extends PlanPrinter {
  readonly #readable: ReadablePlan;
  readonly #cursor: ReflowingCursor;

  constructor(readable: ReadablePlan) {
    const { analysis, plan, layout } = readable;
    const edits = statementEdits(plan, analysis).map((edit) => onOwnLine(edit, analysis.source, layout));
    const cursor = new ReflowingCursor(analysis, layout);
    super(analysis, plan, edits, cursor);
    this.#readable = readable;
    this.#cursor = cursor;
  }

  protected override printInSource(rewrite: Rewrite): void {
    const builder = this.#readable.builders.get(keyOfRange(rewrite))!;
    const { template } = rewrite;
    if (!builder.host || (template.kind !== "sequence" && template.kind !== "logical"))
      return super.printInSource(rewrite);

    const { analysis, layout } = this.#readable;
    const { host, replacesHost } = builder;
    const steps = template.kind === "sequence" ? [...template.expressions] : [template];
    const isWholeStatement =
      replacesHost || (parentOf(builder.node) === host && host.type === "ExpressionStatement");
    // What is left of `x#;` is a name.
    if (isWholeStatement && builder.site.use === "create" && steps.at(-1)!.kind !== "logical") steps.pop();
    const last = steps.pop()!;
    // A comment on a declaration documents it. On any other statement it heads the steps too.
    const head = Math.max(
      this.cursor.offset,
      host.type.endsWith("Declaration") ? layout.headOf(host.start!) : host.start!,
    );
    const hasSemicolons = !isOpenEnded(host, analysis.blanked);
    const previous = previousStatement(host);
    const newLine = layout.newLine(host.start!);

    this.cursor.copyTo(head);
    this.cursor.jumpTo(replacesHost ? head : rewrite.start);
    if (previous && isOpenEnded(previous, analysis.blanked)) this.cursor.guardStatementStart();
    for (const step of steps) {
      this.#printStep(step, builder, newLine);
      this.cursor.generate((hasSemicolons ? ";" : "") + newLine, rewrite.start);
      if (!hasSemicolons) this.cursor.guardStatementStart();
    }
    if (replacesHost) {
      this.#printStep(last, builder, newLine);
      return this.cursor.skipTo((host as { expression: { end: number } }).expression.end);
    }
    if (isWholeStatement && last.kind === "logical") return this.#printAsIf(last, rewrite);
    this.cursor.repeat(head, rewrite.start);
    super.printInSource({ ...rewrite, template: last });
  }

  /** `m.get(k) ?? m.set(k, v);`  →  `if (m.get(k) == null) m.set(k, v);` */
  #printAsIf(
    { operator, left, right }: Template & { left: Template; operator: string; right: Template },
    { start, end }: Rewrite,
  ): void {
    this.cursor.generate(operator === "||" ? "if (!" : "if (", start);
    this.templates.print(left, Precedence.unary, start);
    this.cursor.generate(operator === "??" ? " == null) " : ") ", start);
    this.templates.print(right, Precedence.assignment, start);
    this.cursor.skipTo(end);
    // `m#[k] ??= () => {}` ends before a line that starts with a bracket, and a call would not.
    const { analysis, builders } = this.#readable;
    if (endsBeforeBracketLine(builders.get(keyOfRange({ start, end }))!.node, analysis.blanked))
      this.cursor.generate(";", start);
  }

  #printStep(step: Template, { keywords, node }: ReadableBuilder, newLine: string): void {
    this.#cursor.newLine = newLine;
    this.templates.skipToStep(step);
    this.#cursor.newLine = undefined;
    const keyword =
      step.kind === "assign" && step.left.kind === "name" ? keywords.get(step.left.name) : undefined;
    if (keyword) this.cursor.generate(`${keyword} `, node.start!);
    this.templates.print(step, Precedence.assignment, node.start!);
  }
}
