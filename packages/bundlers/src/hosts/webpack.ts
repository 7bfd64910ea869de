import { fileURLToPath } from "node:url";
import type { ModuleCompiler } from "../compile-module.ts";
import { COMPONENT_FILE, SCRIPT_FILE } from "../module-id.ts";

interface Compiler {
  readonly options: { readonly module: { readonly rules: unknown[] } };
}

/** What each host wants before a `#` in a path, so as not to read it as the start of a fragment. */
const ESCAPE = { webpack: "\0", rspack: "\u200B" };

/** Adds `autoviv/loader`. The loader that unplugin would add reads only UTF-8 and hides its options from caches. */
export function addLoaderRule(
  host: "webpack" | "rspack",
  { options }: Compiler,
  { accepts, builtins }: ModuleCompiler,
): void {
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
