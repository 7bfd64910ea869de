import {
  activationOf,
  anyWithin,
  ascending,
  groupBy,
  parentOf,
  parseSource,
  rangeOf,
  type SourceTree,
} from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { namesVariable, statementsOf } from "../syntax/patterns.ts";

/** The names given out in one block, and in the blocks within it. */
interface Given {
  readonly own: Set<string>;
  readonly within: Set<string>;
  /** The next number to try after each base. */
  readonly next: Map<string, number>;
}

/** Hands out names that hide no variable, and that none hides. */
export class LocalNames {
  readonly #tree: SourceTree;
  readonly #mentions: Map<string, number[]>;
  readonly #given = new Map<Node, Given>();
  readonly #usable = new Map<string, boolean>([
    ["undefined", false],
    ["globalThis", false],
  ]);

  constructor(tree: SourceTree) {
    const groups = groupBy(tree.index.identifiers.filter(namesVariable), ({ name }) => name);
    this.#tree = tree;
    this.#mentions = new Map(
      [...groups].map(([name, ids]) => [name, ids.map(({ start }) => start!).sort(ascending)]),
    );
  }

  /** The first of `bases` that is free before `host`, or else the last with a number. */
  take(bases: readonly string[], host: Node): string {
    const blocks: Given[] = [];
    // A host that is not in a list is about to get a block of its own.
    if (!statementsOf(parentOf(host)!)) blocks.push(this.#givenIn(host));
    for (let node = parentOf(host); node; node = parentOf(node)) {
      // A case with variables of its own may get no braces, and then shares the scope of its `switch`.
      if (node.type === "SwitchCase" && node.consequent.some(({ type }) => type.endsWith("Declaration"))) {
        node = parentOf(node)!;
        this.#givenIn(node);
      }
      if (statementsOf(node) || this.#given.has(node)) blocks.push(this.#givenIn(node));
    }
    const scope = rangeOf(activationOf(host) ?? this.#tree.ast.program);
    const { own, within, next } = blocks[0]!;
    const isFree = (name: string): boolean =>
      !within.has(name) &&
      !blocks.some((block) => block.own.has(name)) &&
      !anyWithin(this.#mentions.get(name) ?? [], scope) &&
      !this.#tree.scopes.resolve(name, host);

    let name = bases.find((base) => isFree(base) && this.#isUsable(base));
    for (const base = bases.at(-1)!; name === undefined;) {
      const number = next.get(base) ?? 2;
      next.set(base, number + 1);
      if (isFree(base + number)) name = base + number;
    }
    own.add(name);
    for (const block of blocks.slice(1)) block.within.add(name);
    return name;
  }

  #givenIn(block: Node): Given {
    if (!this.#given.has(block))
      this.#given.set(block, { own: new Set(), within: new Set(), next: new Map() });
    return this.#given.get(block)!;
  }

  #isUsable(name: string): boolean {
    if (!this.#usable.has(name))
      this.#usable.set(name, parseSource(`let ${name};`, { filename: "name.mjs" }).faults.length === 0);
    return this.#usable.get(name)!;
  }
}
