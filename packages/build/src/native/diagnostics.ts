// Moves TypeScript 7's diagnostics from check text onto the sources, and reviews them.
import { groupBy, type Range } from "@autoviv/compiler";
import {
  compileErrorReports,
  findNoiseStart,
  isAmbientFile,
  isChecked,
  mayBeOperator,
  reviewReports,
  syntacticReports,
  warningReports,
  type Report,
} from "@autoviv/checker";
import type { Diagnostic, Native, Program } from "./api.ts";
import { Lines } from "./lines.ts";
import { readText, type SugarSource } from "./sources.ts";

const WARNING = 0;
export const ERROR = 1;
/** Of a longer range, tsc shows the first two lines and the last two. */
const MOST_LINES = 4;

/** Of the diagnostics with no file, the ones below this code are about global types. */
const FIRST_OPTIONS_CODE = 5000;

export const isAboutOptions = ({ fileName, code }: Diagnostic): boolean =>
  !fileName && code >= FIRST_OPTIONS_CODE;

function withoutNoise(
  diagnostics: readonly Diagnostic[],
  sources: ReadonlyMap<string, SugarSource>,
): Diagnostic[] {
  return [...groupBy(diagnostics, ({ fileName = "" }) => fileName)].flatMap(([fileName, own]) => {
    if (sources.has(fileName) || !own.some(mayBeOperator)) return own;
    const noise = findNoiseStart(
      readText(fileName) ?? "",
      own.map(({ code, pos }) => ({ code, start: pos })),
    );
    return own.filter(({ pos }) => pos < noise);
  });
}

/** The stages that need the checker. A watch answers them from what it kept. */
export interface Checks {
  global(): Diagnostic[];
  /** Of these files, or of all. */
  semantic(files?: readonly string[]): Diagnostic[];
  declaration(files?: readonly string[]): Diagnostic[];
}

export class NativeDiagnostics implements Checks {
  readonly #native: Native;
  readonly #program: Program;
  readonly #sources: ReadonlyMap<string, SugarSource>;
  readonly #upstream: ReadonlySet<string>;
  readonly #lines = new Map<string, Lines>();

  /** Nothing is reported in the files of `upstream`. */
  constructor(
    native: Native,
    program: Program,
    sources: ReadonlyMap<string, SugarSource>,
    upstream: readonly string[] = [],
  ) {
    this.#upstream = new Set(upstream);
    this.#native = native;
    this.#program = program;
    this.#sources = sources;
  }

  /** As tsc does, this stops after the first stage that finds anything. */
  beforeEmit(checks: Checks = this): Diagnostic[] {
    const program = this.#program;
    const options = program.getCompilerOptions();
    const checksTypes = !options.noCheck;
    const stages = [
      () =>
        this.#revise(withoutNoise(program.getSyntacticDiagnostics(), this.#sources), ({ check }, reports) =>
          syntacticReports(check, reports, checksTypes),
        ),
      () => [...this.move(program.getProgramDiagnostics()), ...checks.global()],
      () => checks.semantic(),
      () => {
        const declares =
          (options.declaration || options.composite) && (options.noEmit || options.noEmitOnError);
        return declares ? checks.declaration() : [];
      },
    ];
    for (const stage of stages) {
      const diagnostics = this.#own(stage());
      if (diagnostics.length > 0) return diagnostics;
    }
    return [];
  }

  /** This checks every file, since a global type is found to be missing only where it is needed. */
  global(): Diagnostic[] {
    return this.move(this.#program.getGlobalDiagnostics());
  }

  semantic(files?: readonly string[]): Diagnostic[] {
    const options = this.#program.getCompilerOptions();
    return this.#revise(
      this.#program.getSemanticDiagnostics(files),
      ({ check }, reports, fileName) => [
        ...compileErrorReports(check),
        ...reviewReports(check, reports, { checked: isChecked(fileName, options) }),
      ],
      files?.filter((fileName) => this.#sources.has(fileName)),
    );
  }

  declaration(files?: readonly string[]): Diagnostic[] {
    return this.move(this.#program.getDeclarationDiagnostics(files));
  }

  /** The warnings to show beside these errors. */
  warnings(errors: readonly Diagnostic[]): Diagnostic[] {
    const byFile = groupBy(errors, ({ fileName = "" }) => fileName as string);
    const warnings = [...this.#sources].flatMap(([fileName, { check }]) =>
      warningReports(check, byFile.get(fileName) ?? []).map((report) => ({
        ...this.#toDiagnostic(fileName, report),
        category: WARNING,
      })),
    );
    return [...this.#native.ts.sortAndDeduplicateDiagnostics(this.#own(warnings))];
  }

  compileErrors(fileName: string): Diagnostic[] {
    const check = this.#sources.get(fileName)?.check;
    return check ? compileErrorReports(check).map((report) => this.#toDiagnostic(fileName, report)) : [];
  }

  move(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    return diagnostics.map((diagnostic) => {
      const { fileName = "", pos, end, relatedInformation = [] } = diagnostic;
      const range = this.#sources.get(fileName)?.check.map.toSourceRange(pos, end);
      const related = this.move(relatedInformation.filter((each) => !isAmbientFile(each.fileName)));
      return { ...diagnostic, ...(range && this.#locate(fileName, range)), relatedInformation: related };
    });
  }

  #own(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    return diagnostics.filter(({ fileName = "" }) => !this.#upstream.has(fileName));
  }

  #revise(
    diagnostics: readonly Diagnostic[],
    revise: (source: SugarSource, reports: Report<Diagnostic>[], fileName: string) => Report<Diagnostic>[],
    files: readonly string[] = [...this.#sources.keys()],
  ): Diagnostic[] {
    const revised: Diagnostic[] = [];
    const byFile = new Map(files.map((fileName) => [fileName, [] as Report<Diagnostic>[]]));
    for (const original of this.move(diagnostics)) {
      const { fileName = "", pos: start, end, code } = original;
      const message = this.#native.ts.flattenDiagnosticMessage(original, "\n");
      if (!byFile.get(fileName)?.push({ start, end, code, message, original })) revised.push(original);
    }
    for (const [fileName, reports] of byFile) {
      for (const report of revise(this.#sources.get(fileName)!, reports, fileName)) {
        revised.push(this.#toDiagnostic(fileName, report));
      }
    }
    return revised;
  }

  #toDiagnostic(fileName: string, report: Report<Diagnostic>): Diagnostic {
    const { original, code, message } = report;
    return original ?? { ...this.#locate(fileName, report), code, category: ERROR, text: message };
  }

  #locate(fileName: string, { start, end }: Range): Omit<Diagnostic, "code" | "category" | "text"> {
    const lines = this.#lines.get(fileName) ?? new Lines(this.#sources.get(fileName)!.check.source);
    this.#lines.set(fileName, lines);
    const [startPosition, endPosition] = [lines.positionAt(start), lines.positionAt(end)];
    const [first, last] = [startPosition.line, endPosition.line];
    const shown =
      last - first < MOST_LINES
        ? Array.from({ length: last - first + 1 }, (_, index) => first + index)
        : [first, first + 1, last - 1, last];
    const sourceLines = shown.map((line) => ({ line, text: lines.textOf(line) }));
    return {
      fileName: fileName as Diagnostic["fileName"],
      pos: start,
      end,
      startPosition,
      endPosition,
      sourceLines,
    };
  }
}
