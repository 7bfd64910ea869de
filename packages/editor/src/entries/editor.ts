import type TS from "typescript";
import { createPlugin } from "../plugin.ts";

/** The tsserver plugin. Its signature names no type of TypeScript's, because 7 has none of them. */
export default function autoviv(modules: { readonly typescript: unknown }): { create(info: never): unknown } {
  return { create: (info) => createPlugin(modules.typescript as typeof TS, info) };
}
