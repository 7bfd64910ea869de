import type TS from "typescript";
import { HELPERS_FILE } from "@autoviv/checker";
import type { MappedFiles } from "../mapped-files.ts";

export interface Context {
  readonly ts: typeof TS;
  readonly project: TS.server.Project;
  /** Its program has check text, and its positions are in that. */
  readonly service: TS.LanguageService;
  readonly files: MappedFiles;
}

/** Methods whose positions are in the source. */
export type Overrides = Partial<TS.LanguageService>;

/** Lets a method that takes a position in the check text take one in the source. */
export function atCursor<Rest extends unknown[], Result>(
  { files }: Context,
  method: (fileName: string, position: number, ...rest: Rest) => Result,
): (fileName: string, position: number, ...rest: Rest) => Result | undefined {
  return (fileName, position, ...rest) => {
    const file = files.get(fileName);
    const cursor = file ? file.toCursor(position) : position;
    return cursor === undefined ? undefined : method(fileName, cursor, ...rest);
  };
}

/** A span of any file of the program, if the user wrote it. */
export function exactSpan({ files }: Context, fileName: string, span: TS.TextSpan): TS.TextSpan | undefined {
  if (fileName === HELPERS_FILE) return undefined;
  const file = files.get(fileName);
  return file ? file.toExactSpan(span) : span;
}

/** A span of any file of the program, for showing to the user. */
export const shownSpan = ({ files }: Context, fileName: string, span: TS.TextSpan): TS.TextSpan =>
  files.get(fileName)?.toSourceSpan(span) ?? span;

export const keyOfSpan = ({ start, length }: TS.TextSpan): string => `${start}+${length}`;

export const checkedFile = ({ service }: Context, fileName: string): TS.SourceFile =>
  service.getProgram()!.getSourceFile(fileName)!;
