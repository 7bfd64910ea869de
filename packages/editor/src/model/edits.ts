// TypeScript makes its edits in check text. One reaches the user's file only if it means the same there.
import type { Range } from "@autoviv/compiler";
import type { MappedFile } from "./mapped-file.ts";

const NAME = /^[\p{ID_Continue}$#.]+$/u;

export interface EditRules {
  /** Whether the operand of a `#` may be given another name, as when its spelling is corrected. */
  readonly renamesOperands: boolean;
}

/** The place in the source of a position that is not inside generated text. */
function toBoundary({ check }: MappedFile, offset: number): number | undefined {
  if (offset === 0) return 0;
  if (offset === check.text.length) return check.source.length;
  return check.map.toExactSourceRange(offset, offset)?.start;
}

function toSourceRange(file: MappedFile, edited: Range, newText: string): Range | undefined {
  const { source, text, regions } = file.check;
  const exact = file.check.map.toExactSourceRange(edited.start, edited.end);
  if (exact)
    return source.slice(exact.start, exact.end) === text.slice(edited.start, edited.end) ? exact : undefined;

  // Text may be put in between sites, and whole sites may be deleted.
  const cutsSite = regions.some(({ start, end }) =>
    [edited.start, edited.end].some((offset) => start < offset && offset < end),
  );
  if (cutsSite || (edited.end > edited.start && (file.drafted.length > 0 || newText !== "")))
    return undefined;
  const [start, end] = [toBoundary(file, edited.start), toBoundary(file, edited.end)];
  return start === undefined || end === undefined ? undefined : { start, end };
}

/** The range of the source in which to put the text that TypeScript puts in a range of the check text, if that is safe. */
export function toSourceEdit(
  file: MappedFile,
  edited: Range,
  newText: string,
  rules: EditRules = { renamesOperands: true },
): Range | undefined {
  const range = toSourceRange(file, edited, newText);
  if (!range) return undefined;
  const isRename = rules.renamesOperands && range.end > range.start && NAME.test(newText);
  return file.isOperator(range.end) && !isRename ? undefined : range;
}
