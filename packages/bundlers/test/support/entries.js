import { createRequire } from "node:module";
import { pathToFileURL } from "node:url";
import { installed } from "../../../../test/support/project.js";

/** The default export of the packed `autoviv/NAME`, as an ES module config gets it. */
export const importPlugin = async (name) =>
  (await import(pathToFileURL(installed(`autoviv/dist/${name}.mjs`)).href)).default;

/** The packed `autoviv/NAME`, as a CommonJS config gets it. */
export const requirePlugin = (name) => createRequire(installed("user.cjs"))(`autoviv/${name}`);
