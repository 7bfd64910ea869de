import { readFileSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { decodeSource } from "@autoviv/compiler";
import {
  createFilesMatcher,
  createPathsMatcher,
  findTsconfig,
  parseTsconfig,
  type TsConfigJson,
  type TsConfigResult,
} from "get-tsconfig";
import { ConfigError } from "./config-error.ts";
import { isFile } from "./files.ts";

export type CompilerOptions = TsConfigJson.CompilerOptions;

interface Tsconfig extends TsConfigResult {
  readonly includes: (file: string) => unknown;
  readonly matchPaths: ((specifier: string) => string[]) | null;
}

/** A project that has told tsc about `builtins` need not say it again. */
export const enablesBuiltins = ({ plugins = [] }: CompilerOptions): boolean =>
  (plugins as { transform?: string; builtins?: unknown }[]).some(
    (plugin) => plugin.transform === "autoviv/tsc" && plugin.builtins === true,
  );

function memoize<T>(compute: (key: string) => T): (key: string) => T {
  const results = new Map<string, T>();
  return (key) => {
    if (!results.has(key)) results.set(key, compute(key));
    return results.get(key) as T;
  };
}

function readPackageType(path: string): string | undefined {
  try {
    return JSON.parse(decodeSource(readFileSync(path)).text)?.type;
  } catch (error) {
    throw new ConfigError(path, error);
  }
}

function readTsconfig(path: string): Tsconfig {
  try {
    const result = { path, config: parseTsconfig(path) };
    return { ...result, includes: createFilesMatcher(result), matchPaths: createPathsMatcher(result) };
  } catch (error) {
    throw new ConfigError(path, error);
  }
}

/** What package.json and tsconfig.json files say about a source file. Each is read once. */
export class Project {
  readonly #tsconfigAt = memoize(readTsconfig);
  readonly #nearestTsconfig = memoize((folder) => findTsconfig(folder));

  readonly #packageTypeIn: (folder: string) => string | undefined = memoize((folder) => {
    if (basename(folder) === "node_modules") return undefined;
    const path = join(folder, "package.json");
    if (isFile(path)) return readPackageType(path);
    return dirname(folder) === folder ? undefined : this.#packageTypeIn(dirname(folder));
  });

  readonly #tsconfigOf = memoize((file): Tsconfig | undefined => {
    const path = /[\\/]node_modules[\\/]/.test(file) ? undefined : this.#nearestTsconfig(dirname(file));
    if (!path) return undefined;
    const nearest = this.#tsconfigAt(path);
    if (nearest.includes(file)) return nearest;
    // A solution file, as in Vite's templates, holds only references.
    const references = (nearest.config.references ?? [])
      .map((reference) => resolve(dirname(path), reference.path))
      .map((target) => (target.endsWith(".json") ? target : join(target, "tsconfig.json")))
      .filter(isFile)
      .map(this.#tsconfigAt);
    return references.find((reference) => reference.includes(file)) ?? nearest;
  });

  packageType(file: string): string | undefined {
    return this.#packageTypeIn(dirname(file));
  }

  compilerOptions(file: string): CompilerOptions {
    return this.#tsconfigOf(file)?.config.compilerOptions ?? {};
  }

  /** The paths that `paths` and `baseUrl` give for a bare specifier. */
  aliases(specifier: string, importer: string): string[] {
    return this.#tsconfigOf(importer)?.matchPaths?.(specifier) ?? [];
  }
}
