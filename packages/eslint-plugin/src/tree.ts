// The tree that rules see: the user's own text, with nodes of its own for the operator.
//
// A rule that knows only JavaScript passes over these nodes and still visits the user's code within them.
// As `m[k]` or `x!`, it would take `m#["a"]` for `m.a`, or remove the `#` as a needless assertion.
import { graftOperators, indexFrom, LINE_BREAK, type SourceTree, type TreeAdapter } from "@autoviv/compiler";

/** `x#` */
export const CREATE = "AutovivCreateExpression";
/** `m#[k]`, whose `object` is `m#`. */
export const ENTRY = "AutovivEntryExpression";
/** `x#(init)`, whose `callee` is `x#`. */
export const INITIALIZER = "AutovivInitializerExpression";

export type VisitorKeys = Readonly<Record<string, readonly string[] | undefined>>;

export const OPERATOR_KEYS: VisitorKeys = {
  [CREATE]: ["argument"],
  [ENTRY]: ["object", "property"],
  [INITIALIZER]: ["callee", "typeArguments", "arguments"],
};

interface Position {
  readonly line: number;
  readonly column: number;
}

export interface Node {
  type: string;
  range: [number, number];
  loc: { start: Position; end: Position };
  start?: number;
  end?: number;
  readonly argument?: Node;
  readonly callee?: Node;
  readonly expression?: Node;
  readonly object?: Node;
  readonly computed?: boolean;
  readonly optional?: boolean;
}

export interface Program extends Node {
  tokens: (Node & { readonly value: string })[];
}

const ASSERTIONS = new Set([
  "TSAsExpression",
  "TSNonNullExpression",
  "TSSatisfiesExpression",
  "TSTypeAssertion",
]);

function withoutAssertions(node: Node): Node {
  return ASSERTIONS.has(node.type) ? withoutAssertions(node.expression!) : node;
}

/** Like ESLint, takes a node that it has no keys for to have a child under any key but these. */
const NOT_CHILDREN = new Set(["parent", "tokens", "comments", "leadingComments", "trailingComments"]);

function childKeysOf(node: Node, visitorKeys: VisitorKeys): readonly string[] {
  const isNode = (value: unknown): boolean => typeof (value as Node | null)?.type === "string";
  return (
    visitorKeys[node.type] ??
    Object.entries(node).flatMap(([key, value]) =>
      !NOT_CHILDREN.has(key) && [value].flat().some(isNode) ? [key] : [],
    )
  );
}

export function childrenOf(node: Node, visitorKeys: VisitorKeys): [key: string, child: Node][] {
  const fields = node as unknown as Record<string, Node | (Node | null)[] | null | undefined>;
  return childKeysOf(node, visitorKeys).flatMap((key) =>
    [fields[key]].flat().flatMap<[string, Node]>((child) => (child ? [[key, child]] : [])),
  );
}

function createLocator(
  source: string,
): (start: number, end: number) => Pick<Node, "range" | "loc" | "start" | "end"> {
  const breaks = [...source.matchAll(new RegExp(LINE_BREAK, "g"))];
  const lineStarts = [0, ...breaks.map((match) => match.index + match[0].length)];
  function positionOf(offset: number): Position {
    const line = indexFrom(lineStarts, offset + 1);
    return { line, column: offset - lineStarts[line - 1]! };
  }
  return (start, end) => ({ range: [start, end], loc: { start: positionOf(start), end: positionOf(end) } });
}

/** Adds the operators to the tree and tokens of the blanked text. */
export function addOperators(program: Program, tree: SourceTree, visitorKeys: VisitorKeys): void {
  const locate = createLocator(tree.source);
  const isCreation = (node: Node | undefined): boolean => !!node && withoutAssertions(node).type === CREATE;

  const adapter: TreeAdapter<Node> = {
    childKeys: (node) => childKeysOf(node, visitorKeys),
    rangeOf: ({ range: [start, end] }) => ({ start, end }),
    wrap: (argument, { start, end }) => ({ type: CREATE, argument, ...locate(start, end) }),
    enclose(node, moved) {
      const [start, end] = node.range;
      if (moved(end) !== end)
        Object.assign(node, locate(start, moved(end)), "end" in node && { end: moved(end) });
      if (node.optional) return;
      if (node.type === "MemberExpression" && node.computed && isCreation(node.object)) node.type = ENTRY;
      if (node.type === "CallExpression" && isCreation(node.callee)) node.type = INITIALIZER;
    },
  };
  graftOperators<Node>(program, tree, adapter);

  const hashes = tree.operators.map((hash) => ({
    type: "Punctuator",
    value: "#",
    ...locate(hash, hash + 1),
  }));
  program.tokens = [...program.tokens, ...hashes].sort((a, b) => a.range[0] - b.range[0]);
}
