import { isBuiltin } from "node:module";
import { ownFile, type ImportKind, type Resolver } from "@autoviv/project";
import { isProgramFile } from "./files.ts";
import { recover } from "./maybe-async.ts";

const RUNTIME_NAMES = ["autoviv", "@autoviv/runtime"];

/**
 * Resolves through `askNode`, which gets the path of a file, or nothing for the specifier as it was written.
 * Node has the first word, except on a TypeScript source that TypeScript imports.
 */
export function resolveSpecifier<Result>(
  resolver: Resolver,
  { specifier, importer, kind }: { specifier: string; importer: string; kind: ImportKind },
  askNode: (path?: string) => Result,
): Result {
  if (!isProgramFile(importer) || isBuiltin(specifier)) return askNode();
  // The runtime that matches this compiler, whether or not the program's folder has one.
  if (RUNTIME_NAMES.includes(specifier))
    return askNode(ownFile(kind === "import" ? "index.mjs" : "index.cjs"));
  const source = resolver.source(specifier, importer, kind);
  if (source) return askNode(source);
  return recover(askNode, (error) => {
    const path = resolver.any(specifier, importer, kind);
    if (!path) throw error;
    return askNode(path);
  });
}
