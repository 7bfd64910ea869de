import { fileURLToPath } from "node:url";
import type { ModuleCompiler } from "../compile-module.ts";
import { COMPONENT_FILE, SCRIPT_FILE } from "../module-id.ts";
import { tooOld } from "./too-old.ts";

interface Compiler {
  /** New in webpack 5, as is the loader's `getOptions`. */
  readonly cache?: object;
  readonly options: { readonly module: { readonly rules: unknown[] } };
}

/** What each host wants before a `#` in a path, so as not to read it as the start of a fragment. */
const ESCAPE = { webpack: "\0", rspack: "\u200B" };

/** Adds `autoviv/loader`. The loader that unplugin would add reads only UTF-8 and hides its options from caches. */
export function addLoaderRule(
  host: "webpack" | "rspack",
  { options, cache }: Compiler,
  { accepts, builtins }: ModuleCompiler,
): void {
  if (host === "webpack" && !cache) throw tooOld(host, "webpack 5");
  const loader = fileURLToPath(new URL("loader.cjs", import.meta.url));
  // The last "pre" rule is the first to see a file.
  options.module.rules.push({
    enforce: "pre",
    test: [SCRIPT_FILE, COMPONENT_FILE],
    include: accepts,
    use: {
      loader: loader.replaceAll("#", `${ESCAPE[host]}#`),
      options: { builtins, exclude: [] },
      // This is part of a module's identity, so a persistent cache notices when the option changes.
      ident: builtins ? "autoviv-builtins" : "autoviv",
    },
  });
}
