import type { Container } from "./site.ts";

/** What `x#.method(…)` creates. */
export const CONTAINER_OF_METHOD: ReadonlyMap<string | undefined, Container> = new Map([
  ["get", "Map"],
  ["set", "Map"],
  ["getOrInsert", "Map"],
  ["getOrInsertComputed", "Map"],
  ["push", "array"],
  ["unshift", "array"],
  ["splice", "array"],
  ["add", "Set"],
]);
