// What a hover says of a `#`.
import type { MappedFile } from "./mapped-file.ts";

const CONTAINERS = { Map: "`new Map()`", Set: "`new Set()`", array: "`[]`", object: "`{}`" };

/** What is said of the `#` at an offset. Nothing if its chain is half typed or has an error. */
export function describeOperator(
  { check: { source, notes } }: MappedFile,
  hash: number,
): { operand: string; text: string } | undefined {
  const creation = notes.creations.find((each) => each.hash === hash);
  const place =
    creation?.operand ?? [...notes.counts.values()].find(({ start, end }) => start < hash && hash <= end);
  if (!place) return undefined;
  const operand = source.slice(place.start, hash).replace(/\s+/g, " ");
  if (!creation) return { operand, text: "Counts from zero if the value is missing." };
  if (creation.fixed) return { operand, text: "Creates nothing: this value cannot be assigned." };
  const created = creation.container ? CONTAINERS[creation.container] : "the initial value";
  return { operand, text: `Creates ${created} if the value is missing.` };
}

/** The offset in the check text of the `??=` that a `#` became. That assignment has the type of the result. */
export const assignmentOf = ({ check: { map, text } }: MappedFile, hash: number): number | undefined =>
  map.spans.find(
    ({ copied, repeat, source, output }) =>
      !copied && !repeat && source === hash && text.startsWith("??=", output),
  )?.output;
