// Reads the cases in fixtures/adopt. A case is the body of `function run(m, o, k, j, v)`:
//
//   === name, with [ts] for TypeScript
//   the code before
//   ---
//   the code after, or nothing if it stays as it is
//   --- skipped: the reasons, if there are any
import { readdirSync } from "node:fs";
import { readText } from "../../../test/support/read-text.js";

const folder = new URL("fixtures/adopt/", import.meta.url);

const TYPED_PARAMETERS = "m: Map<string, any>, o: Record<string, any>, k: string, j: string, v: number";

export function asFunction(body, isTyped) {
  return `async function run(${isTyped ? TYPED_PARAMETERS : "m, o, k, j, v"}) {\n${body}}\n`;
}

/** Calls `run` with new and repeated keys, and logs every result and what became of the map and the object. */
export const DRIVER = `
const m = new Map(), o = {};
for (const args of [["a", "x", 1], ["a", "x", 2], ["a", "y", 0], ["b", "x", 3], ["a", "y", 4]]) {
  log(await run(m, o, ...args).catch((error) => error.name), m, o);
}`;

function parseCase(block) {
  const [, name, before, after = "", skipped] =
    /^(.*)\n([^]*?)(?:^---\n([^]*?))?(?:^--- skipped: (.*)\n)?\n*$(?![^])/m.exec(block);
  const isTyped = name.includes("[ts]");
  const wrap = (body) => asFunction(`${body.trimEnd()}\n`, isTyped);
  return {
    name,
    filename: isTyped ? "case.ts" : "case.js",
    source: wrap(before),
    expected: wrap(after.trim() ? after : before),
    reasons: skipped?.split(", ") ?? [],
  };
}

export const adoptCases = readdirSync(folder)
  .filter((file) => file.endsWith(".txt"))
  .flatMap((file) => readText(new URL(file, folder)).split(/^=== /m).slice(1))
  .map(parseCase);
