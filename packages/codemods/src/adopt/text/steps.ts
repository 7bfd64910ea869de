// Steps that replace statements or an expression.
import { closest, LINE_BREAK } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import type { Part, Step } from "../match.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { CONTINUES_A_LINE, nextToken, usesSemicolons, visibleEnd } from "../../syntax/semicolons.ts";

/** A step that puts one statement in place of those from `first` to `last`, or of one discarded expression. */
export function replaceStatements(
  tree: ParsedFile,
  first: Node,
  last: Node,
  parts: readonly Part[],
  sites: number = 1,
): Step {
  if (!/(?:Statement|Declaration)$/.test(first.type)) return { ...tree.range(first), parts, sites };
  const end = visibleEnd(tree, last);
  const { gap, token: next } = nextToken(tree.source, end);
  const isApart = /^[;}]?$/.test(next) || (LINE_BREAK.test(gap) && !CONTINUES_A_LINE.test(next));
  const needsSemicolon = !isApart || (tree.once(usesSemicolons) && !(next === ";" && gap === ""));
  return {
    start: first.start!,
    end,
    parts: needsSemicolon ? [...parts, ";"] : parts,
    sites,
    statement: first,
  };
}

/** A step that puts `parts` in place of one expression. */
export function replaceExpression(
  tree: ParsedFile,
  node: Node,
  parts: readonly Part[],
  sites: number = 1,
): Step {
  const statement = closest(
    node,
    (each) => each.start !== node.start || each.type === "ExpressionStatement",
  )!;
  const step = { ...tree.range(node), parts, sites };
  if (statement.start !== node.start) return step;
  return { ...step, statement };
}
