import { type SourceTree, summarizeOperators } from "@autoviv/compiler";
import prettier, { type Doc, type ParserOptions } from "prettier";
import { readOperators } from "./syntax.ts";

/** The text that Prettier will make of a doc. */
export function textOf(doc: Doc, options: ParserOptions): string {
  const { printer, utils } = prettier.doc;
  // A copy, because printing changes a doc.
  const copy = utils.mapDoc(doc, (part) =>
    typeof part === "object" && "type" in part && part.type === "cursor" ? "" : part,
  );
  return printer.printDocToString(copy, options).formatted;
}

/** Throws unless the operators in the formatted text mean what they did, so that Prettier writes nothing. */
export function verifyOperators(doc: Doc, before: SourceTree, options: ParserOptions): void {
  const after = readOperators(textOf(doc, options), options.parser as string, options.filepath);
  if (summarizeOperators(after) === summarizeOperators(before)) return;
  throw new Error(
    "autoviv/prettier: formatting would change the meaning of a `#`, so the file is left as it is. " +
      "If it has a compile error, fix that first.",
  );
}
