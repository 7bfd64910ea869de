// TypeScript makes its edits in check text. One reaches the user's file only if it means the same there.
import type { Range } from "@autoviv/compiler";
import type TS from "typescript";
import { HELPERS, HELPERS_FILE } from "@autoviv/checker";
import { toSpan, type MappedFile } from "../mapped-file.ts";
import { keyOfSpan, uniqueBy, type Context } from "./context.ts";

const NAME = /^[\p{ID_Continue}$#.]+$/u;

const keyOfChange = ({ span, newText }: TS.TextChange): string => `${keyOfSpan(span)}:${newText}`;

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

function toSourceRange(file: MappedFile, { span, newText }: TS.TextChange): Range | undefined {
  const { source, text, regions } = file.check;
  const [checkStart, checkEnd] = [span.start, span.start + span.length];
  const exact = file.check.map.toExactSourceRange(checkStart, checkEnd);
  if (exact)
    return source.slice(exact.start, exact.end) === text.slice(checkStart, checkEnd) ? exact : undefined;

  // Text may be put in between sites, and whole sites may be deleted.
  const cutsSite = regions.some(({ start, end }) =>
    [checkStart, checkEnd].some((offset) => start < offset && offset < end),
  );
  if (cutsSite || (file.drafted.length > 0 && span.length > 0) || (span.length > 0 && newText !== ""))
    return undefined;
  const [start, end] = [toBoundary(file, checkStart), toBoundary(file, checkEnd)];
  return start === undefined || end === undefined ? undefined : { start, end };
}

function toSourceChange(
  file: MappedFile,
  change: TS.TextChange,
  rules: EditRules,
): TS.TextChange | undefined {
  const range = toSourceRange(file, change);
  if (!range) return undefined;
  const isRename = rules.renamesOperands && range.end > range.start && NAME.test(change.newText);
  return file.isOperator(range.end) && !isRename ? undefined : { ...change, span: toSpan(range) };
}

/** All of the changes, at positions in the source, or nothing if any one is unsafe. */
export function toSourceChanges(
  { files }: Context,
  changes: readonly TS.FileTextChanges[],
  rules: EditRules = { renamesOperands: true },
): TS.FileTextChanges[] | undefined {
  const converted: TS.FileTextChanges[] = [];
  for (const fileChanges of changes) {
    const { fileName, textChanges } = fileChanges;
    if (fileName === HELPERS_FILE || textChanges.some(({ newText }) => newText.includes(HELPERS)))
      return undefined;
    const file = files.get(fileName);
    if (!file) {
      converted.push(fileChanges);
      continue;
    }
    const inSource = textChanges.map((change) => toSourceChange(file, change, rules));
    if (!inSource.every((change) => change !== undefined)) return undefined;
    converted.push({ ...fileChanges, textChanges: uniqueBy(inSource, keyOfChange) });
  }
  return converted;
}

/** The actions that are safe. */
export const toSourceActions = <T extends TS.CodeAction>(context: Context, actions: readonly T[]): T[] =>
  actions.flatMap((action) => {
    const changes = toSourceChanges(context, action.changes);
    return changes ? [{ ...action, changes }] : [];
  });

/** Where the name that a refactoring made up is in the edited source. Its changes must be safe. */
export function toRenameLocation({ files }: Context, refactoring: TS.RefactorEditInfo): number | undefined {
  const { edits, renameFilename, renameLocation } = refactoring;
  const file = renameFilename === undefined ? undefined : files.get(renameFilename);
  if (!file || renameLocation === undefined) return renameLocation;
  const seen = new Set<string>();
  let checkGrowth = 0;
  let sourceGrowth = 0;
  for (const change of edits.find(({ fileName }) => fileName === renameFilename)?.textChanges ?? []) {
    const { span, newText } = change;
    const inSource = { newText, span: toSpan(toSourceRange(file, change)!) };
    const inNewText = renameLocation - checkGrowth - span.start;
    if (inNewText < 0) break;
    if (inNewText < newText.length) return inSource.span.start + sourceGrowth + inNewText;
    checkGrowth += newText.length - span.length;
    if (!seen.has(keyOfChange(inSource))) sourceGrowth += newText.length - inSource.span.length;
    seen.add(keyOfChange(inSource));
  }
  return file.check.map.toSource(renameLocation - checkGrowth) + sourceGrowth;
}
