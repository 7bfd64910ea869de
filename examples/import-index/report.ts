import { posix, sep } from "node:path";

const IMPORT = /(?:\brequire\(|\bfrom |^import )["']([^"']+)["']/gm;
const COMMENTS = /^\s*(?:\/\*[^]*?\*\/|\/\/.*)/gm;

/** The top folder of a file, and the modules that it imports, with relative ones named from the root. */
export function findImports(file: string, text: string): { folder: string; modules: Set<string> } {
  const parts = file.split(sep);
  const fromRoot = (name: string) => `./${posix.join(...parts, "..", name).replace(/\.js$/, "")}`;
  const names = Array.from(text.replace(COMMENTS, "").matchAll(IMPORT), (match) => match[1]!);
  return {
    folder: parts.length > 1 ? parts[0]! : ".",
    modules: new Set(names.map((name) => (name.startsWith(".") ? fromRoot(name) : name))),
  };
}

function top<T>(entries: Iterable<[string, T]>, size: (value: T) => number, count: number) {
  return [...entries].sort(([a, x], [b, y]) => size(y) - size(x) || a.localeCompare(b)).slice(0, count);
}

export function printReport(
  importers = new Map<string, Map<string, Set<string>>>(),
  fanOut = new Map<string, number>(),
): void {
  console.log(`${fanOut.size} files import ${importers.size} modules.\n\nImported most:`);
  const total = (folders: Map<string, Set<string>>) =>
    [...folders.values()].reduce((n, { size }) => n + size, 0);
  for (const [module, folders] of top(importers, total, 5)) {
    const where = top(folders, ({ size }) => size, 3).map(([folder, { size }]) => `${folder} ${size}`);
    const more = folders.size > where.length ? ", …" : "";
    console.log(
      `${String(total(folders)).padStart(5)}  ${module.padEnd(32)} from ${where.join(", ")}${more}`,
    );
  }
  console.log("\nImporting most:");
  for (const [file, count] of top(fanOut, (count) => count, 3))
    console.log(`${String(count).padStart(5)}  ${file}`);
}
