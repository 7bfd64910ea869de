import { analyze, createPlan, decodeSource, printPlan, type Analysis, type Output } from "@autoviv/compiler";
import { readFileSync } from "node:fs";
import {
  createCheckText,
  failureMessage,
  HELPERS,
  isSourceName,
  keyInSignature,
  SetupError,
  settingsFor,
  type CheckText,
  type Settings,
} from "@autoviv/checker";
import type { EmitOutput } from "./api.ts";
import { remapAll } from "./source-maps.ts";

export interface SugarSource {
  readonly check: CheckText;
  /** The text to emit JavaScript from. */
  lower(): Output;
}

const isDeclaration = (outputName: string): boolean => !isSourceName(outputName.replace(/\.map$/, ""));

export function readText(fileName: string): string | undefined {
  try {
    return decodeSource(readFileSync(fileName)).text;
  } catch {
    // TypeScript then tries for itself, and reports what it finds.
    return undefined;
  }
}

/** A comment may stand between the two words. */
const CONST_ENUM = /\bconst\s*(?:enum\b|\/)/;

function lower(analysis: Analysis): Output {
  const [error] = analysis.errors;
  if (!error) return printPlan(analysis, createPlan(analysis));
  const code = `throw new SyntaxError(${JSON.stringify(failureMessage(error))});`;
  return { code, spans: [{ output: 0, length: code.length, source: error.start, copied: false }] };
}

function toSugarSource(filename: string, source: string, settings: Settings): SugarSource | undefined {
  const analysis = analyze(source, { ...settingsFor(filename, settings), filename });
  if (!analysis) return undefined;
  let lowered: Output | undefined;
  return { check: createCheckText(analysis), lower: () => (lowered ??= lower(analysis)) };
}

/** The files with sugar among those that a compiler has read. */
export class SugarSources {
  readonly byName: Map<string, SugarSource> = new Map();
  readonly #settings: Settings;
  readonly #constEnums = new Map<string, boolean>();

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  readonly substitute = (fileName: string): string | undefined => {
    if (isSourceName(fileName) && !this.byName.has(fileName)) {
      const text = this.#read(fileName);
      const source = text && toSugarSource(fileName, text, this.#settings);
      if (source) this.byName.set(fileName, source);
    }
    return this.byName.get(fileName)?.check.text;
  };

  mayDeclareConstEnum(fileName: string): boolean {
    if (!this.#constEnums.has(fileName)) this.#read(fileName);
    return this.#constEnums.get(fileName)!;
  }

  forget(fileName: string): void {
    this.byName.delete(fileName);
    this.#constEnums.delete(fileName);
  }

  #read(fileName: string): string | undefined {
    const text = readText(fileName);
    this.#constEnums.set(fileName, text === undefined || CONST_ENUM.test(text));
    return text;
  }

  /** The text of each output of check text, by its name. Only the declarations among them may be written. */
  outputsOf(output: EmitOutput): Map<string, string> {
    for (const [name, { text, sourceFileName = name }] of output.outputFiles) {
      const leaks = isDeclaration(name) && !name.endsWith(".map") && text.includes(`${HELPERS}.`);
      if (leaks) throw new SetupError(keyInSignature(sourceFileName));
    }
    return remapAll(output, (fileName) => {
      const check = this.byName.get(fileName)?.check;
      return check && { source: check.source, text: check.text, spans: check.map.spans };
    });
  }
}
