/* eslint-disable @typescript-eslint/ban-ts-comment, @typescript-eslint/no-explicit-any, @typescript-eslint/no-empty-object-type */
// @ts-nocheck -- a project whose `lib` has no Map must get no error from here.

// What check text calls. None of it exists at run time.
//
// Check text uses no TypeScript syntax, so that it serves JavaScript files too. A helper that makes a value takes its
// type from the place that the value is assigned to. The names that start with `Autoviv` are markers: they show in the
// checker's messages, which is how the diagnostics that need rewording are known in any locale.

declare namespace __autoviv {
  function value<T>(place: T, after?: unknown): T & {};

  /** Fails exactly when the place may be missing. That is a finding, and is not shown as it is. */
  function probe(place: AutovivPresent): void;
  interface AutovivPresent {}

  /** `m#[k]` where it may be written to. */
  function entry<K = any, V = any>(map: AutovivWritable<K, V>, key: NoInfer<K>): Entry<V>;
  interface AutovivWritable<K, V> {
    readonly get: (key: any) => unknown;
    readonly set: (key: K, value: V) => unknown;
  }
  interface Entry<V> {
    get value(): V | undefined;
    set value(value: V);
  }

  /** `x#(init)`. A bare `x ??= new Map()` would be a `Map<any, any>`. The union takes the missing values out of `T`. */
  function initial<T = any>(value: NoInfer<T>): T | null | undefined;

  function create<T = any>(container: AutovivNeeds<T>): T & {};
  interface AutovivNeeds<T> {
    readonly created: NoInfer<T>;
  }
  /** By its members a Map is a WeakMap, but it would keep every key alive. */
  function createStrong<T = any>(container: AutovivNeedsStrong<T>): T & {};
  interface AutovivNeedsStrong<T> {
    // Nothing is assignable to a conditional type that is still generic, so the second member asks the other way round.
    readonly created: NoInfer<
      { value: Strong<T> } | { value: T; accepts: (strength: Strength<T & {}>) => void }
    >;
  }
  type Strong<T> = T extends Sized ? T : T extends Weak ? never : T;
  type Strength<T> = T extends Sized ? "strong" : T extends Weak ? "weak" : "strong";
  type Sized = { readonly size: number };
  type Weak = WeakMap<any, any> | WeakSet<any>;
  const map: { readonly created: { value: Map<never, never>; accepts: (strength: "strong") => void } };
  const set: { readonly created: { value: Set<never>; accepts: (strength: "strong") => void } };
  const array: { readonly created: never[] };
  const object: { readonly created: {} };

  /** What `#` creates far down a very long chain. */
  function unchecked(initial?: any): never;

  /** What a count starts from. */
  function zero<T = any>(operator: AutovivCounts<T>): T & {};
  interface AutovivCounts<T> {
    readonly accepts: (value: NoInfer<T & {}>) => void;
  }
  const update: { readonly accepts: (value: number) => void };
  const arithmetic: { readonly accepts: (value: number | bigint) => void };
  const addition: { readonly accepts: (value: number | bigint | string) => void };
  function counter<T>(place: T, add?: (sum: Sum<T & {}>) => void): { value: T & {} };
  interface Sum<T> {
    value: T;
    /** Text can be added to a `string | number`, though two of those cannot be added. */
    readonly addend: T & (string extends T ? string : unknown);
  }

  /** The target of a macro whose result is not used. */
  function target<T extends AutovivKept>(map: T): T;
  interface AutovivKept {}

  /** The operand of a `#` that has a compile error. */
  function invalid(operand?: unknown): any;
}
