import { findCandidates } from "@autoviv/compiler";

const INVALID_CHARACTER = 1127;
/** TypeScript reads the `#!` of `x#!` as a hashbang. */
const MISPLACED_HASHBANG = 18026;

export const mayBeOperator = ({ code }: { readonly code: number }): boolean =>
  code === INVALID_CHARACTER || code === MISPLACED_HASHBANG;

/**
 * The compiler leaves a file alone if its first syntax error comes before any operator. TypeScript then stumbles over
 * every `#` after the real mistake. This is the offset from which its syntax errors are not worth showing.
 */
export function findNoiseStart(
  source: string,
  diagnostics: readonly { code: number; start?: number }[],
): number {
  const operators = new Set(findCandidates(source));
  const sorted = diagnostics.toSorted((a, b) => a.start! - b.start!);
  const stumble = sorted.find((diagnostic) => mayBeOperator(diagnostic) && operators.has(diagnostic.start!));
  if (!stumble || stumble === sorted[0]) return Infinity;
  // The operand gets an error too.
  const lineStart = source.lastIndexOf("\n", stumble.start) + 1;
  return sorted[0]!.start! < lineStart ? lineStart : stumble.start!;
}
