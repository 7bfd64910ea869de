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
import { isFile, isInstalled } from "./files.ts";
import { memoize } from "./memoize.ts";

export type CompilerOptions = TsConfigJson.CompilerOptions;

export interface Tsconfig extends TsConfigResult {
  readonly includes: (file: string) => unknown;
  /** The paths that `paths` and `baseUrl` give for a bare specifier. */
  readonly matchPaths: ((specifier: string) => string[]) | null;
  /** The paths of the configs that it refers to. */
  readonly references: readonly string[];
}

/** A project that has told tsc about `builtins` need not say it again. */
export const enablesBuiltins = ({ plugins = [] }: CompilerOptions): boolean =>
  (plugins as { transform?: string; builtins?: unknown }[]).some(
    (plugin) => plugin.transform === "autoviv/tsc" && plugin.builtins === true,
  );

const readText = (path: string): string => decodeSource(readFileSync(path)).text;

/** get-tsconfig reads only UTF-8, where tsc reads UTF-16 too, but it asks its cache first. */
class DecodingCache extends Map<string, string> {
  override get(key: string): string | undefined {
    const [, path] = /^readFileSync:(.*):utf8$/s.exec(key) ?? [];
    return path === undefined ? super.get(key) : readText(path);
  }
}

function readPackageType(path: string): string | undefined {
  try {
    return JSON.parse(readText(path))?.type;
  } catch (error) {
    throw new ConfigError(path, error);
  }
}

function readTsconfig(path: string): Tsconfig {
  try {
    const result = { path, config: parseTsconfig(path, new DecodingCache()) };
    const references = (result.config.references ?? [])
      .map((reference) => resolve(dirname(path), reference.path))
      .map((target) => (target.endsWith(".json") ? target : join(target, "tsconfig.json")))
      .filter(isFile);
    const matchPaths = createPathsMatcher(result);
    return { ...result, includes: createFilesMatcher(result), matchPaths, references };
  } catch (error) {
    throw new ConfigError(path, error);
  }
}

/** What package.json and tsconfig.json files say about a source file. Each is read once. */
export class Project {
  readonly tsconfigAt: (path: string) => Tsconfig = memoize(readTsconfig);
  readonly #nearestTsconfig = memoize((folder) => findTsconfig(folder));

  readonly #packageTypeIn: (folder: string) => string | undefined = memoize((folder) => {
    if (basename(folder) === "node_modules") return undefined;
    const path = join(folder, "package.json");
    if (isFile(path)) return readPackageType(path);
    return dirname(folder) === folder ? undefined : this.#packageTypeIn(dirname(folder));
  });

  readonly tsconfigOf: (file: string) => Tsconfig | undefined = memoize((file) => {
    const path = isInstalled(file) ? undefined : this.#nearestTsconfig(dirname(file));
    if (!path) return undefined;
    const nearest = this.tsconfigAt(resolve(path));
    if (nearest.references.length === 0 || nearest.includes(file)) return nearest;
    // A solution file, as in Vite's templates, holds only references.
    return nearest.references.map(this.tsconfigAt).find((reference) => reference.includes(file)) ?? nearest;
  });

  packageType(file: string): string | undefined {
    return this.#packageTypeIn(dirname(file));
  }

  compilerOptions(file: string): CompilerOptions {
    return this.tsconfigOf(file)?.config.compilerOptions ?? {};
  }
}
