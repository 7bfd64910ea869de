// Compiled code as pieces of its source. It is a small fraction of the code, and so is quick to keep and to read back.
import type { Output } from "@autoviv/compiler";

/** Generated text, or the start and end of a copied range. */
export type Patch = readonly (string | readonly [start: number, end: number])[];

export function toPatch({ code, spans }: Output): Patch {
  return spans.map(({ output, length, source, copied }) =>
    copied ? [source, source + length] : code.slice(output, output + length),
  );
}

export function applyPatch(source: string, patch: Patch): string {
  return patch.map((piece) => (typeof piece === "string" ? piece : source.slice(...piece))).join("");
}
