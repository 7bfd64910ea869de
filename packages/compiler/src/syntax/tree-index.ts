// One walk over the tree: links each node to its parent, and notes what later steps would have to search for.
import type { File, Identifier, JSXIdentifier, Node } from "@babel/types";
import { isFunction, namesIn, parentOf, type Linked } from "./nodes.ts";
import { ascending } from "./offsets.ts";

export interface TreeIndex {
  readonly nodes: Node[];
  readonly identifiers: (Identifier | JSXIdentifier)[];
  /** Names that are assigned after they are declared, which the initializer of a `var` is too. */
  readonly writes: Identifier[];
  /** `var` and function declarations. */
  readonly hoisted: Node[];
  /** The offsets of `await` and `yield`. */
  readonly suspensions: number[];
  /** Nodes directly before a `#`, outer before inner. */
  readonly beforeHash: Node[];
  /** Strings, template text, regular expressions, JSX text and the hashbang. */
  readonly texts: Node[];
  /** The end, by the start, of each empty function body and type literal. */
  readonly emptyBodies: Map<number, number>;
  /** The types of node that occur, among `with` statements and `do` expressions. */
  readonly rarities: Set<string>;
}

const HASH = "#".charCodeAt(0);

function note(node: Node, index: TreeIndex): void {
  switch (node.type) {
    case "Identifier":
    case "JSXIdentifier":
      return void index.identifiers.push(node);
    case "StringLiteral":
    case "DirectiveLiteral":
    case "TemplateElement":
    case "RegExpLiteral":
    case "JSXText":
    case "InterpreterDirective":
    case "StringLiteralTypeAnnotation":
      return void index.texts.push(node);
    case "AssignmentExpression":
      return void index.writes.push(...namesIn(node.left));
    case "UpdateExpression":
      return void index.writes.push(...namesIn(node.argument));
    case "ForInStatement":
    case "ForOfStatement": {
      const { left } = node;
      const isVar = left.type === "VariableDeclaration" && left.kind === "var";
      return void index.writes.push(...namesIn(isVar ? left.declarations[0]?.id : left));
    }
    case "VariableDeclaration":
      if (node.kind !== "var") return;
      for (const { id, init } of node.declarations) if (init) index.writes.push(...namesIn(id));
      return void index.hoisted.push(node);
    case "FunctionDeclaration":
      return void index.hoisted.push(node);
    case "AwaitExpression":
    case "YieldExpression":
      return void index.suspensions.push(node.start!);
    case "BlockStatement":
    case "TSTypeLiteral":
      if (node.type === "BlockStatement" && !isFunction(parentOf(node)!)) return;
      if ((node.type === "TSTypeLiteral" ? node.members : node.body).length > 0) return;
      return void index.emptyBodies.set(node.start!, node.end!);
    case "WithStatement":
    case "DoExpression":
      return void index.rarities.add(node.type);
  }
}

/** Uses a stack of its own: a long chain parses without recursion and must be walked without it. */
export function indexTree(ast: File, source: string): TreeIndex {
  const index: TreeIndex = {
    nodes: [],
    identifiers: [],
    writes: [],
    hoisted: [],
    suspensions: [],
    beforeHash: [],
    texts: [],
    emptyBodies: new Map(),
    rarities: new Set(),
  };
  const pending: Node[] = [ast.program];
  const link = (child: Linked | null, parent: Node, slot: string): void => {
    if (typeof child?.type !== "string") return;
    child.parent = parent;
    child.slot = slot;
    pending.push(child);
  };

  for (let node = pending.pop(); node; node = pending.pop()) {
    index.nodes.push(node);
    note(node, index);
    if (source.charCodeAt(node.end!) === HASH) index.beforeHash.push(node);
    // Nearly half of all nodes.
    if (node.type === "Identifier" && !node.typeAnnotation && !node.decorators) continue;
    for (const slot of Object.keys(node)) {
      const value: unknown = node[slot as keyof Node];
      if (typeof value !== "object" || value === null || slot === "loc" || slot === "parent") continue;
      if (Array.isArray(value)) for (const child of value) link(child, node, slot);
      else link(value as Node, node, slot);
    }
  }
  index.suspensions.sort(ascending);
  return index;
}
