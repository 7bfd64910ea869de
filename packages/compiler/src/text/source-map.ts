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

const [SPACE, WORD, OPERATOR, SUFFIX, OTHER] = [0, 1, 2, 3, 4];

/** A `SUFFIX` is an operator's character that continues any operator before it, as in `+=`, `=>` and `&&`. */
const KINDS = Uint8Array.from({ length: 128 }, (_, code) => {
  const character = String.fromCharCode(code);
  if (code <= 32) return SPACE;
  if (/[\w$]/.test(character)) return WORD;
  return "=>&|?".includes(character) ? SUFFIX : "!<+-*%^".includes(character) ? OPERATOR : OTHER;
});

/**
 * Maps the start of every token of the user's, and each run of generated text to the token that caused it.
 * Each of the `texts` counts as one token.
 */
export function toSourceMap(
  source: string,
  { code, spans, texts = [] }: Output,
  filename: string,
): SourceMap {
  const sourceLines = lineStarts(source);
  const outputLines = lineStarts(code);
  sourceLines.push(source.length + 1);
  outputLines.push(code.length + 1);
  const mappings = new MappingsWriter(code.length);
  let line = 0;

  for (const { output, length, source: origin, copied } of spans) {
    let sourceLine = indexFrom(sourceLines, origin + 1) - 1;
    let nextText = (indexFrom(texts, origin) + 1) & ~1;
    let previous = SPACE;
    for (let at = origin, end = origin + (copied ? length : 1); at < end; at++) {
      const character = source.charCodeAt(at);
      const kind = !copied || character > 127 ? OTHER : KINDS[character]!;
      const continues =
        kind === WORD ? previous === WORD : kind === SUFFIX && (previous === OPERATOR || previous === SUFFIX);
      previous = kind;
      if (kind === SPACE || continues) continue;
      const position = output + at - origin;
      while (at >= sourceLines[sourceLine + 1]!) sourceLine++;
      while (position >= outputLines[line + 1]!) line++;
      mappings.add(line, position - outputLines[line]!, sourceLine, at - sourceLines[sourceLine]!);
      if (nextText < texts.length && at === texts[nextText]) {
        at = texts[nextText + 1]! - 1;
        nextText += 2;
      }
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
