import type { Plugin } from "prettier";
import { createParsers } from "../parsers.ts";

/** Stands in for each of Prettier's JavaScript and TypeScript parsers. */
export const parsers: NonNullable<Plugin["parsers"]> = createParsers((plugin) => plugin.parsers === parsers);

const plugin: Plugin = { parsers };
export default plugin;
