import type TS from "typescript";
import { LooseTree, looseText } from "./loose-tree.ts";
import { changeBetween } from "./snapshot.ts";

/** With the parser of TypeScript 6 or earlier. Takes over the nodes of `previous`, which must not be used again. */
export function parseLoosely(
  ts: typeof TS,
  fileName: string,
  source: string,
  kind: TS.ScriptKind,
  previous?: LooseTree,
): LooseTree {
  const text = looseText(source);
  const options = {
    languageVersion: ts.ScriptTarget.Latest,
    jsDocParsingMode: ts.JSDocParsingMode.ParseNone,
  };
  const file = previous
    ? ts.updateSourceFile(previous.file, text, changeBetween(previous.file.text, text))
    : ts.createSourceFile(fileName, text, options, true, kind);
  const { parseDiagnostics } = file as TS.SourceFile & { parseDiagnostics: TS.DiagnosticWithLocation[] };
  return new LooseTree(ts, source, file, parseDiagnostics);
}
