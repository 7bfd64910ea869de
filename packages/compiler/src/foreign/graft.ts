// For tools that bring their own parser: they parse the blanked text, and each `#` is put back into that tree.
import type { Node } from "@babel/types";
import { CompileError } from "../errors.ts";
import type { Range } from "../plan/plan.ts";
import { rangeOf } from "../syntax/nodes.ts";
import type { SourceTree } from "../syntax/source-tree.ts";
import { keyOfRange } from "../text/print-plan.ts";

/** How to read and change the tree of another parser. */
export interface TreeAdapter<Tree extends { readonly type: string }> {
  childKeys(node: Tree): readonly string[];
  rangeOf(node: Tree): Range;
  /** The node for `x#`. Its range takes in the parentheses around the operand. */
  wrap(operand: Tree, range: Range): Tree;
  /** Called for each node around an operator, inner first. In `a = m#`, `moved` takes an end past the `#`. */
  enclose(node: Tree, moved: (end: number) => number): void;
}

// A statement or a property can have the same range as its expression.
const EXPRESSION = /Expression$|Literal$|^Identifier$|^JSXElement$|^JSXFragment$|^MetaProperty$|Assertion$/;

/** The operands under every range that a parser may give them: with all, some or none of their parentheses. */
function indexOperands({ operands }: SourceTree): Map<string, Node[]> {
  const index = new Map<string, Node[]>();
  // Inner first, for `(x#)#`.
  for (const operand of [...operands.values()].sort((a, b) => a.end! - b.end!)) {
    for (let layer = operand; ; layer = layer.expression) {
      const key = keyOfRange(rangeOf(layer));
      index.set(key, [...(index.get(key) ?? []), operand]);
      if (layer.type !== "ParenthesizedExpression") break;
    }
  }
  return index;
}

/** Wraps every operand in `root`, a tree of the blanked text. Throws if that tree has no node for one. */
export function graftOperators<Tree extends { readonly type: string }>(
  root: Tree,
  tree: SourceTree,
  adapter: TreeAdapter<Tree>,
): void {
  const operands = indexOperands(tree);
  const operators = new Set(tree.operators);
  const claimed = new Set<Node>();
  const grafted = new Set<number>();

  function pastOperators(end: number): number {
    return grafted.has(end) ? pastOperators(end + 1) : end;
  }

  function visit(node: Tree): Tree {
    const found = EXPRESSION.test(node.type) ? operands.get(keyOfRange(adapter.rangeOf(node))) : undefined;
    const own = found?.filter((operand) => !claimed.has(operand)) ?? [];
    for (const operand of own) claimed.add(operand);

    const before = grafted.size;
    const fields = node as unknown as Record<string, Tree | (Tree | null)[] | null | undefined>;
    for (const key of adapter.childKeys(node)) {
      const child = fields[key];
      if (Array.isArray(child)) child.forEach((item, position) => item && (child[position] = visit(item)));
      else if (child) fields[key] = visit(child);
    }
    if (grafted.size > before) adapter.enclose(node, pastOperators);

    for (const { start, end } of own.map(rangeOf)) {
      // There is more than one in `x##`.
      for (let hash = end; operators.has(hash); hash++) {
        node = adapter.wrap(node, { start, end: hash + 1 });
        grafted.add(hash);
      }
    }
    return node;
  }

  visit(root);
  const lost = tree.operators.find((hash) => !grafted.has(hash));
  if (lost === undefined) return;
  const reason = "This tool's parser reads the code before this `#` differently from the compiler.";
  throw new CompileError({ code: "syntax", reason, start: lost, end: lost + 1 }, tree.source);
}
