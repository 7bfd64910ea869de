// Node's test runner follows source maps only under a flag that it reads at its own start. So each test process puts its
// coverage in terms of the sources before the runner reads it.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import type { Profiler } from "node:inspector";
import { createRequire } from "node:module";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { lineStarts } from "@autoviv/compiler";
import type { EncodedSourceMap } from "@jridgewell/trace-mapping";

interface CachedMap {
  readonly data?: EncodedSourceMap;
  readonly lineLengths: number[];
}

/** Gives the source offset of an offset in the compiled code, or undefined on a line that the compiler added. */
function offsetMapper(
  { data, lineLengths }: CachedMap,
  source: string,
): (offset: number) => number | undefined {
  const codec: typeof import("@jridgewell/sourcemap-codec") = createRequire(import.meta.url)(
    "@jridgewell/sourcemap-codec",
  );
  const lines = codec.decode(data!.mappings);
  const sourceStarts = lineStarts(source);
  let next = 0;
  const starts = lineLengths.map((length) => (next += length + 1) - length - 1);
  return (offset) => {
    const line = starts.findLastIndex((start) => start <= offset);
    const column = offset - starts[line]!;
    const segment = lines[line]?.findLast(([start]) => start <= column) ?? lines[line]?.[0];
    if (!segment || segment.length === 1) return undefined;
    const lineEnd = (sourceStarts[segment[2] + 1] ?? source.length) - 1;
    return Math.min(sourceStarts[segment[2]]! + segment[3] + Math.max(0, column - segment[0]), lineEnd);
  };
}

function remap(script: Profiler.ScriptCoverage, map: CachedMap): void {
  const source = readFileSync(fileURLToPath(script.url), "utf8");
  const toSource = offsetMapper(map, source);
  script.functions = script.functions.filter((entry, index) => {
    const [whole] = entry.ranges;
    entry.ranges = entry.ranges.filter((range) => {
      const isScript = index === 0 && range === whole && range.startOffset === 0;
      const [start, last] = isScript
        ? [0, source.length - 1]
        : [range.startOffset, range.endOffset - 1].map(toSource);
      return (
        start !== undefined &&
        last !== undefined &&
        start <= last &&
        Object.assign(range, { startOffset: start, endOffset: last + 1 })
      );
    });
    return entry.ranges[0] === whole;
  });
}

function rewrite(path: string): void {
  const coverage = JSON.parse(readFileSync(path, "utf8"));
  const maps: Record<string, CachedMap> = coverage["source-map-cache"] ?? {};
  for (const script of coverage.result as Profiler.ScriptCoverage[]) {
    const map = maps[script.url];
    // Only a file that was compiled in place is its own source.
    if (map?.data?.sources[0] !== script.url) continue;
    remap(script, map);
    delete maps[script.url];
  }
  writeFileSync(path, JSON.stringify(coverage));
}

export function mapTestCoverage(): void {
  const folder = process.env.NODE_V8_COVERAGE;
  // The runner's own folder. c8 names another, and follows source maps.
  if (!process.env.NODE_TEST_CONTEXT || !folder || !basename(folder).startsWith("node-coverage-")) return;
  // Not a listener, since it must come after all of the program's.
  const emit = process.emit as (...args: unknown[]) => boolean;
  process.emit = function (this: unknown, ...args: unknown[]) {
    const result = emit.apply(this, args);
    if (args[0] !== "exit") return result;
    // This resets the counts, so what Node itself writes afterwards has nothing of the program.
    process.getBuiltinModule("node:v8").takeCoverage();
    const own = readdirSync(folder).filter((name) => name.startsWith(`coverage-${process.pid}-`));
    for (const name of own) rewrite(join(folder, name));
    return result;
  } as typeof process.emit;
}
