// Prints a template as text, with parentheses only where they are needed.
import { firstAnchor } from "../plan/holes.ts";
import type { Hole, Template, Wrapped } from "../plan/plan.ts";
import { Precedence } from "../plan/precedence.ts";
import type { SourceCursor } from "./source-cursor.ts";

export function precedenceOfTemplate(template: Template): Precedence {
  switch (template.kind) {
    case "hole":
    case "wrapped":
      return template.precedence;
    case "sequence":
      return Precedence.sequence;
    case "assign":
    case "arrow":
    case "spread":
      return Precedence.assignment;
    case "conditional":
    case "logical":
    case "binary":
    case "unary":
      return Precedence[template.kind];
    case "update":
      return Precedence.unary;
    default:
      return Precedence.call;
  }
}

export class TemplatePrinter {
  readonly #source: string;
  readonly #cursor: SourceCursor;
  readonly #fillHole: (hole: Hole, required: Precedence) => void;

  /** `fillHole` prints the user's expression, and the rewrites within it, at the required precedence. */
  constructor(source: string, cursor: SourceCursor, fillHole: (hole: Hole, required: Precedence) => void) {
    this.#source = source;
    this.#cursor = cursor;
    this.#fillHole = fillHole;
  }

  /** `cause` is the source offset that generated text maps to. */
  print(template: Template, required: Precedence, outerCause: number): void {
    const cause = template.at ?? outerCause;
    if (template.kind === "hole" && !template.copy) return this.#fillHole(template, required);
    const parenthesize = precedenceOfTemplate(template) < required;
    if (parenthesize) this.#cursor.generate("(", cause);
    this.#printBare(template, cause);
    if (parenthesize) this.#cursor.generate(")", cause);
  }

  /** Line breaks and comments from the source go between the steps where they can. */
  printSteps(steps: readonly Template[], separator: string, cause: number): void {
    steps.forEach((step, index) => {
      if (index > 0) {
        this.#cursor.generate(separator, cause);
        this.#skipToStep(step);
      }
      this.print(step, Precedence.assignment, cause);
    });
  }

  #skipToStep(step: Template): void {
    const anchor = firstAnchor(step, this.#cursor.offset);
    if (anchor !== Infinity) this.#cursor.skipTo(anchor);
  }

  #printBare(template: Template, cause: number): void {
    const text = (text: string, at: number = cause): void => this.#cursor.generate(text, at);
    const part = (part: Template, required: Precedence = Precedence.assignment): void =>
      this.print(part, required, cause);
    const list = (open: string, parts: readonly Template[], close: string, at: number = cause): void => {
      text(open, at);
      parts.forEach((item, index) => (text(index > 0 ? ", " : ""), part(item)));
      text(close);
    };

    switch (template.kind) {
      case "hole":
        return this.#cursor.repeat(template.start, template.end);
      case "wrapped":
        return this.#printWrapped(template, cause);
      case "name":
        return text(template.name);
      case "this":
        return text("this");
      case "literal":
        return text(
          JSON.stringify(template.value).replace(
            /[\u2028\u2029]/g,
            (c) => `\\u${c.charCodeAt(0).toString(16)}`,
          ),
        );
      case "bigint-zero":
        return text("0n");
      case "member":
        part(template.object, Precedence.call);
        this.#cursor.skipTo(template.at ?? 0);
        return text(`.${template.name}`);
      case "index":
        part(template.object, Precedence.call);
        return list("[", [template.key], "]");
      case "new":
        text("new ");
        this.#printCallee(template.callee, cause);
        return list("(", template.args, ")");
      case "call":
        part(template.callee, Precedence.call);
        return list("(", template.args, ")", template.callee.at ?? cause);
      case "array":
        return list("[", template.elements, "]");
      case "spread":
        text("...");
        return part(template.argument);
      case "object":
        return this.#printObject(template, cause);
      case "unary":
        text(`${template.operator} `);
        return part(template.argument, Precedence.unary);
      case "update":
        text(template.prefix ? template.operator : "");
        part(template.argument, Precedence.call);
        return text(template.prefix ? "" : template.operator);
      case "assign":
      case "binary":
      case "logical": {
        const isAssign = template.kind === "assign";
        const operands = template.kind === "binary" ? Precedence.unary : Precedence.binary;
        part(template.left, isAssign ? Precedence.call : operands);
        text(` ${template.operator} `);
        return part(template.right, isAssign ? Precedence.assignment : operands);
      }
      case "conditional":
        part(template.test, Precedence.logical);
        text(" ? ");
        part(template.consequent);
        text(" : ");
        return part(template.alternate);
      case "sequence":
        return this.printSteps(template.expressions, ", ", cause);
      case "arrow":
        text(`(${template.parameters.join(", ")}) => (`);
        part(template.body, Precedence.sequence);
        return text(")");
    }
  }

  /** In `new f()()` the first arguments would go to `new`. */
  #printCallee(callee: Template, cause: number): void {
    if (callee.kind !== "call") return this.print(callee, Precedence.call, cause);
    this.#cursor.generate("(", cause);
    this.print(callee, Precedence.call, cause);
    this.#cursor.generate(")", cause);
  }

  #printObject({ fields, setter }: Template & { kind: "object" }, cause: number): void {
    const text = (text: string): void => this.#cursor.generate(text, cause);
    if (fields.length === 0 && !setter) return text("{}");
    fields.forEach(({ name, value }, index) => {
      text(`${index === 0 ? "{" : ","} ${name}: `);
      this.print(value, Precedence.assignment, cause);
    });
    if (setter) {
      text(`${fields.length === 0 ? "{" : ","} set ${setter.name}(${setter.parameter}) { `);
      this.print(setter.body, Precedence.sequence, cause);
      text("; }");
    }
    text(" }");
  }

  #printWrapped({ outer, around, inner }: Wrapped, cause: number): void {
    const isInParentheses =
      /\(\s*$/.test(this.#source.slice(outer.start, around.start)) &&
      /^#?\s*\)/.test(this.#source.slice(around.end, outer.end));
    this.#cursor.skipTo(outer.start);
    // Steps that were printed ahead have taken the cursor past the opening text.
    if (this.#cursor.offset > outer.start) this.#cursor.repeat(outer.start, around.start);
    else this.#cursor.copyTo(around.start);
    // A line break must not come between an expression and its `as` or `!`.
    const parenthesize =
      !isInParentheses && inner.kind !== "hole" && this.#cursor.hasLineBreakBefore(around.end);
    if (parenthesize) this.#cursor.generate("(", cause);
    this.print(inner, isInParentheses || parenthesize ? Precedence.sequence : Precedence.call, cause);
    this.#cursor.skipTo(around.end);
    if (parenthesize) this.#cursor.generate(")", cause);
    this.#cursor.copyTo(outer.end);
  }
}
