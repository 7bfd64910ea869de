import type { Range } from "@autoviv/compiler";
import type TS from "typescript";
import type { TypeScript } from "../program/internals.ts";
import type { Sugar } from "../program/checked-file.ts";

/** TypeScript's parser and the compiler's disagree about an expression, as they may in code with a syntax error. */
export class Misread extends Error {
  readonly start: number;

  constructor(start: number) {
    super(
      "TypeScript and autoviv read this expression differently. Fix any syntax error in it, or put it in parentheses.",
    );
    this.start = start;
  }
}

/** No check text may be left in the output. */
export function assertAllFound({ check, replaced }: Sugar): void {
  const found = new Map(Array.from(replaced.values(), ({ source, parts }) => [source, parts.length]));
  const lost = check.regions.find(({ source, parts }) => found.get(source) !== parts.length);
  if (lost) throw new Misread(lost.source.start);
}

/** The user's expression at a range of the source, within a replaced one. It is bound, so its imports get renamed. */
export function findHole(
  ts: TypeScript,
  file: TS.SourceFile,
  { replaced }: Sugar,
  root: TS.Node,
  hole: Range,
): TS.Expression {
  // The compiler's ranges leave out a `#` at the end.
  const endsAtHole = ({ end }: TS.Node): boolean =>
    end === hole.end || (end === hole.end + 1 && file.text[hole.end] === "#");

  function search(node: TS.Node): TS.Node | undefined {
    if (node.pos > hole.start || node.end < hole.end) return undefined;
    const inner = replaced.get(node);
    const isHole = inner
      ? inner.source.start === hole.start && inner.source.end === hole.end
      : ts.isExpression(node) && endsAtHole(node) && node.getStart(file) === hole.start;
    return isHole ? node : searchWithin(node);
  }

  function searchWithin(node: TS.Node): TS.Node | undefined {
    const parts = replaced.get(node)?.parts ?? [node];
    for (const part of parts) {
      const found = part === node ? ts.forEachChild(node, search) : search(part);
      if (found) return found;
    }
    return undefined;
  }

  const found = searchWithin(root);
  if (!found) throw new Misread(hole.start);
  return found as TS.Expression;
}
