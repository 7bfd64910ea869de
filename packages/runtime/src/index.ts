import type { Append, Insert, Merge } from "./signatures.ts";
import { appendList, insertPath, mergeList } from "./write.ts";

/** `list` takes the arguments in an array. Compiled spreads call it, so that none can overflow the stack. */
const withList = <Macro>(macro: object, list: object): Macro => Object.assign(macro, { list }) as Macro;

/**
 * Sets entries in a map, in order, and returns the map. A missing map becomes a new `Map`.
 * An argument that is not an array is read as `merge` reads it.
 *
 * @example
 * m = append(m, ["a", 1], ["b", 2]);
 */
export const append: Append = /* @__PURE__ */ withList(function append(target: unknown, ...items: unknown[]) {
  return appendList(target, items);
}, appendList);

/**
 * Sets a value under one or more keys and returns the map. Each missing level becomes a new `Map`.
 *
 * @example
 * sales = insert(sales, 2024, "Oslo", 3);
 */
export const insert: Insert = function insert(target: unknown, ...path: unknown[]): unknown {
  return insertPath(target, path);
} as Insert;

/**
 * Copies Maps, iterables of entries and objects into a map and returns the map.
 * A missing map becomes a new `Map`, and a missing source is skipped.
 *
 * @example
 * const settings = merge(null, defaults, overrides);
 */
export const merge: Merge = /* @__PURE__ */ withList(function merge(target: unknown, ...sources: unknown[]) {
  return mergeList(target, sources);
}, mergeList);
