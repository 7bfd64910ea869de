// The compiler's parser stops at a syntax error, and a file that is being typed nearly always has one. TypeScript's
// parser goes on. It reads the source with `!` for `#`, which binds in the same way and keeps every position.
import { anyWithin, findCandidates, type Range } from "@autoviv/compiler";
import type TS from "typescript";

/** What is used of TypeScript. Each version has it, so a tree may come from the parser of any. */
export type Syntax = Pick<
  typeof TS,
  | "SyntaxKind"
  | `is${"Identifier" | "NumericLiteral" | "SpreadElement" | "Statement" | "ClassLike" | "ClassElement"}`
  | `is${"Assertion" | "Binary" | "Call" | "Delete" | "ElementAccess" | "LeftHandSide" | "New"}Expression`
  | `is${"NonNull" | "Parenthesized" | "PostfixUnary" | "PrefixUnary" | "PropertyAccess" | "Satisfies"}Expression`
>;

export type ParseError = Pick<TS.DiagnosticWithLocation, "start" | "length" | "code" | "messageText">;

/** `m#[k]` → `m![k]`. Before `=` the stand-in is a space, because `x#== y` must not become `x!== y`. */
export function withStandIns(source: string, offsets: readonly number[]): string {
  let text = "";
  for (const offset of offsets) {
    text += source.slice(text.length, offset) + (source[offset + 1] === "=" ? " " : "!");
  }
  return text + source.slice(text.length);
}

/** What the parser is given. */
export const looseText = (source: string): string => withStandIns(source, findCandidates(source));

/** The nodes that hold the character at an offset, counting the trivia before them, from the file inwards. */
export function pathTo(file: TS.SourceFile, offset: number): TS.Node[] {
  const path: TS.Node[] = [];
  const holding = (node: TS.Node): TS.Node | undefined =>
    node.pos <= offset && offset < node.end ? node : undefined;
  for (let node: TS.Node | undefined = file; node; node = node.forEachChild(holding)) path.push(node);
  return path;
}

export class LooseTree {
  readonly ts: Syntax;
  readonly source: string;
  readonly file: TS.SourceFile;
  readonly syntaxErrors: readonly ParseError[];
  #operands?: ReadonlyMap<number, TS.Expression>;

  /** `file` is parsed from the `looseText` of the source. */
  constructor(ts: Syntax, source: string, file: TS.SourceFile, syntaxErrors: readonly ParseError[]) {
    this.ts = ts;
    this.source = source;
    this.file = file;
    this.syntaxErrors = syntaxErrors;
  }

  /** The operand of each operator, by the operator's offset, in source order. */
  get operands(): ReadonlyMap<number, TS.Expression> {
    return (this.#operands ??= this.#findOperands());
  }

  rangeOf(node: TS.Node): Range {
    return { start: node.getStart(this.file), end: node.end };
  }

  /** The innermost statement or class member that has the character at an offset, or the trivia before it. */
  statementAt(offset: number): Range | undefined {
    const { ts } = this;
    const isListed = (node: TS.Node): boolean =>
      (node.parent as Partial<TS.Block>).statements
        ? ts.isStatement(node)
        : ts.isClassLike(node.parent) && ts.isClassElement(node);
    const statement = pathTo(this.file, offset).slice(1).findLast(isListed);
    return statement && this.rangeOf(statement);
  }

  /** The statements that a syntax error may belong to: it is at the token after the one that is missing. */
  suspectsOf(offset: number): Range[] {
    const before = this.statementAt(this.source.slice(0, offset).trimEnd().length - 1);
    const at = this.statementAt(offset);
    if (!before || !at) return [before ?? at ?? []].flat();
    // Of a statement and one inside it, the inner is enough.
    if (at.start <= before.start && before.end <= at.end) return [before];
    return before.start <= at.start && at.end <= before.end ? [at] : [before, at];
  }

  #findOperands(): Map<number, TS.Expression> {
    const { ts, source } = this;
    const offsets = findCandidates(source);
    const candidates = new Set(offsets);
    const found: [number, TS.Expression][] = [];
    const queue: TS.Node[] = [this.file];
    const enqueue = (node: TS.Node): void => {
      if (anyWithin(offsets, { start: node.pos, end: node.end })) queue.push(node);
    };
    for (const node of queue) {
      const isSpaced = ts.isBinaryExpression(node) && source[node.left.end + 1] === "=";
      const operand = ts.isNonNullExpression(node) ? node.expression : isSpaced ? node.left : undefined;
      // The `#` of `this.#` starts a private name.
      const isWhole = operand && (source[operand.end - 1] !== "." || ts.isNumericLiteral(operand));
      if (isWhole && candidates.has(operand.end) && ts.isLeftHandSideExpression(operand))
        found.push([operand.end, operand]);
      node.forEachChild(enqueue);
    }
    return new Map(found.sort(([a], [b]) => a - b));
  }
}
