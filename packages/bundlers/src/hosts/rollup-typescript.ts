import type { Plugin } from "rollup";

const ADVICE =
  "@rollup/plugin-typescript reads files from disk, before any plugin can compile `#`. Add autoviv/tsc to " +
  'tsconfig.json and pass it `typescript: require("ts-patch/compiler")`, or use a plugin that removes types per file.';

/** Explains the parse error that follows when TypeScript itself has read a `#` and emitted it on a line of its own. */
export function typeScriptAdvice(): Pick<Plugin, "buildStart" | "buildEnd"> {
  let readsFromDisk = false;
  return {
    buildStart({ plugins }) {
      readsFromDisk = plugins.some(({ name }) => name === "typescript");
    },
    buildEnd(error?: Error & { code?: string; id?: string; frame?: string }) {
      const isInTypeScript = error?.code === "PARSE_ERROR" && /\.[cm]?tsx?$/.test(error.id ?? "");
      if (readsFromDisk && isInTypeScript && error.frame?.includes("#")) this.warn(ADVICE);
    },
  };
}
