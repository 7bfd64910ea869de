import { createPlugin } from "../plugin.ts";

/** The Babel plugin: `plugins: [["autoviv/babel", { builtins }]]`. */
export default function autoviv(api: object, options: { builtins?: boolean } = {}): object {
  return createPlugin(api as Parameters<typeof createPlugin>[0], options);
}
