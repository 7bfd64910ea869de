// Fills a plan with the user's text. Every line stays on its line.
import type { Node } from "@babel/types";
import type { Analysis } from "../analysis.ts";
import { LINE_BREAK } from "../lines.ts";
import { holesOf } from "../plan/holes.ts";
import type { Hole, Plan, Range, Rewrite } from "../plan/plan.ts";
import { Precedence } from "../plan/precedence.ts";
import { closest, parentOf, slotOf } from "../syntax/nodes.ts";
import { isTypeScript } from "../syntax/is-typescript.ts";
import type { Output } from "./output.ts";
import { precedenceOfTemplate, TemplatePrinter } from "./print-template.ts";
import { SourceCursor } from "./source-cursor.ts";
import { statementEdits, type StatementEdit } from "./statement-edits.ts";
import {
  endsBeforeBracketLine,
  followsAngleBrackets,
  mayReadAsParameters,
  needsOwnParentheses,
  requiredPrecedence,
  startsAfterOpenLine,
} from "./surroundings.ts";

export const keyOfRange = ({ start, end }: Range): string => `${start}:${end}`;

export function printPlan(analysis: Analysis, plan: Plan): Output {
  return new PlanPrinter(analysis, plan).print();
}

class PlanPrinter {
  readonly #text: string;
  readonly #filename: string;
  readonly #cursor: SourceCursor;
  readonly #templates: TemplatePrinter;
  readonly #nodes: Map<string, Node>;
  /** What is still to be printed, last first. */
  readonly #rewrites: Rewrite[];
  readonly #edits: StatementEdit[];
  /** The rewrites being printed, innermost last. */
  readonly #open: Rewrite[] = [];
  #lastInsertion = -1;

  constructor(analysis: Analysis, plan: Plan) {
    this.#text = analysis.blanked;
    this.#filename = analysis.options.filename ?? "";
    this.#cursor = new SourceCursor(analysis);
    this.#templates = new TemplatePrinter(analysis.source, this.#cursor, (hole, required) =>
      this.#fill(hole, required),
    );
    this.#nodes = new Map(analysis.sites.map(({ node }) => [keyOfRange(node as Range), node]));
    this.#rewrites = plan.rewrites.toReversed();
    this.#edits = statementEdits(plan, analysis).reverse();
  }

  print(): Output {
    this.#printRange({ start: 0, end: this.#text.length });
    return this.#cursor.finish();
  }

  /** Copies the source to the end of `range`, with the rewrites and edits in it. */
  #printRange(range: Range): void {
    for (;;) {
      const rewrite = this.#rewrites.at(-1);
      const edit = this.#edits.at(-1);
      const hasRewrite = rewrite !== undefined && rewrite.end <= range.end;
      const hasEdit =
        edit !== undefined &&
        (edit.closes === undefined
          ? edit.start < range.end
          : edit.end <= range.end && edit.closes > range.start);
      if (hasEdit && !(hasRewrite && rewrite.start < edit.start)) this.#printEdit(this.#edits.pop()!);
      else if (hasRewrite) this.#printInSource(this.#rewrites.pop()!);
      else return this.#cursor.copyTo(range.end);
    }
  }

  #printEdit({ start, end, text }: StatementEdit): void {
    this.#cursor.copyTo(start);
    this.#cursor.generate(text, start);
    this.#cursor.skipTo(end);
    if (start === end) this.#lastInsertion = start;
  }

  #fill(hole: Hole, required: Precedence): void {
    const rewrite = this.#rewrites.at(-1);
    if (rewrite?.start === hole.start && rewrite.end === hole.end) {
      this.#cursor.skipTo(hole.start);
      return this.#printRewrite(this.#rewrites.pop()!, required, false);
    }
    const parenthesize = hole.precedence < required;
    if (parenthesize) this.#cursor.generate("(", hole.start);
    this.#cursor.skipTo(hole.start);
    // A name that cannot change may be used after steps that follow it in the source.
    if (this.#cursor.offset > hole.start) this.#cursor.repeat(hole.start, hole.end);
    else this.#printRange(hole);
    if (parenthesize) this.#cursor.generate(")", hole.start);
  }

  /** Prints a rewrite whose neighbours are the user's own text. */
  #printInSource(rewrite: Rewrite): void {
    const node = this.#nodes.get(keyOfRange(rewrite))!;
    const outer = this.#open.at(-1);
    const cursor = this.#cursor;
    cursor.copyTo(rewrite.start);

    const isFirstText = outer?.start !== rewrite.start && this.#lastInsertion !== rewrite.start;
    if (isFirstText && startsAfterOpenLine(node, this.#text)) cursor.guardStatementStart();

    if (!/\.([cm]?js|jsx)$/i.test(this.#filename) && followsAngleBrackets(node, this.#text)) {
      cursor.generate("[", rewrite.start);
      this.#printRewrite(rewrite, Precedence.assignment, false);
      cursor.generate(isTypeScript(this.#filename) ? "].pop()!" : "].pop()", rewrite.start);
    } else {
      this.#printRewrite(rewrite, requiredPrecedence(node), needsOwnParentheses(node));
    }

    // An arrow body that is about to be closed cannot be continued by `(` either.
    const endsLast = outer?.end !== rewrite.end && this.#edits.at(-1)?.start !== rewrite.end;
    if (endsLast && endsBeforeBracketLine(node, this.#text)) cursor.generate(";", rewrite.start);
  }

  #printRewrite(rewrite: Rewrite, required: Precedence, alwaysParenthesize: boolean): void {
    const { template, start, end } = rewrite;
    const cursor = this.#cursor;
    const isStatement = this.#isListedStatement(rewrite);
    // A line break at either end of the output could end a `return`, or part it from a following `as`.
    const parenthesize =
      alwaysParenthesize ||
      precedenceOfTemplate(template) < required ||
      (!isStatement && this.#movesLineBreakToEdge(rewrite));

    const depth = Number(parenthesize) + Number(this.#looksLikeParameters(rewrite, parenthesize));

    this.#open.push(rewrite);
    cursor.generate("(".repeat(depth), start);
    if (template.kind === "sequence" && isStatement)
      this.#templates.printSteps(template.expressions, "; ", start);
    else this.#templates.print(template, Precedence.sequence, start);
    cursor.skipTo(end);
    cursor.generate(")".repeat(depth), start);
    this.#open.pop();
  }

  /** A second pair of parentheses cannot be misread:  `c ? (_key = f(), …) : x => x`  →  `c ? ((_key = f(), …)) : …` */
  #looksLikeParameters(rewrite: Rewrite, parenthesize: boolean): boolean {
    const { template } = rewrite;
    const first = template.kind === "sequence" ? template.expressions[0]! : template;
    if (first.kind !== "assign" || first.operator !== "=") return false;
    const node = this.#nodes.get(keyOfRange(rewrite))!;
    const list = closest(node, (child) => parentOf(child)!.type !== "SequenceExpression")!;
    const isInParentheses = parenthesize || parentOf(list)!.type === "ParenthesizedExpression";
    return isInParentheses && mayReadAsParameters(node, this.#text);
  }

  /** Whether the rewrite is a whole statement that could be several. */
  #isListedStatement(rewrite: Rewrite): boolean {
    const statement = parentOf(this.#nodes.get(keyOfRange(rewrite))!)!;
    if (statement.type !== "ExpressionStatement") return false;
    return Array.isArray(parentOf(statement)![slotOf(statement) as keyof Node]);
  }

  #movesLineBreakToEdge({ template, start, end }: Rewrite): boolean {
    if (!this.#cursor.hasLineBreakBefore(end)) return false;
    const holes = holesOf(template).filter(({ copy }) => !copy);
    const before = this.#text.slice(start, holes[0]?.start ?? end);
    return LINE_BREAK.test(before) || LINE_BREAK.test(this.#text.slice(holes.at(-1)?.end ?? start, end));
  }
}
