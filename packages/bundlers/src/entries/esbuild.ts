import { plugins } from "../factory.ts";
import type { Options } from "../options.ts";
import type { EsbuildPlugin } from "../plugin-types.ts";

/** Compiles `#` and the macros in esbuild: `plugins: [autoviv()]`. */
export default function autoviv(options?: Options): EsbuildPlugin {
  return plugins.esbuild(options);
}
