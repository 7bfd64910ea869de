// Names temporaries, and finds where they are declared.
import type { Node } from "@babel/types";
import { holdsVars } from "../syntax/declarations.ts";
import { isClassField, isFunction, parentOf, rangeOf, slotOf } from "../syntax/nodes.ts";
import type { SourceTree } from "../syntax/source-tree.ts";
import type { Declaration } from "./plan.ts";

export type Role = "map" | "object" | "inner" | "key" | "new" | "old" | "value";

/** `_key`, `_key2` and so on, without the names that occur in the file. */
export class Names {
  readonly #taken: Set<string>;
  readonly #skipped: SourceTree["skipped"];
  readonly #free = new Map<Role, { names: string[]; tried: number }>();

  constructor({ index, skipped }: SourceTree) {
    this.#skipped = skipped;
    this.#taken = new Set(index.identifiers.map(({ name }) => name).filter((name) => name.startsWith("_")));
  }

  get(role: Role, position: number): string {
    const free = this.#free.get(role) ?? { names: [], tried: 0 };
    this.#free.set(role, free);
    while (free.names.length <= position) {
      const name = `_${role}${++free.tried > 1 ? free.tried : ""}`;
      if (!this.#taken.has(name) && !this.#skipped.mayHide(name)) free.names.push(name);
    }
    return free.names[position]!;
  }
}

/** The statement list or arrow that declares a site's temporaries, and its child that contains the site. */
export interface Home {
  readonly holder: Node;
  readonly child: Node;
}

/** A default parameter or a class field has none: a variable outside it would be shared between calls. */
export function homeOf(site: Node): Home | undefined {
  for (let child = site, holder = parentOf(site)!; ; child = holder, holder = parentOf(holder)!) {
    const slot = slotOf(child);
    if (holdsVars(holder) || (slot === "body" && isFunction(holder))) return { holder, child };
    if (slot === "params" || (slot === "value" && isClassField(holder))) return undefined;
  }
}

/** One declaration for each function, before the first statement that needs it. */
export class Declarations {
  readonly #isModule: boolean;
  readonly #byHolder = new Map<Node, { home: Home; names: Set<string> }>();

  constructor(isModule: boolean) {
    this.#isModule = isModule;
  }

  add(home: Home, names: Iterable<string>): void {
    const declared = this.#byHolder.get(home.holder) ?? { home, names: new Set() };
    this.#byHolder.set(home.holder, declared);
    for (const name of names) declared.names.add(name);
  }

  list(): Declaration[] {
    return [...this.#byHolder.values()].map(({ home: { holder, child }, names }) => ({
      // Two scripts on one page cannot both declare a name with `let`.
      keyword: holder.type === "Program" && !this.#isModule ? "var" : "let",
      names: [...names],
      position: isFunction(holder) ? "arrow-body" : "before-statement",
      range: rangeOf(isFunction(holder) ? holder : child),
    }));
  }
}
