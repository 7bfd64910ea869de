// TypeScript 7's source maps point into the text that it was given. These point them at the user's source.
import type { Span } from "@autoviv/compiler";
import { decode, encode } from "@jridgewell/sourcemap-codec";
import { SpanMap } from "@autoviv/checker";
import type { EmitOutput } from "./api.ts";
import { Lines } from "./lines.ts";

/** The text that TypeScript read, and the source that it was made from. */
export interface Substitution {
  readonly source: string;
  readonly text: string;
  readonly spans: readonly Span[];
}

const INLINE_MAP = /(?<=\n\/\/# sourceMappingURL=data:application\/json;base64,)[\w+/=]+(?=\s*$)/;

function remap(json: string, { source, text, spans }: Substitution): string {
  const map: { mappings: string; sourcesContent?: string[] } = JSON.parse(json);
  const [from, to, spanMap] = [new Lines(text), new Lines(source), new SpanMap(spans)];
  const mappings = decode(map.mappings);
  for (const segment of mappings.flat()) {
    if (segment.length === 1) continue;
    const { line, character } = to.positionAt(spanMap.toSource(from.offsetAt(segment[2], segment[3])));
    [segment[2], segment[3]] = [line, character];
  }
  return JSON.stringify({
    ...map,
    mappings: encode(mappings),
    sourcesContent: map.sourcesContent && [source],
  });
}

function remapOutput(fileName: string, output: string, substitution: Substitution): string {
  if (fileName.endsWith(".map")) return remap(output, substitution);
  return output.replace(INLINE_MAP, (base64) =>
    Buffer.from(remap(Buffer.from(base64, "base64").toString(), substitution)).toString("base64"),
  );
}

/** The text of each output, by its name. */
export function remapAll(
  { outputFiles }: EmitOutput,
  substitutionOf: (source: string) => Substitution | undefined,
): Map<string, string> {
  const outputs = new Map<string, string>();
  for (const [fileName, { text, sourceFileName = "" }] of outputFiles) {
    const substitution = substitutionOf(sourceFileName);
    outputs.set(fileName, substitution ? remapOutput(fileName, text, substitution) : text);
  }
  return outputs;
}
