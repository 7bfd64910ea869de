import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { isFile } from "@autoviv/project";
import { isProgramFile } from "./files.ts";
import type { Loader, ProgramFile } from "./loader.ts";
import { resolveSpecifier } from "./resolve.ts";

const lexer = (): typeof import("cjs-module-lexer") => createRequire(import.meta.url)("cjs-module-lexer");

function findExports(importer: string, loader: Loader, seen: Set<string>): string[] {
  if (seen.size === seen.add(importer).size) return [];
  const code = isProgramFile(importer)
    ? loader.compile(loader.open(importer), "commonjs")
    : readFileSync(importer, "utf8");
  const { exports, reexports } = lexer().parse(code);
  const inherited = reexports.flatMap((specifier) => {
    try {
      const askNode = (path = specifier): string => createRequire(importer).resolve(path);
      const target = resolveSpecifier(
        loader.transpiler.resolver,
        { specifier, importer, kind: "require" },
        askNode,
      );
      return findExports(target, loader, seen);
    } catch (error) {
      if ((error as Error).name === "CompileError") throw error;
      return []; // As in Node, a re-export that cannot be read adds no names.
    }
  });
  return [...exports, ...inherited];
}

/** In a build, a default import of CommonJS is `module.exports`. Where there can be none, `export default` keeps its meaning. */
function keepsDefault(file: ProgramFile, importer: string | undefined, loader: Loader): boolean {
  if (!file.isModuleBySyntax) return false;
  return (
    !file.isBuiltAsCommonJs ||
    (importer !== undefined &&
      isProgramFile(importer) &&
      isFile(importer) &&
      loader.open(importer).isModuleBySyntax)
  );
}

/**
 * An ES module that stands for a CommonJS file. Node would look for the file's named exports in its text on disk,
 * or, given the compiled text, run it with a `require` that has no cache and no hooks.
 * The entry point has null for its importer.
 */
export function commonJsFacade(
  file: ProgramFile,
  importer: string | null | undefined,
  loader: Loader,
): string {
  const load = [
    `//# ${"sourceURL"}=autoviv:commonjs`,
    `import Module from "node:module";`,
    `const loaded = Module._load(${JSON.stringify(file.path)}, undefined, ${importer === null});`,
  ];
  if (importer === null) return load.join("\n");
  const found = new Set(findExports(file.path, loader, new Set()));
  const names = [...found].filter((name) => name !== "default").map((name) => JSON.stringify(name));
  const unwrapped = `loaded?.__esModule && "default" in loaded ? loaded.default : loaded`;
  return [
    ...load,
    `export default ${keepsDefault(file, importer, loader) ? unwrapped : "loaded"};`,
    ...names.map((name, index) => `const _${index} = loaded?.[${name}]; export { _${index} as ${name} };`),
  ].join("\n");
}
