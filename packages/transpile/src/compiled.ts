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
