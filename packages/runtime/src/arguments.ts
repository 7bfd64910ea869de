// The types of what the macros accept, and of what can be inferred from it.

export type Missing = null | undefined;

export interface Settable<K, V> {
  set(key: K, value: V): unknown;
}

export interface MapLike<K, V> extends Settable<K, V> {
  get(key: K): V | undefined;
}

/** As a property, `set` has its parameters checked strictly. A method's are not. */
export interface Accepting<K, V> {
  set: (key: K, value: V) => unknown;
}

export type Entry<K, V> = readonly [key: K, value: V];

/** Rules out iterables, promises and functions, which `Object.entries` is not used on. */
type PlainObject = object & {
  [Symbol.iterator]?: never;
  [Symbol.toStringTag]?: never;
  [Symbol.hasInstance]?: never;
};

/** An object's keys are strings, so it fits only a map that takes strings. */
type Fields<K, V> = string extends K
  ? Readonly<Record<string, V>> & PlainObject
  : [Extract<K, string>] extends [never]
    ? never
    : { readonly [Key in Extract<K, string>]?: V } & PlainObject;

type NotAnArray = { concat?: never };

/** What `merge` reads. */
export type Source<K, V> = Iterable<Entry<K, V>> | Fields<K, V> | Missing;
export type AnySource = Iterable<Entry<unknown, unknown>> | PlainObject | Missing;

/** What `append` reads. Here an array is always one entry. */
export type Item<K, V> = Entry<K, V> | (Iterable<Entry<K, V>> & NotAnArray) | Fields<K, V> | Missing;
export type AnyItem = Item<unknown, unknown> | PlainObject;

export type EntryOfSource<S> = S extends Missing
  ? never
  : S extends Iterable<infer E extends Entry<unknown, unknown>>
    ? E
    : [string, Required<S>[Exclude<keyof S, symbol>]];

export type EntryOfItem<I> = I extends Entry<unknown, unknown> ? I : EntryOfSource<I>;

/** What a call returns for a target of type `M` that is given entries of type `E`. */
export type Filled<M, E extends Entry<unknown, unknown>> = [M] extends [Missing]
  ? Map<E[0], E[1]>
  : [M] extends [object]
    ? M
    : [M] extends [Map<infer K, infer V> | Missing]
      ? Map<K, V>
      : Settable<E[0], E[1]>;

/**
 * The keys and value that `insert` takes for a map from `K` to `V`.
 *
 *     Path<number, Map<string, boolean>>  is  [number, Map<string, boolean>] | [number, string, boolean]
 */
export type Path<K, V, Keys extends unknown[] = []> =
  [...Keys, K, V] | InnerPath<V, [...Keys, K]> | EndlessPath<K, V, Keys>;

/** `insert` creates plain Maps, so it goes through no WeakMap or subclass. The bound ends recursive types. */
type InnerPath<V, Keys extends unknown[]> = Keys["length"] extends 12
  ? [...Keys, ...unknown[]]
  : unknown extends V
    ? [...Keys, unknown, ...unknown[]]
    : ThroughMap<V, Keys>;

type ThroughMap<V, Keys extends unknown[]> =
  V extends Map<infer K, infer Inner> ? (Map<K, Inner> extends V ? Path<K, Inner, Keys> : never) : never;

/** A map that can hold itself, such as a trie, takes a spread of keys. */
type EndlessPath<K, V, Keys extends unknown[]> = Map<K, V> extends V ? [...Keys, ...K[], V] : never;

/**
 * The map that `insert` builds from nothing.
 *
 *     Nested<[number, string, boolean]>  is  Map<number, Map<string, boolean>>
 */
export type Nested<P extends unknown[]> = P extends [infer V]
  ? V
  : P extends [infer K, ...infer Rest]
    ? Map<K, Nested<Rest>>
    : unknown;
