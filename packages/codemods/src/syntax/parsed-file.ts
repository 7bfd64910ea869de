import {
  groupBy,
  isTypeScript,
  type Options,
  type Range,
  type Scopes,
  type SourceTree,
  VisibleValues,
} from "@autoviv/compiler";
import type { Comment, Node } from "@babel/types";
import { countWhile } from "../lists.ts";
import { Bindings } from "./bindings.ts";
import { propertyName } from "./patterns.ts";

const inSourceOrder = (a: Node, b: Node): number => a.start! - b.start! || b.end! - a.end!;

/**
 * A parsed file, for one pass. The tree is that of the text with every `#` blanked: `m#[k]` is a member
 * expression, `x#(init)` is a call, and `x#` is just `x`.
 */
export class ParsedFile {
  readonly source: string;
  readonly isTypeScript: boolean;
  /** Whether this is the script of a Svelte component. */
  readonly isSvelte: boolean;
  readonly values: VisibleValues;
  readonly comments: readonly Comment[];
  readonly scopes: Scopes;
  readonly bindings: Bindings;
  readonly #syntax: SourceTree;
  readonly #adopted: readonly Range[];
  readonly #byType: ReadonlyMap<string, Node[]>;
  readonly #cache = new Map<unknown, unknown>();

  constructor(syntax: SourceTree, adopted: readonly Range[], options: Options) {
    this.source = syntax.source;
    this.isTypeScript = isTypeScript(options.filename);
    this.isSvelte = options.sharesVariables === true && options.filename!.includes(".svelte.");
    this.values = new VisibleValues(syntax);
    this.comments = syntax.ast.comments ?? [];
    this.scopes = syntax.scopes;
    this.bindings = new Bindings(syntax);
    this.#syntax = syntax;
    this.#adopted = adopted;
    this.#byType = groupBy(syntax.index.nodes, (node) => node.type);
  }

  /** The nodes of each type in turn, in source order. */
  all<Type extends Node["type"]>(...types: Type[]): readonly Extract<Node, { type: Type }>[] {
    const gather = (): Node[] =>
      ([] as Node[]).concat(...types.map((type) => this.#byType.get(type)?.sort(inSourceOrder) ?? []));
    return this.remember(types.join(), gather) as never;
  }

  /** What `compute` gives for this tree, worked out once. */
  once<Value>(compute: (tree: ParsedFile) => Value): Value {
    return this.remember(compute, () => compute(this));
  }

  /** What `compute` gives, worked out once for each `key`. A file may have thousands of sites on one map. */
  remember<Value>(key: unknown, compute: () => Value): Value {
    if (!this.#cache.has(key)) this.#cache.set(key, compute());
    return this.#cache.get(key) as Value;
  }

  /** The members of objects, classes and types that are called `name`. */
  membersNamed(name: string): readonly Node[] {
    return this.once(indexMembers).get(name) ?? [];
  }

  hasOperatorAt(offset: number): boolean {
    return this.#syntax.operands.has(offset);
  }

  /** Whether a `#` follows `node`, or what its parentheses and type assertions hold. */
  isCreated(node: Node): boolean {
    return this.#syntax.endsInOperator(node);
  }

  /** The range of `node`, with the `#` at its end. */
  range(node: Node): Range {
    return { start: node.start!, end: node.end! + Number(this.hasOperatorAt(node.end!)) };
  }

  text(node: Node): string {
    return this.source.slice(node.start!, this.range(node).end);
  }

  get hasAdopted(): boolean {
    return this.#adopted.length > 0;
  }

  /** Whether an earlier pass wrote the character at `offset`. */
  isAdopted(offset: number): boolean {
    return this.isAdoptedWithin(offset, offset + 1);
  }

  isAdoptedWithin(from: number, to: number): boolean {
    const range = this.#adopted[countWhile(this.#adopted, ({ end }) => end <= from)];
    return range !== undefined && range.start < to;
  }

  commentsIn({ start, end }: Range): Comment[] {
    const before = (offset: number): number =>
      countWhile(this.comments, (comment) => comment.start! < offset);
    return this.comments.slice(before(start), before(end));
  }

  /** The comment that only white space separates from `offset`. */
  commentBefore(offset: number): Comment | undefined {
    const comment = this.comments[countWhile(this.comments, ({ end }) => end! <= offset) - 1];
    while (offset > 0 && /\s/.test(this.source[offset - 1]!) && offset !== comment?.end) offset--;
    return comment?.end === offset ? comment : undefined;
  }
}

function indexMembers(tree: ParsedFile): Map<string | undefined, Node[]> {
  const members = tree.all(
    "ObjectProperty",
    "ObjectMethod",
    "ClassProperty",
    "ClassPrivateProperty",
    "ClassAccessorProperty",
    "ClassMethod",
    "ClassPrivateMethod",
    "TSPropertySignature",
  );
  return groupBy<Node, string | undefined>(members, propertyName);
}
