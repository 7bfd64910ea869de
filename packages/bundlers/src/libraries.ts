// Loaded on first use. Many builds need none of these, and a fast bundler's whole run is short enough to notice them.
import { createRequire } from "node:module";
import type Remapping from "@jridgewell/remapping";
import type Picomatch from "picomatch";

const require = createRequire(import.meta.url);

type Steps = typeof import("./entries/bundler-steps.ts");

/** A copy of the compiler, with a `CompileError` class of its own. */
export const steps = (): Steps => require("./bundler-steps.cjs");

export function globMatcher(globs: string[]): (path: string) => boolean {
  return (require("picomatch") as typeof Picomatch)(globs, { dot: true, nonegate: true });
}

/** One source map for two steps, each with a single source. */
export function chainMaps<Map>(later: Map, earlier: unknown): Map {
  const remapping = require("@jridgewell/remapping") as typeof Remapping;
  return remapping([later, earlier] as Parameters<typeof Remapping>[0], () => null) as Map;
}
