import type { File, Node } from "@babel/types";
import type { Edit } from "../errors.ts";
import { groupBy } from "../group-by.ts";
import { isWrapper } from "./nodes.ts";
import { findOperands, findOperators } from "./operands.ts";
import { Scopes, type Binding } from "./scopes.ts";
import { SkippedBodies } from "./skipped-bodies.ts";
import { indexTree, type TreeIndex } from "./tree-index.ts";

/** Whether a statement marks its file as an ES module. */
export const isModuleSyntax = ({ type }: Node): boolean => /^(Import|Export\w+)Declaration$/.test(type);

const SNIPPET_LENGTH = 60;

/** A parsed file, with the operators found in it. */
export class SourceTree {
  readonly source: string;
  readonly ast: File;
  readonly index: TreeIndex;
  readonly scopes: Scopes;
  /** What `ast` and `index` know nothing of. Only `analyzeSparsely` skips anything. */
  readonly skipped: SkippedBodies;
  readonly operators: readonly number[];
  /** By the offset of the operator. */
  readonly operands: ReadonlyMap<number, Node>;
  #writes?: Map<string, Node[]>;
  readonly #writesByBinding = new Map<Binding | string, Node[]>();

  /** `ast` is the tree of `source` with the `candidates` blanked. */
  constructor(
    source: string,
    ast: File,
    candidates: readonly number[],
    skipped: SkippedBodies = new SkippedBodies(source),
  ) {
    this.skipped = skipped;
    this.source = source;
    this.ast = ast;
    this.index = indexTree(ast, source);
    this.scopes = new Scopes(this.index, !ast.program.body.some(isModuleSyntax));
    this.operators = findOperators(candidates, ast, this.index);
    this.operands = findOperands(this.operators, this.index);
  }

  /** Whether a `#` applies to exactly this node. */
  isOperand(node: Node): boolean {
    return this.operands.get(node.end!) === node;
  }

  /** Whether `node` is `x#`, in any wrappers. */
  endsInOperator(node: Node): boolean {
    while (!this.isOperand(node) && isWrapper(node)) node = node.expression;
    return this.isOperand(node);
  }

  /** The identifiers that assign to a binding, or to the global of that name. */
  writesTo(target: Binding | string): readonly Node[] {
    const name = typeof target === "string" ? target : target.id.name;
    this.#writes ??= groupBy(this.index.writes, (id) => id.name);
    const unresolved = this.#writes.get(name);
    if (unresolved) {
      this.#writes.delete(name);
      const resolved = groupBy(unresolved, (id) => this.scopes.resolve(name, id) ?? name);
      for (const [key, writes] of resolved) this.#writesByBinding.set(key, writes);
    }
    return this.#writesByBinding.get(target) ?? [];
  }

  /** The user's own text after `edits`, on one line and cut short, for a message. */
  snippet(node: Node, edits: readonly Edit[] = []): string {
    let edited = "";
    let cursor = node.start!;
    for (const { start, end, text } of edits) {
      edited += this.source.slice(cursor, start) + text;
      cursor = end;
    }
    const text = (edited + this.source.slice(cursor, node.end!)).replace(/\s+/g, " ");
    return text.length > SNIPPET_LENGTH ? `…${text.slice(1 - SNIPPET_LENGTH)}` : text;
  }
}
