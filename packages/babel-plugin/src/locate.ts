import { indexFrom, lineStarts } from "@autoviv/compiler";
import type { File, SourceLocation } from "@babel/types";

export type Locate = (index: number) => SourceLocation;

/** Gives the location of an offset in `ast`, which starts wherever `startLine` and `startColumn` put it. */
export function createLocate(ast: File, source: string): Locate {
  const starts = lineStarts(source);
  const { filename = "", start: origin = { line: 1, column: 0 } } = ast.loc ?? {};
  return (index) => {
    const offset = index - (ast.start ?? 0);
    const row = indexFrom(starts, offset + 1) - 1;
    const column = offset - starts[row]! + (row === 0 ? origin.column : 0);
    const position = { line: origin.line + row, column, index };
    return { start: position, end: position, filename, identifierName: undefined };
  };
}
