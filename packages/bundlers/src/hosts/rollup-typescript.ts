import type { Plugin } from "rollup";

const ADVICE =
  "@rollup/plugin-typescript reads files from disk, before any plugin can compile `#`. Add autoviv/tsc to " +
  'tsconfig.json and pass it `typescript: require("ts-patch/compiler")`, or use a plugin that removes types per file.';

/** "Invalid character", and what TypeScript says of the `#!` in `x#!`. */
const STUMBLES = /^TS(1127|18026)$/;

/** The plugin only warns of a `#`. It then emits broken code, and wrong declarations even for a file that is not bundled. */
export function typeScriptAdvice(): Pick<Plugin, "onLog"> {
  return {
    onLog(_, { plugin, pluginCode, loc, frame }) {
      if (plugin === "typescript" && STUMBLES.test(String(pluginCode)) && frame?.includes("#"))
        this.error({ message: ADVICE, id: loc?.file, loc, frame });
    },
  };
}
