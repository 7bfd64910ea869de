import { factory } from "../factory.ts";
import type { Options } from "../options.ts";
import type { RollupPlugin } from "../plugin-types.ts";

/** Compiles `#` and the macros in Rolldown: `plugins: [autoviv()]`. */
export default function autoviv(options?: Options): RollupPlugin {
  // As in the entry for Vite, unplugin would add nothing but its time to load.
  const { name, rolldown } = factory(options);
  return { name, ...rolldown };
}
