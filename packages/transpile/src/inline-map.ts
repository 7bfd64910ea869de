import type { Compiled } from "./compiled.ts";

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
