import { createUnplugin } from "unplugin";
import { factory } from "../factory.ts";
import type { Options } from "../options.ts";
import type { RollupPlugin } from "../plugin-types.ts";

/** Compiles `#` and the macros in Rolldown: `plugins: [autoviv()]`. */
export default function autoviv(options?: Options): RollupPlugin {
  return createUnplugin<Options | undefined, false>(factory).rolldown(options);
}
