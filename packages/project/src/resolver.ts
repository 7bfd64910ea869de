// Finds the sources that tsc would. What Node can find by itself is for the caller to ask Node.
import { realpathSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { basename, dirname, isAbsolute, join, resolve } from "node:path";
import { isTypeScript } from "@autoviv/compiler";
import type { NapiResolveOptions, ResolverFactory } from "oxc-resolver";
import { isFile, isInstalled } from "./files.ts";
import { memoize } from "./memoize.ts";
import type { Project, Tsconfig } from "./project.ts";

export type ImportKind = "import" | "require";

const SOURCES_FIRST: NapiResolveOptions = {
  extensions: [".ts", ".tsx", ".js", ".jsx", ".json"],
  extensionAlias: {
    ".js": [".ts", ".tsx", ".js", ".jsx"],
    ".jsx": [".tsx", ".jsx"],
    ".mjs": [".mts", ".mjs"],
    ".cjs": [".cts", ".cjs"],
  },
};

export const isRelative = (specifier: string): boolean => /^\.\.?(?:[\\/]|$)/.test(specifier);
const isPath = (specifier: string): boolean => isRelative(specifier) || isAbsolute(specifier);
const isSource = (path: string | undefined): path is string =>
  isTypeScript(path) && !/\.d\.[cm]?ts$/.test(path!);

/** The conditions of this process: Node's own, and those of `--conditions`. */
function conditionsOf(kind: ImportKind): string[] {
  const flags = [...process.execArgv, process.env.NODE_OPTIONS ?? ""].join(" ");
  const custom = Array.from(flags.matchAll(/(?:^| )(?:-C|--conditions)[ =](\S+)/g), ([, name]) => name!);
  return ["node", "module-sync", kind, ...custom];
}

/** The folders that tsc's output may stand for, by the folder of that output. */
function sourceFolders({ path, config }: Tsconfig): Record<string, string[]> {
  const { outDir, rootDir } = config.compilerOptions ?? {};
  const included = (config.include ?? []).map((pattern) => pattern.replace(/\/?[^/]*\*.*/, ""));
  const at = (folder: string): string => resolve(dirname(path), folder);
  return outDir ? { [at(outDir)]: (rootDir ? [rootDir] : [...included, "src", "."]).map(at) } : {};
}

export class Resolver {
  readonly #project: Project;
  #shared: ResolverFactory | undefined;

  /** One resolver for each set of options, all on one cache of the file system. */
  readonly #resolvers = memoize((options) => {
    const oxc: typeof import("oxc-resolver") = createRequire(import.meta.url)("oxc-resolver");
    this.#shared ??= new oxc.ResolverFactory();
    return this.#shared.cloneWithOptions({ symlinks: false, ...JSON.parse(options) });
  });

  constructor(project: Project) {
    this.#project = project;
  }

  #find(
    folder: string,
    specifier: string,
    kind: ImportKind,
    options: NapiResolveOptions,
  ): string | undefined {
    const resolver = this.#resolvers(JSON.stringify({ conditionNames: this.#conditions(kind), ...options }));
    if (!isAbsolute(specifier)) return resolver.sync(folder, specifier).path;
    // Kept out of the specifier, where a `?` in a folder's name would start a query.
    const slash = /[\\/]$/.test(specifier) ? "/" : "";
    return resolver.sync(dirname(specifier), `./${basename(specifier)}${slash}`).path;
  }

  readonly #conditions = memoize((kind) => conditionsOf(kind as ImportKind));

  /** The files that a specifier names as a path, or through `paths` and `baseUrl`. */
  #named(specifier: string, importer: string, kind: ImportKind): (string | undefined)[] {
    const paths = isPath(specifier)
      ? [specifier]
      : this.#project.tsconfigOf(importer)?.matchPaths?.(specifier);
    return (paths ?? []).map((path) => this.#find(dirname(importer), path, kind, SOURCES_FIRST));
  }

  /** The source behind a package's `imports`, `exports` or `main`, where they name what tsc would write. */
  #beforeBuild(
    specifier: string,
    importer: string,
    kind: ImportKind,
    isMissing: boolean,
  ): string | undefined {
    const own = this.#project.tsconfigOf(importer);
    const find = (owner: Tsconfig, folder: string, request: string): string | undefined =>
      this.#find(folder, request, kind, { ...SOURCES_FIRST, alias: sourceFolders(owner) });

    const [name] = /^(?:@[^/]+\/)?[^/]*/.exec(specifier)!;
    const manifest = this.#find(dirname(importer), `${name}/package.json`, kind, { exportsFields: [] });
    if (!manifest) return own && find(own, dirname(importer), specifier);

    const folder = dirname(realpathSync(manifest));
    const config = join(folder, "tsconfig.json");
    if (isInstalled(config) || !isFile(config)) return undefined;
    const owner = this.#project.tsconfigAt(config);
    const isBuiltWithUs = [own?.path, ...(own?.references ?? [])].some(
      (path) => path && dirname(path) === folder,
    );
    if (!isBuiltWithUs && !isMissing) return undefined;
    // From inside the package, which knows its own name only if it has `exports`.
    const found = find(owner, folder, specifier);
    return isSource(found) ? found : find(owner, folder, `./${specifier.slice(name.length + 1)}`);
  }

  /** The TypeScript source that a TypeScript file means, even where Node would find a built file. */
  source(specifier: string, importer: string, kind: ImportKind): string | undefined {
    if (!isTypeScript(importer) || isBuiltin(specifier)) return undefined;
    const named = this.#named(specifier, importer, kind).find(Boolean);
    const path =
      named ?? (isPath(specifier) ? undefined : this.#beforeBuild(specifier, importer, kind, false));
    return isSource(path) ? path : undefined;
  }

  /** Any file that the specifier can mean, for when Node finds none. */
  any(specifier: string, importer: string, kind: ImportKind): string | undefined {
    const search = (): string | undefined =>
      this.#named(specifier, importer, kind).find(Boolean) ??
      this.#find(dirname(importer), specifier, kind, SOURCES_FIRST) ??
      // An `import` that became a `require` may name a package that exports only to `import`.
      this.#find(dirname(importer), specifier, "import", SOURCES_FIRST) ??
      (isPath(specifier) ? undefined : this.#beforeBuild(specifier, importer, kind, true));
    // The program may have written the file since the last look.
    return search() ?? (this.#shared?.clearCache(), search());
  }

  /** The file that an `import` finds in plain Node. */
  exact(specifier: string, importer: string): string | undefined {
    return this.#find(dirname(importer), specifier, "import", { fullySpecified: true, symlinks: true });
  }

  /** The file that tsc reads types from. */
  types(specifier: string, importer: string): string | undefined {
    return this.#resolvers(`{"conditionNames":["node","import"]}`).resolveDtsSync(importer, specifier).path;
  }
}
