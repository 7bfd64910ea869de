// Prints diagnostics as tsc does.
import { EOL } from "node:os";
import { relative } from "node:path";
import { printable } from "@autoviv/compiler";
import { printableDiagnostic } from "../printable-diagnostic.ts";
import type { Diagnostic, Native } from "./api.ts";
import { ERROR } from "./diagnostics.ts";
import type { ProjectResult } from "./project.ts";

export function formatDiagnostics(
  { ts }: Native,
  diagnostics: readonly Diagnostic[],
  pretty: boolean,
): string {
  const host = {
    getCurrentDirectory: () => process.cwd(),
    getCanonicalFileName: String,
    getNewLine: () => EOL,
  };
  const format = (diagnostic: Diagnostic): string =>
    pretty
      ? ts.formatDiagnosticsWithColorAndContext([diagnostic], host) + EOL
      : ts.formatDiagnostics([diagnostic], host);
  return printableDiagnostic(diagnostics).map(format).join("");
}

export function printDiagnostics(native: Native, diagnostics: readonly Diagnostic[], pretty: boolean): void {
  process.stdout.write(formatDiagnostics(native, diagnostics, pretty));
}

/** Returns the errors that it printed. */
export function printResult(native: Native, result: ProjectResult, pretty: boolean): readonly Diagnostic[] {
  const sorted = native.ts.sortAndDeduplicateDiagnostics(result.diagnostics);
  printDiagnostics(native, [...(result.warnings ?? []), ...sorted], pretty);
  for (const line of result.listing) console.log(printable(line));
  return sorted;
}

function summarize(errors: readonly Diagnostic[]): string[] {
  const files = new Map<string, { count: number; location: string }>();
  for (const { fileName, startPosition } of errors) {
    if (!fileName) continue;
    const path = relative(process.cwd(), fileName).replaceAll("\\", "/");
    const file = files.get(fileName) ?? {
      count: 0,
      location: `${path}\x1b[90m:${(startPosition?.line ?? 0) + 1}\x1b[0m`,
    };
    files.set(fileName, { ...file, count: file.count + 1 });
  }
  const [first] = files.values();
  const found = errors.length === 1 ? "Found 1 error" : `Found ${errors.length} errors`;
  if (!first) return [`${found}.`];
  if (errors.length === 1) return [`${found} in ${first.location}`];
  if (files.size === 1) return [`${found} in the same file, starting at: ${first.location}`];
  const rows = [...files.values()].map(
    ({ count, location }) => `${String(count).padStart("Errors".length)}  ${location}`,
  );
  return [`${found} in ${files.size} files.`, "", "Errors  Files", ...rows];
}

export function printSummary(diagnostics: readonly Diagnostic[]): void {
  const errors = diagnostics.filter((diagnostic) => diagnostic.category === ERROR);
  if (errors.length > 0)
    process.stdout.write(["", ...summarize(printableDiagnostic(errors)), "", ""].join(EOL));
}
