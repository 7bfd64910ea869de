import { isBuiltin } from "node:module";
import { dirname, extname, isAbsolute, join, resolve } from "node:path";
import { isFile, isProgramFile, isTypeScript, ownFile } from "./files.ts";
import type { Project } from "./project.ts";

const RUNTIME_NAMES = ["autoviv", "@autoviv/runtime"];
const TYPESCRIPT_FIRST = [".ts", ".tsx", ".js", ".jsx", ".json"];
const JAVASCRIPT_FIRST = [".js", ".json", ".ts", ".tsx", ".jsx"];
const SOURCES_OF: Readonly<Record<string, readonly string[]>> = {
  ".js": [".ts", ".tsx", ".jsx"],
  ".jsx": [".tsx"],
  ".mjs": [".mts"],
  ".cjs": [".cts"],
};

export const isRelative = (specifier: string): boolean => /^\.\.?(?:[\\/]|$)/.test(specifier);

/**
 * The file that a path stands for. From TypeScript, `x.js` means `x.ts` even beside a built `x.js`, as it does
 * for tsc. From JavaScript, whatever Node would find comes first.
 */
export function findSource(path: string, importer: string = ""): string | undefined {
  const fromTypeScript = isTypeScript(importer);
  const extensions = fromTypeScript ? TYPESCRIPT_FIRST : JAVASCRIPT_FIRST;
  const stem = path.slice(0, path.length - extname(path).length);
  const sources = (SOURCES_OF[extname(path)] ?? []).map((extension) => stem + extension);
  const named = fromTypeScript ? [...sources, path] : [path, ...sources];
  const file = /[\\/]$/.test(path)
    ? undefined
    : [...named, ...extensions.map((end) => path + end)].find(isFile);
  // A folder with a package.json may name its own entry, which Node knows how to find.
  if (file || isFile(join(path, "package.json"))) return file;
  return extensions.map((extension) => join(path, `index${extension}`)).find(isFile);
}

/** The file that a specifier stands for, or undefined to leave it to Node. The entry point has no importer. */
export function resolveSpecifier(
  specifier: string,
  importer: string | undefined,
  kind: "import" | "require",
  project: Project,
): string | undefined {
  if (importer !== undefined && !isProgramFile(importer)) return undefined;
  // The runtime that matches this compiler, whether or not the program's folder has one.
  if (RUNTIME_NAMES.includes(specifier)) return ownFile(kind === "import" ? "index.mjs" : "index.cjs");
  if (isAbsolute(specifier)) return findSource(specifier, importer);
  if (importer === undefined || isBuiltin(specifier)) return undefined;
  if (isRelative(specifier)) {
    const folderOnly = /(?:^|\/)\.{0,2}$/.test(specifier) ? "/" : "";
    return findSource(resolve(dirname(importer), specifier) + folderOnly, importer);
  }
  return project
    .aliases(specifier, importer)
    .map((path) => findSource(path, importer))
    .find(Boolean);
}
