import remapping, { type EncodedSourceMap } from "@jridgewell/remapping";

export interface Compiled {
  readonly code: string;
  /** Null where the code is the source itself. */
  readonly map: EncodedSourceMap | null;
}

/** A later step's code, with its map led back through the earlier steps. */
export function chain({ code, map }: Compiled, earlier: Compiled): Compiled {
  if (!map || !earlier.map) return { code, map: map ?? earlier.map };
  return { code, map: remapping([map, earlier.map], () => null) as EncodedSourceMap };
}

/** With no `source`, readers of the map take it from disk. */
export function withInlineMap({ code, map }: Compiled, name: string, source?: string): string {
  if (!map) return code;
  const inline = {
    version: 3,
    sources: [name],
    sourcesContent: source === undefined ? undefined : [source],
    names: map.names,
    mappings: map.mappings,
  };
  const data = Buffer.from(JSON.stringify(inline)).toString("base64");
  // In two parts, so that no tool takes it for this file's own map.
  return `${code}\n//# ${"sourceMappingURL"}=data:application/json;base64,${data}`;
}
