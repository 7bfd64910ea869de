// Steps that replace statements or an expression.
import { closest, LINE_BREAK, parentOf } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import type { Part, Step } from "../match.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { CONTINUES_A_LINE, nextToken, usesSemicolons, visibleEnd } from "../../syntax/semicolons.ts";

/** What takes the place of an `else if` gets braces if the branch before it has them. */
function withBracesOfSiblings(tree: ParsedFile, statement: Node, parts: readonly Part[]): readonly Part[] {
  const parent = parentOf(statement)!;
  const isElseIf =
    parent.type === "IfStatement" && parent.alternate === statement && statement.type === "IfStatement";
  if (!isElseIf || parent.consequent.type !== "BlockStatement") return parts;
  const { source } = tree;
  const { start, end, body } = parent.consequent;
  const inside = /(?:\r\n?|\n)[ \t]*(?=\S)/.exec(
    source.slice(start!, body[0] ? body[0].start! + 1 : start!),
  )?.[0];
  const outside = /(?:\r\n?|\n)[ \t]*$/.exec(source.slice(start!, end! - 1))?.[0];
  return inside && outside ? [`{${inside}`, ...parts, `${outside}}`] : ["{ ", ...parts, " }"];
}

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
  const ended = needsSemicolon ? [...parts, ";"] : parts;
  return {
    start: first.start!,
    end,
    parts: withBracesOfSiblings(tree, first, ended),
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
