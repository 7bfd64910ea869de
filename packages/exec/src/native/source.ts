import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { type Analysis, blank, type CompileError, findCandidates } from "@autoviv/compiler";
import { analyzeScripts, dialectOfFile, findScriptBlocks, operatorsOf } from "@autoviv/components";
import { createFixGuard } from "@autoviv/eslint-plugin";

/** A file that has operators. */
export class Source {
  readonly path: string;
  readonly text: string;
  readonly scripts: readonly Analysis[];
  readonly operators: readonly number[];
  /** The first compile error that a `#` is part of. */
  readonly error: CompileError | undefined;

  constructor(path: string, text: string) {
    this.path = path;
    this.text = text;
    this.scripts = analyzeScripts(text, { filename: path }).filter(({ operators }) => operators.length > 0);
    this.operators = operatorsOf(this.scripts);
    this.error = this.scripts
      .flatMap(({ errors }) => errors)
      .find((error) => error.code === "syntax" || this.#operatorIn(error) !== undefined);
  }

  #operatorIn({ start, end }: CompileError): number | undefined {
    return this.operators.find((hash) => start <= hash && hash <= end);
  }

  /** With a space for each operator. One that is a compile error stays, so that the tool fails the file at that place. */
  get blanked(): string {
    const wrong = this.error && this.#operatorIn(this.error);
    return blank(
      this.text,
      this.operators.filter((hash) => hash !== wrong),
    );
  }

  /** Where a comment is at the top: of the file, or of each script in it. */
  get tops(): number[] {
    const dialect = dialectOfFile(this.path);
    if (!dialect) return [this.text.startsWith("\uFEFF") ? 1 : 0];
    return findScriptBlocks(this.text, dialect).map(
      ({ start }) => start + /^\s*/.exec(this.text.slice(start))![0].length,
    );
  }

  /** This file with another text, if that passes the guard on fixes. */
  revise(text: string | undefined): Source | undefined {
    if (text === undefined) return undefined;
    if (text === this.text) return this;
    const isHarmless = createFixGuard(this.text, this.path)({ range: [0, this.text.length], text });
    return isHarmless ? new Source(this.path, text) : undefined;
  }
}

export function sourceOf(path: string, bytes: Buffer): Source | undefined {
  // The tools read UTF-8 alone, and say so.
  const text = bytes.includes("#") && isUtf8(bytes) ? bytes.toString() : "";
  const source = findCandidates(text).length > 0 ? new Source(path, text) : undefined;
  return source?.operators.length ? source : undefined;
}

export const mayHaveScripts = (path: string): boolean =>
  /\.[cm]?[jt]sx?$/.test(path) || !!dialectOfFile(path);

export function readSource(path: string): Source | undefined {
  if (!mayHaveScripts(path)) return undefined;
  let bytes;
  try {
    bytes = readFileSync(path);
  } catch {
    // That is for the tool to report, if it wants the file.
    return undefined;
  }
  return sourceOf(path, bytes);
}
