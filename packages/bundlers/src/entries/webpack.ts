import { createUnplugin } from "unplugin";
import { factory } from "../factory.ts";
import type { Options } from "../options.ts";
import type { WebpackPlugin } from "../plugin-types.ts";

/** Compiles `#` and the macros in webpack: `plugins: [autoviv()]`. */
export default function autoviv(options?: Options): WebpackPlugin {
  return createUnplugin(factory).webpack(options);
}
