import type { Range } from "../plan/plan.ts";

/** The index of the first of the sorted offsets that is `offset` or later. */
export function indexFrom(offsets: readonly number[], offset: number): number {
  let low = 0;
  let high = offsets.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (offsets[middle]! < offset) low = middle + 1;
    else high = middle;
  }
  return low;
}

export function anyWithin(offsets: readonly number[], { start, end }: Range): boolean {
  return (offsets[indexFrom(offsets, start)] ?? end) < end;
}

export const ascending = (a: number, b: number): number => a - b;
