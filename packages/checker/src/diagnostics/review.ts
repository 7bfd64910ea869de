// Turns what the checker says of check text into what the user should read. It knows no version of TypeScript.
import type { Range } from "@autoviv/compiler";
import type { CheckedCreation, CheckText } from "../check-text/check-text.ts";
import { skipTrivia } from "../check-text/syntax.ts";
import { isAboutPlainObject, readMarker, type Marked } from "./markers.ts";
import * as messages from "./messages.ts";

/** A diagnostic, at a range of the source. */
export interface Report<Original = unknown> extends Range {
  readonly code: number;
  /** With the lines of its chain. */
  readonly message: string;
  /** The checker's diagnostic. A report that comes back without it is new or reworded, and is an error. */
  readonly original?: Original;
}

const USED_BEFORE_ASSIGNED = new Set([2454, 2565]);
const CANNOT_ASSIGN = new Set([2539, 2540, 2542, 2588, 2628, 2629, 2630, 2631, 2632, 2862]);
const HAS_NO_INITIALIZER = 2564;
const NO_SUCH_PROPERTY = new Set([2339, 2551]);
const UNUSED_EXPECT_ERROR = 2578;

const contains = (outer: Range, inner: Range): boolean =>
  outer.start <= inner.start && inner.end <= outer.end;

/** A mistake, and the text in which the checker's other complaints follow from it. */
interface Finding {
  readonly report: Report<never>;
  readonly explains: (report: Report) => boolean;
}

class Review<Original> {
  readonly #check: CheckText;
  readonly #byHash = new Map<number, CheckedCreation>();
  readonly #byPlaceEnd = new Map<number, CheckedCreation>();
  readonly #mayBeMissing = new Set<CheckedCreation>();
  readonly #readOnly = new Set<CheckedCreation>();
  readonly #misfits = new Map<CheckedCreation, string>();
  readonly #findings: Finding[] = [];
  readonly #others: Report<Original>[] = [];

  constructor(check: CheckText) {
    this.#check = check;
    for (const creation of check.notes.creations) {
      this.#byHash.set(creation.hash, creation);
      for (let end = creation.place.end; end <= creation.operand.end; end++)
        this.#byPlaceEnd.set(end, creation);
      if (!creation.probed) this.#mayBeMissing.add(creation);
    }
  }

  add(report: Report<Original>): void {
    const { invalid, emptyFields } = this.#check.notes;
    if (invalid.some((chain) => contains(chain, report))) return;
    const marked = readMarker(report.message);
    if (marked && this.#addMarked(report, marked)) return;

    const creation = this.#creationOfPlace(report);
    const hashes = report.code === HAS_NO_INITIALIZER ? emptyFields.get(report.start) : undefined;
    if (creation && USED_BEFORE_ASSIGNED.has(report.code)) this.#mayBeMissing.add(creation);
    else if (creation && CANNOT_ASSIGN.has(report.code)) this.#readOnly.add(creation);
    else if (!hashes && !this.#repeatsAddition(report)) this.#others.push(this.#nameMethod(report));
    for (const hash of hashes ?? []) {
      const field = this.#byHash.get(hash);
      if (field) this.#mayBeMissing.add(field);
    }
  }

  finish(): Report<Original>[] {
    for (const creation of this.#mayBeMissing) this.#judge(creation);
    const findings = this.#findings.filter((finding, index) =>
      this.#findings.every((other, otherIndex) => {
        const supersedes =
          other.explains(finding.report) && (!finding.explains(other.report) || otherIndex < index);
        return other === finding || !supersedes;
      }),
    );
    const others = this.#others.filter((report) => !this.#findings.some(({ explains }) => explains(report)));
    return [...findings.map((finding) => finding.report), ...others];
  }

  #quote({ start, end }: Range): string {
    return messages.excerpt(this.#check.source.slice(start, end));
  }

  #creationOfPlace(report: Range): CheckedCreation | undefined {
    const creation = this.#byPlaceEnd.get(report.end);
    return creation && report.start >= creation.operand.start ? creation : undefined;
  }

  #find(range: Range, code: number, message: string, explains: Finding["explains"]): true {
    this.#findings.push({ report: { start: range.start, end: range.end, code, message }, explains });
    return true;
  }

  /** False if the marker is no helper's, but a name of the user's. */
  #addMarked(report: Report, { marker, type }: Marked): boolean {
    const { counts, discards, creations } = this.#check.notes;
    switch (marker) {
      case "Present": {
        const creation = this.#creationOfPlace(report);
        return creation !== undefined && Boolean(this.#mayBeMissing.add(creation));
      }
      case "Needs": {
        const creation = this.#byHash.get(report.start);
        return creation !== undefined && Boolean(this.#misfits.set(creation, type ?? "…"));
      }
      case "Writable": {
        const owner = creations.findLast(({ hash, whole }) => hash < report.end && report.end <= whole.end);
        const operand = this.#quote(owner?.operand ?? report);
        const key = isAboutPlainObject(report.message, type) ? owner?.key : undefined;
        const message = messages.notWritable(operand, type, key && `${operand}[${this.#quote(key)}]`);
        return this.#find(
          report,
          messages.NOT_WRITABLE,
          message,
          (other) => other.code === messages.NOT_WRITABLE && other.end === report.end,
        );
      }
      case "Counts": {
        const place = counts.get(report.start);
        if (!place) return false;
        const message = messages.notCountable(this.#quote(place), type ?? "…", place.isUpdate);
        return this.#find(
          place,
          messages.NOT_COUNTABLE,
          message,
          (other) => other.start === place.start && other.end >= place.end,
        );
      }
      case "Kept": {
        const discard = discards.findLast(({ target }) => contains(target, { ...report, end: report.start }));
        if (!discard) return false;
        const message = messages.lostResult(discard.name, this.#quote(discard.target));
        return this.#find(discard.target, messages.LOST_RESULT, message, (other) =>
          contains(discard.call, other),
        );
      }
    }
  }

  /** What would be a mistake if the place were missing is one only where it may be. */
  #judge(creation: CheckedCreation): void {
    const { hash, operand, whole } = creation;
    const at = { start: hash, end: hash + 1 };
    const coversCreation = (other: Range): boolean => other.end > hash && contains(whole, other);
    const misfit = this.#misfits.get(creation);
    if (creation.fixed || this.#readOnly.has(creation)) {
      const message = messages.cannotCreate(creation, this.#quote(operand));
      this.#find(
        at,
        messages.CANNOT_CREATE,
        message,
        (other) => coversCreation(other) || this.#isOperandOf(creation, other),
      );
    } else if (misfit !== undefined) {
      const { source } = this.#check;
      const member = skipTrivia(source, skipTrivia(source, whole.end) + 1);
      const isMember = (other: Report): boolean => other.start === member && NO_SUCH_PROPERTY.has(other.code);
      const message = messages.wrongContainer(creation, this.#quote(operand), misfit);
      this.#find(at, messages.WRONG_CONTAINER, message, (other) => coversCreation(other) || isMember(other));
    }
  }

  /** Check text assigns both the sum and the right side of a `+=` to its place. One complaint is enough. */
  #repeatsAddition({ start, end }: Report): boolean {
    const isPlace = this.#check.notes.additions.get(end) === start;
    return isPlace && this.#others.some((other) => other.start === start && other.end === end);
  }

  #isOperandOf(creation: CheckedCreation, report: Range): boolean {
    return this.#creationOfPlace(report) === creation;
  }

  /** Once nodes are moved onto the source, the checker reads the name of a generated `.get` as `#`. */
  #nameMethod(report: Report<Original>): Report<Original> {
    if (!NO_SUCH_PROPERTY.has(report.code) || !this.#byHash.has(report.start)) return report;
    const { text, map } = this.#check;
    const pieces = map.spans.filter((span) => !span.copied && span.source === report.start);
    const method = pieces
      .map((span) => /^[)?]\.(\w+)\($/.exec(text.slice(span.output, span.output + span.length))?.[1])
      .find(Boolean);
    const { start, end, code, message } = report;
    return { start, end, code, message: message.replaceAll("'#'", `'${method}'`) };
  }
}

/** A repeated place gets its errors once for each copy. */
function withoutRepeats<Original>(reports: readonly Report<Original>[]): Report<Original>[] {
  const seen = new Set<string>();
  return reports.filter(({ start, end, code, message }) => {
    const key = `${start}:${end}:${code}:${message}`;
    return !seen.has(key) && seen.add(key);
  });
}

/** The compiler's own errors. No directive suppresses them, because the file cannot be compiled. */
export const compileErrorReports = ({ errors }: CheckText): Report<never>[] =>
  errors.map((error) => ({ start: error.start, end: error.end, ...messages.describeCompileError(error) }));

/** The compiler's warnings, but for those whose advice is in one of the file's reviewed `errors`. */
export function warningReports(
  { warnings }: CheckText,
  errors: readonly Pick<Report, "code" | "end">[],
): Report<never>[] {
  return warnings
    .filter(({ code, end }) => {
      const isSaid = errors.some((error) => error.code === messages.NOT_WRITABLE && error.end === end);
      return !(code === "plain-object" && isSaid);
    })
    .map(({ start, end, code, reason }) => ({
      start,
      end,
      code: messages.WARNING_CODES[code],
      message: `${reason} [${code}]`,
    }));
}

/**
 * Compile errors go with the type errors, because tsc reports no type error at all once it has a syntactic one.
 * They are syntactic in a file that could not be read, and where nothing is checked, as in a transpile-only loader.
 */
export function syntacticReports<Original>(
  check: CheckText,
  reports: readonly Report<Original>[],
  checksTypes: boolean,
): Report<Original>[] {
  if (!check.complete) return compileErrorReports(check);
  const others = withoutRepeats(reports).filter(
    (report) => !check.notes.invalid.some((chain) => contains(chain, report)),
  );
  return checksTypes ? others : [...others, ...compileErrorReports(check)];
}

const isJavaScript = (fileName: string): boolean => /\.[cm]?jsx?$/.test(fileName);

/** Whether TypeScript reports type errors in a file that has no pragma to say so. */
export const isChecked = (fileName: string, options: { checkJs?: boolean; noCheck?: unknown }): boolean =>
  !options.noCheck && (!isJavaScript(fileName) || options.checkJs === true);

/**
 * All of one file's semantic diagnostics in, and the user's out, in source order and without the compile errors.
 * `checked` is whether TypeScript reports type errors in such a file if it has no `@ts-check` or `@ts-nocheck`.
 */
export function reviewReports<Original>(
  check: CheckText,
  reports: readonly Report<Original>[],
  { checked }: { readonly checked: boolean },
): Report<Original>[] {
  if (!check.complete) return [];
  const review = new Review<Original>(check);
  for (const report of withoutRepeats(reports)) review.add(report);
  let reviewed = review.finish();

  const { directives, checkPragma = checked } = check.notes;
  const unused: Report<never>[] = [];
  for (const { start, end, governs, expectsError } of checkPragma ? directives.toReversed() : []) {
    const isGoverned = (report: Range): boolean =>
      governs.start <= report.start && report.start <= governs.end;
    if (expectsError && !reviewed.some(isGoverned) && !check.errors.some(isGoverned)) {
      unused.push({ start, end, code: UNUSED_EXPECT_ERROR, message: "Unused '@ts-expect-error' directive." });
    }
    reviewed = reviewed.filter((report) => !isGoverned(report));
  }
  return [...reviewed, ...unused].sort((a, b) => a.start - b.start || a.end - b.end);
}
