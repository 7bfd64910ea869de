// The small functions that ejected code calls where an expression would need temporaries.
import type { SourceTree } from "@autoviv/compiler";

export type Helper =
  "createEntry" | "setEntry" | "entryTarget" | "asKept" | "addTo" | "increment" | "decrement" | "zeroLike";

const MAP = "{ get(key: K): V | undefined; set(key: K, value: V): unknown }";

const counter = (
  operator: string,
): string => `/** \`${operator}count\`, from zero if there is no count yet. */
function NAME(count«: number | null | undefined»)«: number» {
  count ??= 0;
  count${operator};
  return count;
}`;

/** `NAME` is the function's name, and `«…»` is left out of JavaScript. */
const SOURCES: Record<Helper, string> = {
  createEntry: `/** Stores a new entry and returns it as the map keeps it, which may be a proxy or a copy. */
function NAME«<K, V>»(«
  »map«: ${MAP}»,«
 » key«: NoInfer<K>»,«
 » value«: NoInfer<V>,
»)«: NonNullable<V>» {
  map.set(key, value);
  return «(»map.get(key) ?? value«) as NonNullable<V>»;
}`,
  setEntry: `/** Sets an entry and returns the value. */
function NAME«<K, V, T extends V>»(«
  »map«: ${MAP}»,«
 » key«: NoInfer<K>»,«
 » value«: T,
»)«: T» {
  map.set(key, value);
  return value;
}`,
  entryTarget: `/** An entry as something to assign to. */
function NAME«<K, V>»(«
  »map«: ${MAP}»,«
 » key«: NoInfer<K>,
»)«: { value: V }» {
  return {
    set value(value«: V») {
      map.set(key, value);
    },
  };
}`,
  asKept: `/** What a property holds after it was given \`created\`, which may be a proxy or a copy. */
function NAME«<T>»(created«: unknown», held«: T»)«: NonNullable<T>» {
  return «(»held ?? created«) as NonNullable<T>»;
}`,
  addTo: `/** \`total + amount\`, or \`amount\` if there is no total yet. */
«function NAME(total: number | null | undefined, amount: number): number;
function NAME(total: bigint | null | undefined, amount: bigint): bigint;
function NAME(total: string | null | undefined, amount: unknown): string;
»function NAME(total«: unknown», amount«: unknown»)«: unknown» {
  return total == null ? amount : «(»total« as number)» + «(»amount« as number)»;
}`,
  increment: counter("++"),
  decrement: counter("--"),
  zeroLike: `/** The zero that can be used in arithmetic with \`operand\`. */
«function NAME(operand: number): number;
function NAME(operand: bigint): bigint;
»function NAME(operand«: number | bigint»)«: number | bigint» {
  return typeof operand === "bigint" ? operand - operand : 0;
}`,
};

export const isHelperName = (name: string): boolean => Object.hasOwn(SOURCES, name.replace(/\d+$/, ""));

/** `base`, or `base2`, `base3` and so on. */
export function freeName(base: string, isTaken: (name: string) => boolean): string {
  let name = base;
  for (let number = 2; isTaken(name); number++) name = `${base}${number}`;
  return name;
}

/** The helpers that one file uses. */
export class Helpers {
  readonly #taken: Set<string>;
  readonly #used = new Map<Helper, string>();

  constructor({ index }: SourceTree) {
    this.#taken = new Set(index.identifiers.map(({ name }) => name));
  }

  use(helper: Helper): string {
    if (!this.#used.has(helper))
      this.#used.set(
        helper,
        freeName(helper, (name) => this.#taken.has(name)),
      );
    return this.#used.get(helper)!;
  }

  /** Each declaration, indented with two spaces. */
  declarations(typed: boolean): string[] {
    return [...this.#used].map(([helper, name]) =>
      SOURCES[helper].replaceAll("NAME", name).replace(/«([^»]*)»/g, typed ? "$1" : ""),
    );
  }
}
