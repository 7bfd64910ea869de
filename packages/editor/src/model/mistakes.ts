// Which diagnostics an editor shows beyond those of a build, and which it holds back while a line is half typed.
import type { CompileError, CompileWarning, Range } from "@autoviv/compiler";
import { COMPILE_ERROR_CODES, NOT_WRITABLE, WARNING_CODES } from "@autoviv/checker";
import type { MappedFile } from "./mapped-file.ts";

const HAS_NO_INITIALIZER = 2564;
const UNUSED_EXPECT_ERROR = 2578;

/** What the compiler itself objects to. */
export type Mistake = CompileError | CompileWarning;

/** The codes that a mistake may be shown under. */
export function codesOf({ code }: Mistake): number[] {
  if (code === "plain-object") return [WARNING_CODES[code], NOT_WRITABLE];
  return [{ ...COMPILE_ERROR_CODES, ...WARNING_CODES }[code]];
}

export const mistakesAt = ({ check }: MappedFile, { start, end }: Range): Mistake[] =>
  [...check.errors, ...check.warnings].filter((mistake) => mistake.start <= end && start <= mistake.end);

/** Whether an error outside the drafted chains may be there only because they are not checked in full. */
export function followsFromDraft(
  { check: { source }, drafted }: MappedFile,
  { code, start, end }: Range & { readonly code: number },
): boolean {
  if (code === UNUSED_EXPECT_ERROR) {
    const directiveAndLine = /.*\s*.*/y;
    directiveAndLine.lastIndex = end;
    directiveAndLine.test(source);
    return drafted.some((hash) => start < hash && hash < directiveAndLine.lastIndex);
  }
  return (
    code === HAS_NO_INITIALIZER &&
    drafted.some((hash) => source.endsWith(`.${source.slice(start, end)}`, hash))
  );
}

/** Takes a range of the source. */
export const isInInvalidChain = ({ check }: MappedFile, { start, end }: Range): boolean =>
  check.notes.invalid.some((chain) => chain.start <= start && end <= chain.end);

/** Whether to show a suggestion, such as "never used", at a range of the check text. */
export function isAboutUsersCode(file: MappedFile, { start, end }: Range): boolean {
  const { map } = file.check;
  const span = map.spanAt(start);
  const isGenerated = !span.copied && end <= span.output + span.length;
  return !isGenerated && !isInInvalidChain(file, map.toSourceRange(start, end));
}
