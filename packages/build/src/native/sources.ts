import { analyze, createPlan, decodeSource, printPlan, type Output } from "@autoviv/compiler";
import { readFileSync } from "node:fs";
import {
  createCheckText,
  failureMessage,
  isSourceName,
  settingsFor,
  type CheckText,
  type Settings,
} from "@autoviv/checker";

export interface SugarSource {
  readonly check: CheckText;
  /** The text to emit JavaScript from. */
  lower(): Output;
}

export function readText(fileName: string): string | undefined {
  try {
    return decodeSource(readFileSync(fileName)).text;
  } catch {
    // TypeScript then tries for itself, and reports what it finds.
    return undefined;
  }
}

export function readSugarSource(filename: string, settings: Settings): SugarSource | undefined {
  const source = isSourceName(filename) ? readText(filename) : undefined;
  const analysis = source && analyze(source, { ...settingsFor(filename, settings), filename });
  if (!analysis) return undefined;
  return {
    check: createCheckText(analysis),
    lower() {
      const [error] = analysis.errors;
      if (!error) return printPlan(analysis, createPlan(analysis));
      const code = `throw new SyntaxError(${JSON.stringify(failureMessage(error))});`;
      return { code, spans: [{ output: 0, length: code.length, source: error.start, copied: false }] };
    },
  };
}
