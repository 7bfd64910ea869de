import { fileURLToPath } from "node:url";

/** With forward slashes, as TypeScript names files. The build copies ambient/ beside the bundles. */
const locate = (name: string): string =>
  fileURLToPath(new URL(`./ambient/${name}`, import.meta.url)).replaceAll("\\", "/");

/** Declares what check text calls. */
export const HELPERS_FILE: string = locate("helpers.d.ts");

/** Declares the macros as globals, for the option `builtins`. */
export const BUILTINS_FILE: string = locate("builtins.d.ts");

/** Takes a relative path too. */
export const isAmbientFile = (fileName = ""): boolean =>
  fileName === HELPERS_FILE || /(^|\/)dist\/ambient\/(helpers|builtins)\.d\.ts$/.test(fileName);
