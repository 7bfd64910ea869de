// Loaded on first use. Most builds need neither, and a fast bundler's whole run is short enough to notice them.
import { createRequire } from "node:module";
import type Remapping from "@jridgewell/remapping";
import type Picomatch from "picomatch";

const require = createRequire(import.meta.url);

export function globMatcher(globs: string[]): (path: string) => boolean {
  return (require("picomatch") as typeof Picomatch)(globs, { dot: true, nonegate: true });
}

/** One source map for two steps, each with a single source. */
export function chainMaps<Map>(later: Map, earlier: unknown): Map {
  const remapping = require("@jridgewell/remapping") as typeof Remapping;
  return remapping([later, earlier] as Parameters<typeof Remapping>[0], () => null) as Map;
}
