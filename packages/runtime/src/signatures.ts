// Each macro has four overloads, tried in this order:
//
// 1. The target exists. It is returned with its own type: a subclass, a WeakMap, anything with `.set`.
// 2. The target may be missing, so the result is a plain Map. Where control flow has narrowed the target to
//    `undefined`, `K` and `V` come from the place that the result is assigned to.
// 3. The types come from the other arguments: nothing else gives them, or a source's type is an interface.
// 4. The target may be missing and is no Map. The result is not assignable to a WeakMap, for which a new Map
//    would leak. TypeScript reports the last of four overloads, so this one also puts errors on the argument.

import type {
  Accepting,
  AnyItem,
  AnySource,
  EntryOfItem,
  EntryOfSource,
  Filled,
  Item,
  MapLike,
  Missing,
  Nested,
  Path,
  Settable,
  Source,
} from "./arguments.ts";

export interface Append {
  <M extends object, K, V>(target: M & Settable<K, V>, ...items: Item<NoInfer<K>, NoInfer<V>>[]): M;
  <K = never, V = never>(target: Map<K, V> | Missing, ...items: Item<NoInfer<K>, NoInfer<V>>[]): Map<K, V>;
  <
    M extends Accepting<EntryOfItem<A[number]>[0], EntryOfItem<A[number]>[1]> | Missing,
    A extends readonly AnyItem[],
  >(
    target: M,
    ...items: A
  ): Filled<M, EntryOfItem<A[number]>>;
  <K = never, V = never>(
    target: MapLike<K, V> | Missing,
    ...items: Item<NoInfer<K>, NoInfer<V>>[]
  ): MapLike<K, V>;
  /** `append(target, ...items)` with no spread, so for any number of items. */
  readonly list: AppendList;
}

export interface AppendList {
  <M extends object, K, V>(target: M & Settable<K, V>, items: readonly Item<NoInfer<K>, NoInfer<V>>[]): M;
  <K = never, V = never>(
    target: Map<K, V> | Missing,
    items: readonly Item<NoInfer<K>, NoInfer<V>>[],
  ): Map<K, V>;
  <
    M extends Accepting<EntryOfItem<A[number]>[0], EntryOfItem<A[number]>[1]> | Missing,
    A extends readonly AnyItem[],
  >(
    target: M,
    items: A,
  ): Filled<M, EntryOfItem<A[number]>>;
  <K = never, V = never>(
    target: MapLike<K, V> | Missing,
    items: readonly Item<NoInfer<K>, NoInfer<V>>[],
  ): MapLike<K, V>;
}

export interface Merge {
  <M extends object, K, V>(target: M & Settable<K, V>, ...sources: Source<NoInfer<K>, NoInfer<V>>[]): M;
  <K = never, V = never>(
    target: Map<K, V> | Missing,
    ...sources: Source<NoInfer<K>, NoInfer<V>>[]
  ): Map<K, V>;
  <
    M extends Accepting<EntryOfSource<A[number]>[0], EntryOfSource<A[number]>[1]> | Missing,
    A extends readonly AnySource[],
  >(
    target: M,
    ...sources: A
  ): Filled<M, EntryOfSource<A[number]>>;
  <K = never, V = never>(
    target: MapLike<K, V> | Missing,
    ...sources: Source<NoInfer<K>, NoInfer<V>>[]
  ): MapLike<K, V>;
  /** `merge(target, ...sources)` with no spread, so for any number of sources. */
  readonly list: MergeList;
}

export interface MergeList {
  <M extends object, K, V>(target: M & Settable<K, V>, sources: readonly Source<NoInfer<K>, NoInfer<V>>[]): M;
  <K = never, V = never>(
    target: Map<K, V> | Missing,
    sources: readonly Source<NoInfer<K>, NoInfer<V>>[],
  ): Map<K, V>;
  <
    M extends Accepting<EntryOfSource<A[number]>[0], EntryOfSource<A[number]>[1]> | Missing,
    A extends readonly AnySource[],
  >(
    target: M,
    sources: A,
  ): Filled<M, EntryOfSource<A[number]>>;
  <K = never, V = never>(
    target: MapLike<K, V> | Missing,
    sources: readonly Source<NoInfer<K>, NoInfer<V>>[],
  ): MapLike<K, V>;
}

export interface Insert {
  <M extends object, K, V>(target: M & Settable<K, V>, ...path: NoInfer<Path<K, V>>): M;
  <K = never, V = never>(target: Map<K, V> | Missing, ...path: NoInfer<Path<K, V>>): Map<K, V>;
  // For a map this takes no path, so that too long a path is reported by its length, not as a wrong target.
  <M, P extends [unknown, unknown, ...unknown[]]>(
    target: M,
    ...path: [M] extends [Missing] ? P : [never]
  ): Nested<P>;
  <K = never, V = never>(target: MapLike<K, V> | Missing, ...path: NoInfer<Path<K, V>>): MapLike<K, V>;
}
