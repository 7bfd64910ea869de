import { lineStarts } from "../lines.ts";
import { indexFrom } from "../syntax/offsets.ts";
import { MappingsWriter } from "./mappings-writer.ts";
import type { Output } from "./output.ts";

export interface SourceMap {
  version: 3;
  sources: string[];
  sourcesContent: string[];
  names: string[];
  mappings: string;
}

const SPACE = 32;
const isWordCode = (code: number): boolean =>
  (code >= 97 && code <= 122) ||
  (code >= 65 && code <= 90) ||
  (code >= 48 && code <= 57) ||
  code === 95 ||
  code === 36;

/** Maps the start of every token of the user's, and each run of generated text to the token that caused it. */
export function toSourceMap(source: string, { code, spans }: Output, filename: string): SourceMap {
  const sourceLines = [...lineStarts(source), source.length + 1];
  const outputLines = [...lineStarts(code), code.length + 1];
  const mappings = new MappingsWriter();
  let line = 0;

  for (const { output, length, source: origin, copied } of spans) {
    let sourceLine = indexFrom(sourceLines, origin + 1) - 1;
    let wasInWord = false;
    for (let step = 0, steps = copied ? length : 1; step < steps; step++) {
      const character = code.charCodeAt(output + step);
      const isInWord = isWordCode(character);
      const startsToken = isInWord ? !wasInWord : character > SPACE || !copied;
      wasInWord = isInWord;
      if (!startsToken) continue;
      while (origin + step >= sourceLines[sourceLine + 1]!) sourceLine++;
      while (output + step >= outputLines[line + 1]!) line++;
      mappings.add(
        line,
        output + step - outputLines[line]!,
        sourceLine,
        origin + step - sourceLines[sourceLine]!,
      );
    }
  }
  return {
    version: 3,
    sources: [filename],
    sourcesContent: [source],
    names: [],
    mappings: mappings.finish(),
  };
}
