import type { Problem } from "./errors.ts";

/** The most operators in one chain, and the most sites inside one another. Hosts recurse on the output. */
export const MAX_DEPTH = 300;

export function tooLarge(offset: number): Problem {
  return {
    code: "too-large",
    reason: `This code is nested too deeply: the limit is ${MAX_DEPTH} levels, or what the parser's stack holds. Move a part into a variable.`,
    start: offset,
    end: offset + 1,
  };
}
