import type TS from "typescript";
import { HELPERS, HELPERS_FILE } from "@autoviv/checker";
import { toSourceEdit, type EditRules } from "../model/edits.ts";
import { toRange, toSpan, type MappedFile } from "../model/mapped-file.ts";
import { uniqueBy } from "../model/unique-by.ts";
import { keyOfSpan, type Context } from "./context.ts";

const keyOfChange = ({ span, newText }: TS.TextChange): string => `${keyOfSpan(span)}:${newText}`;

function toSourceChange(
  file: MappedFile,
  change: TS.TextChange,
  rules?: EditRules,
): TS.TextChange | undefined {
  const range = toSourceEdit(file, toRange(change.span), change.newText, rules);
  return range && { ...change, span: toSpan(range) };
}

/** All of the changes, at positions in the source, or nothing if any one is unsafe. */
export function toSourceChanges(
  { files }: Context,
  changes: readonly TS.FileTextChanges[],
  rules?: EditRules,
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
    const inSource = toSourceChange(file, change)!;
    const inNewText = renameLocation - checkGrowth - span.start;
    if (inNewText < 0) break;
    if (inNewText < newText.length) return inSource.span.start + sourceGrowth + inNewText;
    checkGrowth += newText.length - span.length;
    if (!seen.has(keyOfChange(inSource))) sourceGrowth += newText.length - inSource.span.length;
    seen.add(keyOfChange(inSource));
  }
  return file.check.map.toSource(renameLocation - checkGrowth) + sourceGrowth;
}
