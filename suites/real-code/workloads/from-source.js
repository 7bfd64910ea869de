import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { buildSync } from "esbuild";

/** The exports of packages, built from their TypeScript sources as a development build. */
export function fromSource(entries, alias = {}) {
  const outfile = resolve("bundle.mjs");
  buildSync({
    stdin: { contents: entries.map((entry) => `export * from "./${entry}";`).join("\n"), resolveDir: "." },
    alias,
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "node20",
    define: { __DEV__: "true" },
    tsconfigRaw: {},
    logLevel: "error",
  });
  return import(pathToFileURL(outfile));
}

/** Whole numbers below a limit, the same on every run. */
export function createRandom(seed = 1) {
  return (limit) => (seed = (seed * 48271) % 2147483647) % limit;
}
