import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { initSync, parse } from "cjs-module-lexer";
import { isProgramFile } from "./files.ts";
import { declaredFormat } from "./format.ts";
import type { Loader, ProgramFile } from "./loader.ts";
import { resolveSpecifier } from "./resolve.ts";

function findExports(path: string, code: string, loader: Loader, seen: Set<string>): string[] {
  const { exports, reexports } = parse(code);
  const inherited = reexports.flatMap((specifier) => {
    try {
      const target =
        resolveSpecifier(specifier, path, "require", loader.project) ??
        createRequire(path).resolve(specifier);
      if (seen.has(target)) return [];
      const text = isProgramFile(target)
        ? loader.compile(loader.open(target), "commonjs")
        : readFileSync(target, "utf8");
      return findExports(target, text, loader, seen.add(target));
    } catch (error) {
      if ((error as Error).name === "CompileError") throw error;
      return []; // As in Node, a re-export that cannot be read adds no names.
    }
  });
  return [...exports, ...inherited];
}

/**
 * An ES module that stands for a CommonJS file. Node would look for the file's named exports in its text on disk,
 * or, given the compiled text, run it with a `require` that has no cache and no hooks.
 */
export function commonJsFacade(file: ProgramFile, isEntry: boolean, loader: Loader): string {
  const load = [
    `//# ${"sourceURL"}=autoviv:commonjs`,
    `import Module from "node:module";`,
    `const loaded = Module._load(${JSON.stringify(file.path)}, undefined, ${isEntry});`,
  ];
  initSync();
  const found = isEntry
    ? []
    : findExports(file.path, loader.compile(file, "commonjs"), loader, new Set([file.path]));
  const names = [...new Set(found)].filter((name) => name !== "default").map((name) => JSON.stringify(name));
  // `export default` keeps its meaning, except in a file that calls itself CommonJS: there tsc and Node agree
  // that the default import is `module.exports`.
  const unwraps = file.syntax.isModule && !declaredFormat(file.path, undefined);
  return [
    ...load,
    `export default ${unwraps ? `loaded?.__esModule && "default" in loaded ? loaded.default : loaded` : "loaded"};`,
    ...names.map((name, index) => `const _${index} = loaded?.[${name}]; export { _${index} as ${name} };`),
  ].join("\n");
}
