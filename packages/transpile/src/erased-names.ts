// Tells whether a file may use a name that exists only for the compiler: a type that it exports again, or a const
// enum. Only TypeScript, with the whole program, can compile such a file.
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join } from "node:path";
import { decodeSource } from "@autoviv/compiler";
import { isInstalled, memoize, type Resolver } from "@autoviv/project";
import { constEnumsIn, type Link, type Links } from "./links.ts";
import type { SourceGraph } from "./source-graph.ts";

const constEnumsAt = (path: string): string[] => constEnumsIn(decodeSource(readFileSync(path)).text);

function declarationFilesIn(folder: string): string[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).flatMap((entry) => {
      if (/^(?:\.|node_modules$)/.test(entry.name)) return [];
      const path = join(folder, entry.name);
      return entry.isDirectory()
        ? declarationFilesIn(path)
        : entry.isFile() && path.endsWith(".d.ts")
          ? [path]
          : [];
    });
  } catch {
    return [];
  }
}

export class ErasedNames {
  readonly #resolver: Resolver;
  readonly #graph: SourceGraph;
  readonly #ambientEnums = memoize((folder) => declarationFilesIn(folder).flatMap(constEnumsAt));
  readonly #constEnumsAt = memoize(constEnumsAt);

  constructor(resolver: Resolver, graph: SourceGraph) {
    this.#resolver = resolver;
    this.#graph = graph;
  }

  /** `isUsed` says that the importer runs the name as a value, where it might only pass it on. */
  #isValue([specifier, name]: Link, importer: string, isUsed: boolean, seen = new Set<string>()): boolean {
    const path = this.#graph.sourceOf(specifier, importer);
    // A package's types are not read here. By custom they start with a capital.
    if (!path) return isUsed || (!/^[A-Z]/.test(name) && !this.#isOnlyTypes(specifier, importer));
    const links = this.#graph.passOf(path)?.links;
    if (!links) return true;
    if (name === "*") return links.constEnums.length === 0;
    if (links.constEnums.includes(name) || seen.size === seen.add(`${path}:${name}`).size) return false;
    const from = links.exports.find(([exported]) => exported === name)?.[1];
    if (from !== undefined) return from === null || this.#isValue(from, path, isUsed, seen);
    // `export =` and CommonJS have no names to find.
    if (links.exports.length + links.stars.length === 0) return isUsed && links.constEnums.length === 0;
    return links.stars.some((star) => this.#isValue([star, name], path, isUsed, seen));
  }

  #isOnlyTypes(specifier: string, importer: string): boolean {
    return specifier.startsWith(".") && !this.#resolver.any(specifier, importer, "import");
  }

  #isAmbientEnum(
    name: string,
    specifier: string | null,
    importer: string,
    tsconfig: string | undefined,
  ): boolean {
    if (specifier === null)
      return tsconfig !== undefined && this.#ambientEnums(dirname(tsconfig)).includes(name);
    if (isBuiltin(specifier) || this.#graph.sourceOf(specifier, importer)) return false;
    const types = this.#resolver.types(specifier, importer);
    return types
      ? this.#constEnumsAt(types).includes(name)
      : this.#isAmbientEnum(name, null, importer, tsconfig);
  }

  mayBeUsedBy(path: string, { uses, exports, enumLike }: Links, tsconfig: string | undefined): boolean {
    if (isInstalled(path)) return false;
    return (
      exports.some(([, from]) => from && !this.#isValue(from, path, false)) ||
      uses.some((link) => !this.#isValue(link, path, true)) ||
      enumLike.some(([name, specifier]) => this.#isAmbientEnum(name, specifier, path, tsconfig))
    );
  }
}
