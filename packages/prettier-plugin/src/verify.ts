import { type SourceTree, summarizeOperators } from "@autoviv/compiler";
import prettier, { type Doc, type ParserOptions } from "prettier";
import { readOperators } from "./syntax.ts";

/** Throws unless the operators in the formatted text mean what they did, so that Prettier writes nothing. */
export function verifyOperators(doc: Doc, before: SourceTree, options: ParserOptions): void {
  const { printer, utils } = prettier.doc;
  // A copy, because printing changes a doc.
  const copy = utils.mapDoc(doc, (part) =>
    typeof part === "object" && "type" in part && part.type === "cursor" ? "" : part,
  );
  const { formatted } = printer.printDocToString(copy, options);
  const after = readOperators(formatted, options.parser as string, options.filepath);
  if (summarizeOperators(after) === summarizeOperators(before)) return;
  throw new Error(
    "autoviv/prettier: formatting would change the meaning of a `#`, so the file is left as it is. " +
      "If it has a compile error, fix that first.",
  );
}
