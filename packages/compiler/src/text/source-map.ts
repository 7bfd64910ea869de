import { encode, type SourceMapSegment } from "@jridgewell/sourcemap-codec";
import { lineStarts } from "../lines.ts";
import { indexFrom } from "../syntax/offsets.ts";
import type { Output } from "./output.ts";

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

const isWordCode = (code: number): boolean =>
  (code >= 97 && code <= 122) ||
  (code >= 65 && code <= 90) ||
  (code >= 48 && code <= 57) ||
  code === 95 ||
  code === 36;

/** Maps the start of every token of the user's, and each run of generated text to the token that caused it. */
export function toSourceMap(source: string, { code, spans }: Output, filename: string): SourceMap {
  const sourceLines = lineStarts(source);
  const outputLines = lineStarts(code);
  const lines: SourceMapSegment[][] = outputLines.map(() => []);
  let outputLine = 0;

  for (const span of spans) {
    let sourceLine = indexFrom(sourceLines, span.source + 1) - 1;
    let inWord = false;
    for (let step = 0; step < (span.copied ? span.length : 1); step++) {
      const [from, to] = [span.source + step, span.output + step];
      if (from >= (sourceLines[sourceLine + 1] ?? Infinity)) sourceLine++;
      while (to >= (outputLines[outputLine + 1] ?? Infinity)) outputLine++;
      const character = code.charCodeAt(to);
      const continuesWord: boolean = inWord;
      inWord = isWordCode(character);
      if ((inWord && continuesWord) || (character <= 32 && span.copied)) continue;
      lines[outputLine]!.push([
        to - outputLines[outputLine]!,
        0,
        sourceLine,
        from - sourceLines[sourceLine]!,
      ]);
    }
  }
  return { version: 3, sources: [filename], sourcesContent: [source], names: [], mappings: encode(lines) };
}
