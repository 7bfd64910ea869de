import { factory } from "../factory.ts";
import type { Options } from "../options.ts";
import type { RollupPlugin } from "../plugin-types.ts";

/** Compiles `#` and the macros in Vite: `plugins: [autoviv()]`. */
export default function autoviv(options?: Options): RollupPlugin {
  // This is all that unplugin would do here, and loading it is a noticeable part of a Vite build.
  const { name, vite } = factory(options);
  return { name, ...vite };
}
