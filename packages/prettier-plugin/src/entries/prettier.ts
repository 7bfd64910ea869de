import prettier, { type Plugin, type SupportOptions } from "prettier";
import { createMarkupParsers } from "../markup-parsers.ts";
import { optionsThatAppend } from "../neighbours.ts";
import { createScriptParsers } from "../script-parsers.ts";

if (Number.parseInt(prettier.version) < 3) {
  throw new Error(`autoviv/prettier needs Prettier 3 or later, and this project has ${prettier.version}.`);
}

// Prettier copies a plugin that it loads by name.
const isOurs = (other: Plugin): boolean => other.parsers === parsers;

/** Stands in for each of Prettier's JavaScript and TypeScript parsers, and for those of components. */
export const parsers: NonNullable<Plugin["parsers"]> = {
  ...createScriptParsers(isOurs),
  ...createMarkupParsers(isOurs),
} as unknown as NonNullable<Plugin["parsers"]>;

export const options: SupportOptions = optionsThatAppend({ parsers });

const plugin: Plugin = { parsers, options };
export default plugin;
