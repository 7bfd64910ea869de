import { createUnplugin } from "unplugin";
import { factory } from "../factory.ts";
import type { Options } from "../options.ts";
import type { EsbuildPlugin } from "../plugin-types.ts";

/** Compiles `#` and the macros in esbuild: `plugins: [autoviv()]`. */
export default function autoviv(options?: Options): EsbuildPlugin {
  return createUnplugin(factory).esbuild(options);
}
