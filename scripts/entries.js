// The entry points, and the fields of package.json that publish them.
import { readFileSync } from "node:fs";
import { basename } from "node:path";
import { globSync } from "tinyglobby";

/** Each `src/entries/NAME.ts` of a package is bundled as dist/NAME.mjs and dist/NAME.cjs. */
export const entries = Object.fromEntries(
  globSync("packages/*/src/entries/*.ts")
    .sort()
    .map((file) => [basename(file, ".ts"), file]),
);

/** Users import every entry but the command and those whose first line starts with `// Internal`. */
const isPublic = (name) => !/^(#!|\/\/ Internal)/.test(readFileSync(entries[name], "utf8"));

const conditions = (name) => ({
  import: { types: `./dist/${name}.d.mts`, default: `./dist/${name}.mjs` },
  require: { types: `./dist/${name}.d.cts`, default: `./dist/${name}.cjs` },
});

export function publishedFields() {
  const names = Object.keys(entries).filter(isPublic).sort();
  return {
    exports: {
      ".": conditions("index"),
      ...Object.fromEntries(names.map((name) => [`./${name}`, conditions(name)])),
      "./package.json": "./package.json",
    },
    // For `moduleResolution: "node10"`, which does not read `exports`.
    typesVersions: { "*": Object.fromEntries(names.map((name) => [name, [`./dist/${name}.d.cts`]])) },
  };
}
