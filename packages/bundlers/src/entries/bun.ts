import { createUnplugin } from "unplugin";
import { factory } from "../factory.ts";
import type { Options } from "../options.ts";
import type { EsbuildPlugin } from "../plugin-types.ts";

/** Compiles `#` and the macros in Bun: `Bun.plugin(autoviv())`, or in the `plugins` of `Bun.build`. */
export default function autoviv(options?: Options): EsbuildPlugin {
  return createUnplugin(factory).bun(options);
}
