// Prettier lays out `x#` as it does `x!`. This file turns the `!` that it prints for an operator back into `#`.
import type { AstPath, Doc, Printer } from "prettier";
import { type Node, OPERATOR } from "./tree.ts";

type PrintChild = Parameters<Printer<Node>["print"]>[2];

const isNonNull = (node: Node): boolean =>
  node.type === "TSNonNullExpression" || node.type === "NonNullExpression";
const isCall = (node: Node): boolean =>
  node.type === "CallExpression" || node.type === "OptionalCallExpression";

/** The node that a member chain continues with, towards its start. */
function previousLink(node: Node): Node | undefined {
  if (isCall(node)) return node.callee;
  return isNonNull(node) || node.type === "ChainExpression" ? node.expression : node.object;
}

function* linksFrom(first: Node): Generator<Node> {
  for (let link: Node | undefined = first; link; link = previousLink(link)) yield link;
}

/**
 * Replaces each `!` that a node printed itself with the next of `marks`. The docs of its children are done.
 * A chain has one doc on a line and one broken, so the marks may come round again.
 */
function replaceMarks(doc: Doc, marks: readonly string[], children: ReadonlySet<Doc>): Doc {
  let count = 0;
  function replace(part: Doc): Doc {
    if (typeof part === "string") return part === "!" ? marks[count++ % marks.length]! : part;
    if (children.has(part)) return part;
    if (Array.isArray(part)) return part.map(replace);
    if (part.type === "group" && part.expandedStates) {
      const expandedStates = part.expandedStates.map(replace);
      return { ...part, expandedStates, contents: expandedStates[0]! };
    }
    return "contents" in part ? { ...part, contents: replace(part.contents) } : part;
  }
  return replace(doc);
}

/** A call prints every link of its member chain itself, so overriding the printer of `x!` alone would miss some. */
export function printWithOperators(
  path: AstPath<Node>,
  printChild: PrintChild,
  printStock: (print: PrintChild) => Doc,
): Doc {
  const { node } = path;
  const mayPrintOperator =
    node[OPERATOR] || (isCall(node) && [...linksFrom(node)].some((link) => link[OPERATOR]));
  if (!mayPrintOperator) return printStock(printChild);

  const childNodes = new Set<unknown>();
  const childDocs = new Set<Doc>();
  const doc = printStock((selector, ...rest) => {
    const childDoc = printChild(selector, ...rest);
    if (typeof selector === "string") childNodes.add(path.node[selector]);
    else if (!Array.isArray(selector)) childNodes.add(path.node);
    childDocs.add(childDoc);
    return childDoc;
  });

  const marks: string[] = [];
  for (const link of linksFrom(node)) {
    if (childNodes.has(link)) break;
    if (isNonNull(link)) marks.unshift(link[OPERATOR] ? "#" : "!");
  }
  return marks.includes("#") ? replaceMarks(doc, marks, childDocs) : doc;
}
