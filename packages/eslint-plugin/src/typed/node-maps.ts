// Links the tree that rules see to the nodes of the check text, which have the positions of the source.
//
//   m#[k]#.push(v)   is checked as   $.value(($.entry(($.probe(m), m ??= …, m), k).value ??= …)).push(v)
//
// A node of JavaScript's own gets its copy, which has the kind that rules expect. An operator gets what stands for it.
import { HELPERS } from "@autoviv/checker";
import type TS from "typescript";
import { childrenOf, type Node, OPERATOR_KEYS, type VisitorKeys } from "../tree.ts";
import { shiftOf } from "./positions.ts";

interface ReadonlyWeakMap<Key, Value> {
  get(key: Key): Value | undefined;
  has(key: Key): boolean;
}

export interface NodeMaps {
  readonly esTreeNodeToTSNodeMap: ReadonlyWeakMap<Node, TS.Node>;
  readonly tsNodeToESTreeNodeMap: ReadonlyWeakMap<TS.Node, Node>;
}

export interface Trees {
  readonly program: Node;
  readonly visitorKeys: VisitorKeys;
  readonly operators: readonly number[];
  /** Between `program` and the blanked text. */
  readonly maps: NodeMaps;
  readonly blanked: TS.SourceFile;
  readonly checked: TS.SourceFile;
}

/** The nodes of a file by their ranges, outer first. The blanked text's ranges lack a last `#`, so all do here. */
class NodeIndex {
  readonly #operators: ReadonlySet<number>;
  readonly #nodes = new Map<string, TS.Node[]>();

  constructor(file: TS.SourceFile, operators: ReadonlySet<number>) {
    this.#operators = operators;
    const queue: TS.Node[] = [file];
    for (const node of queue) {
      const key = this.#keyOf(node.getStart(file), node.end);
      this.#nodes.set(key, [...(this.#nodes.get(key) ?? []), node]);
      node.forEachChild((child) => void queue.push(child));
    }
  }

  #keyOf(start: number, end: number): string {
    return this.#operators.has(end - 1) ? this.#keyOf(start, end - 1) : `${start}:${end}`;
  }

  at(start: number, end: number): readonly TS.Node[] {
    return this.#nodes.get(this.#keyOf(start, end)) ?? [];
  }

  copiesOf(node: TS.Node): TS.Node[] {
    const nameOf = (each: TS.Node): unknown => (each as Partial<TS.Identifier>).escapedText;
    return this.at(node.getStart(), node.end).filter(
      (copy) => copy.kind === node.kind && nameOf(copy) === nameOf(node),
    );
  }
}

export function linkNodes(
  ts: typeof TS,
  { program, visitorKeys, operators, maps, blanked, checked }: Trees,
): NodeMaps {
  const hashes = new Set(operators);
  const checkedIndex = new NodeIndex(checked, hashes);
  let blankedIndex: NodeIndex | undefined;
  const toChecked = new WeakMap<Node, TS.Node>();
  const operatorNodes = new WeakMap<TS.Node, Node>();

  function isHelper(node: TS.Node): boolean {
    if (ts.isCallExpression(node)) return isHelperName(node.expression);
    return isHelperName(node);
  }

  function isHelperName(node: TS.Node): boolean {
    return (
      ts.isPropertyAccessExpression(node) &&
      ts.isIdentifier(node.expression) &&
      node.expression.text === HELPERS
    );
  }

  const isAssigned = (node: TS.Node): boolean =>
    ts.isBinaryExpression(node.parent) &&
    node.parent.left === node &&
    node.parent.operatorToken.kind === ts.SyntaxKind.QuestionQuestionEqualsToken;

  /** An operand is written more than once. The copy that is assigned tells a rule such as `prefer-readonly` the most. */
  function choose(candidates: readonly TS.Node[], within: TS.Node): TS.Node | undefined {
    if (candidates.length < 2) return candidates[0];
    const inside = candidates.filter((node) => ts.findAncestor(node, (ancestor) => ancestor === within));
    return inside.find(isAssigned) ?? inside[0] ?? candidates[0];
  }

  function findCopy(original: TS.Node, within: TS.Node): TS.Node | undefined {
    if (original === blanked) return checked;
    return choose(
      checkedIndex.copiesOf(original).filter((copy) => !isHelper(copy)),
      within,
    );
  }

  function findValue(operator: Node, key: string, within: TS.Node): TS.Node | undefined {
    // In these places the check text may take in the user's parentheses.
    if (key === "left" && ts.isBinaryExpression(within)) return within.left;
    if (key === "argument" && ts.isPostfixUnaryExpression(within)) return within.operand;
    if (key === "argument" && ts.isPrefixUnaryExpression(within)) return within.operand;
    const shift = shiftOf(operator, maps);
    const [start, end] = operator.range;
    const values = checkedIndex
      .at(start + shift, end + shift)
      .filter((node) => ts.isExpression(node) && node !== within);
    return values.find((node) => ts.findAncestor(node, (ancestor) => ancestor === within));
  }

  function link(node: Node, key: string, within: TS.Node, isDirect: boolean): void {
    const original = maps.esTreeNodeToTSNodeMap.get(node);
    const isOperator = node.type in OPERATOR_KEYS;
    const found = isOperator
      ? findValue(node, isDirect ? key : "", within)
      : original && findCopy(original, within);
    if (found && isOperator && !operatorNodes.has(found)) operatorNodes.set(found, node);
    // The checker can read the blanked text as well. It has the right kind of node for `delete m#[k]`.
    if (original || isOperator) toChecked.set(node, found ?? original ?? within);

    for (const [childKey, child] of childrenOf(node, visitorKeys))
      link(child, childKey, found ?? within, !!found && !isOperator);
  }

  function toESTree(node: TS.Node): Node | undefined {
    if (node === checked) return program;
    if (node.getSourceFile() !== checked) return maps.tsNodeToESTreeNodeMap.get(node);
    blankedIndex ??= new NodeIndex(blanked, hashes);
    const [original] = blankedIndex.copiesOf(node);
    return (
      operatorNodes.get(node) ?? (original ? maps.tsNodeToESTreeNodeMap.get(original) : toESTree(node.parent))
    );
  }

  link(program, "", checked, false);
  return {
    esTreeNodeToTSNodeMap: toChecked,
    tsNodeToESTreeNodeMap: { get: toESTree, has: (node) => toESTree(node) !== undefined },
  };
}
