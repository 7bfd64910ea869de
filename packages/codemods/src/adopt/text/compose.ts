// Keeps the rewrites of all passes in terms of the original source.
import type { Range } from "@autoviv/compiler";
import { countWhile } from "../../lists.ts";
import type { Rewrite } from "../result.ts";

export function applyRewrites(source: string, rewrites: readonly Rewrite[], offset: number = 0): string {
  let text = "";
  let cursor = 0;
  for (const rewrite of rewrites) {
    text += source.slice(cursor, rewrite.start - offset) + rewrite.text;
    cursor = rewrite.end - offset;
  }
  return text + source.slice(cursor);
}

const growth = ({ start, end, text }: Rewrite): number => text.length - (end - start);

/** Where the text of each rewrite stands once all are applied. */
export function rangesAfter(rewrites: readonly Rewrite[]): Range[] {
  let shift = 0;
  return rewrites.map((rewrite) => {
    const start = rewrite.start + shift;
    shift += growth(rewrite);
    return { start, end: start + rewrite.text.length };
  });
}

/** `range` of the rewritten text as a range of the original. It grows to take in a rewrite that it cuts. */
export function rangeBefore(rewrites: readonly Rewrite[], after: readonly Range[], range: Range): Range {
  const map = (offset: number, side: keyof Range): number => {
    const index = countWhile(after, ({ start }) => start < offset) - 1;
    if (index < 0) return offset;
    return offset < after[index]!.end
      ? rewrites[index]![side]
      : offset - after[index]!.end + rewrites[index]!.end;
  };
  return { start: map(range.start, "start"), end: map(range.end, "end") };
}

/** The rewrites that do what `earlier` and then `later` do. `code` is the text between the two. */
export function compose(earlier: readonly Rewrite[], code: string, later: readonly Rewrite[]): Rewrite[] {
  const after = rangesAfter(earlier);
  const pieces = [
    ...after.map((range, index) => ({ ...range, sites: earlier[index]!.sites, edits: [] as Rewrite[] })),
    ...later.map((edit) => ({ start: edit.start, end: edit.end, sites: edit.sites, edits: [edit] })),
  ].sort((a, b) => a.start - b.start);

  const clusters: typeof pieces = [];
  for (const piece of pieces) {
    const last = clusters.at(-1);
    if (!last || last.end <= piece.start) {
      clusters.push(piece);
      continue;
    }
    last.end = Math.max(last.end, piece.end);
    last.sites += piece.sites;
    last.edits.push(...piece.edits);
  }
  return clusters.map(({ start, end, sites, edits }) => ({
    ...rangeBefore(earlier, after, { start, end }),
    text: applyRewrites(code.slice(start, end), edits, start),
    sites,
  }));
}
