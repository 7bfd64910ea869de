import { isUtf8 } from "node:buffer";
import { blank, decodeSource, findCandidates } from "@autoviv/compiler";
import { syntaxError } from "./syntax-error.ts";
import { tryParse } from "./syntax.ts";

/** Refuses a file in a legacy code page, whose strings would change silently. In a comment that does no harm. */
export function checkEncoding(bytes: Uint8Array, path: string): void {
  if (isUtf8(bytes)) return;
  const { text, encoding } = decodeSource(bytes);
  if (encoding !== "utf-8") return;
  const comments = tryParse(blank(text, findCandidates(text)), path)?.comments ?? [];
  for (const { index } of text.matchAll(/\uFFFD/g)) {
    if (comments.some(({ start, end }) => start! <= index && index < end!)) continue;
    throw syntaxError(text, path, index, "This character is not UTF-8. Save the file as UTF-8.");
  }
}
