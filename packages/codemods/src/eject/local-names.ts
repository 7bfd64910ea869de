import {
  activationOf,
  anyWithin,
  ascending,
  groupBy,
  parentOf,
  parseSource,
  rangeOf,
  slotOf,
  type SourceTree,
} from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { freeName, isHelperName } from "./helpers.ts";

/** Not reserved, and nothing that generated code refers to. */
export function isUsableName(name: string): boolean {
  if (name === "undefined" || name === "globalThis" || isHelperName(name)) return false;
  return parseSource(`let ${name};`, { filename: "name.mjs" }).faults.length === 0;
}

/** Hands out names that nothing else in the same function uses. */
export class LocalNames {
  readonly #offsets: Map<string, number[]>;
  readonly #given = new Map<Node, Set<string>>();
  readonly #program: Node;

  constructor(tree: SourceTree) {
    const groups = groupBy(
      tree.index.identifiers.filter((id) => !isPropertyName(id)),
      ({ name }) => name,
    );
    this.#offsets = new Map(
      [...groups].map(([name, ids]) => [name, ids.map(({ start }) => start!).sort(ascending)]),
    );
    this.#program = tree.ast.program;
  }

  /** The offsets at which a name occurs, other than as a property. */
  mentionsOf(name: string): readonly number[] {
    return this.#offsets.get(name) ?? [];
  }

  take(base: string, site: Node): string {
    const scope = activationOf(site) ?? this.#program;
    const given = this.#given.get(scope) ?? new Set();
    const free = freeName(
      base,
      (name) => given.has(name) || anyWithin(this.mentionsOf(name), rangeOf(scope)),
    );
    this.#given.set(scope, given.add(free));
    return free;
  }
}

function isPropertyName(id: Node): boolean {
  const parent = parentOf(id)!;
  if (parent.type === "PrivateName") return true;
  return (slotOf(id) === "property" || slotOf(id) === "key") && !("computed" in parent && parent.computed);
}
