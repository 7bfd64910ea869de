// Edits that make room for ejected code, applied while the file still has its sugar.
import {
  closest,
  isClassField,
  keyOfRange,
  parentOf,
  placesOf,
  slotOf,
  withoutParentheses,
} from "@autoviv/compiler";
import { homeOf } from "@autoviv/compiler/extend";
import type { Node } from "@babel/types";
import MagicString from "magic-string";
import { isInList } from "./hoisting.ts";
import type { ReadablePlan } from "./readable-plan.ts";

/** The default value or field value around a site. */
function initializerOf(site: Node): Node | undefined {
  return closest(site, (node) => {
    const parent = parentOf(node);
    if (parent?.type === "AssignmentPattern") return slotOf(node) === "right" && !homeOf(parent);
    return !!parent && isClassField(parent) && slotOf(node) === "value";
  });
}

/** The statements and arrow bodies that are to get a block, and the initializers that are to get a function. */
function needs({ plan, builders }: ReadablePlan): { blocks: Set<Node>; functions: Set<Node> } {
  const blocks = new Set<Node>();
  const functions = new Set<Node>();
  for (const rewrite of plan.rewrites) {
    const { host, node, temporaries } = builders.get(keyOfRange(rewrite))!;
    if (host && !isInList(host) && rewrite.template.kind === "sequence") blocks.add(host);
    if (temporaries.size === 0) continue;
    const home = homeOf(node);
    if (home?.holder.type === "ArrowFunctionExpression") blocks.add(home.child);
    const initializer = home ? undefined : initializerOf(node);
    if (initializer) functions.add(initializer);
  }
  return { blocks, functions };
}

/**
 *     for (const w of words) counts#[w]++;  →  for (const w of words) {
 *                                                counts#[w]++;
 *                                              }
 */
function wrap(
  text: MagicString,
  node: Node,
  asFunction: boolean,
  depth: number,
  { analysis, layout }: ReadablePlan,
): void {
  const { source } = analysis;
  const isStatement = node.type.endsWith("Statement");
  const inner = withoutParentheses(node);
  const end = node.end! + Number(source[node.end!] === "#");
  // The brace goes up to the line of the `)` or `=>`, unless that line ends in a comment.
  const before = layout.endOfCodeBefore(node.start!);
  const outside = layout.newLine(before ?? parentOf(node)!.start!) + layout.indentUnit.repeat(depth);
  if (before !== undefined && before < node.start!) text.remove(before, node.start!);
  if (end === inner.end! + 1 && inner.start === node.start! + 1)
    text.remove(node.start!, inner.start).remove(inner.end!, end);

  const parent = parentOf(node)!;
  const endsField = isClassField(parent) && parent.end === node.end;
  const beforeElse = slotOf(node) === "consequent" && /^\s+(?=else\b)/.exec(source.slice(end, parent.end!));
  if (beforeElse) text.update(end, end + beforeElse[0].length, " ");

  const [open, close] = asFunction ? ["(() => {", endsField ? "})();" : "})()"] : ["{", "}"];
  const space = before === undefined ? "" : " ";
  text.appendRight(
    node.start!,
    `${space}${open}${outside}${layout.indentUnit}${isStatement ? "" : "return "}`,
  );
  text.prependLeft(end, `${isStatement ? "" : ";"}${outside}${close}`);
}

export function prepare(readable: ReadablePlan): string {
  const { analysis, layout, declarations } = readable;
  const text = new MagicString(analysis.source);
  const { blocks, functions } = needs(readable);

  // Outer before inner, so that each knows how many blocks have opened on its line.
  const open: Node[] = [];
  for (const node of [...blocks, ...functions].sort((a, b) => a.start! - b.start! || b.end! - a.end!)) {
    while (open.length > 0 && open.at(-1)!.end! < node.end!) open.pop();
    const depth = open.filter((outer) => layout.isOneLine(outer.start!, node.start!)).length;
    wrap(text, node, functions.has(node), depth, readable);
    open.push(node);
  }

  const assertions = analysis.sites
    .flatMap(placesOf)
    .flatMap((place) => declarations.definiteAssertion(place) ?? []);
  for (const offset of new Set(assertions)) text.appendLeft(offset, "!");
  return text.toString();
}
