// TypeScript mixes its colours with the user's text, so control characters are replaced before it formats a diagnostic.
import type TS from "typescript";
import { printable, printableName } from "@autoviv/compiler";

const SHOWN = new Set([
  ...["file", "fileName", "messageText", "next", "relatedInformation"],
  // TypeScript 7
  ...["text", "messageChain", "sourceLines"],
]);

function printableFile(file: TS.SourceFile): TS.SourceFile {
  // The copy inherits the table of lines, which this fills.
  file.getLineAndCharacterOfPosition(0);
  return Object.create(file, {
    fileName: { value: printableName(file.fileName) },
    text: { value: printable(file.text) },
  });
}

const printableFiles = new WeakMap<object, TS.SourceFile>();

/** A copy of a diagnostic of any TypeScript, or of a part of one, that is safe to show in a terminal. */
export function printableDiagnostic<Part>(part: Part, key?: string): Part {
  if (typeof part === "string") return (key === "fileName" ? printableName : printable)(part) as Part;
  if (typeof part !== "object" || part === null) return part;
  if (Array.isArray(part)) return part.map((item: unknown) => printableDiagnostic(item)) as Part;
  if (key === "file") {
    if (!printableFiles.has(part)) printableFiles.set(part, printableFile(part as unknown as TS.SourceFile));
    return printableFiles.get(part) as Part;
  }
  const copies = Object.entries(part).map(([name, value]) => [
    name,
    SHOWN.has(name) ? printableDiagnostic(value, name) : value,
  ]);
  return Object.fromEntries(copies) as Part;
}
