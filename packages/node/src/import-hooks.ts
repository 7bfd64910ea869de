import { realpathSync } from "node:fs";
import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { commonJsFacade } from "./commonjs-facade.ts";
import { isFile, isProgramFile } from "./files.ts";
import type { Loader } from "./loader.ts";
import { isRelative, resolveSpecifier } from "./resolve.ts";

type Next<Context, Result> = (specifier: string, context?: Partial<Context>) => Result;

const toPath = (url: string | undefined): string | undefined =>
  url?.startsWith("file:") ? fileURLToPath(url) : undefined;

/** `require` has a hook of its own, which works on every version of Node. */
const isRequire = ({ conditions }: { conditions?: string[] }): boolean =>
  conditions?.includes("require") ?? false;

/** Node's `resolve` and `load` hooks. They wait for nothing, so they serve `register` and `registerHooks` alike. */
export class ImportHooks {
  readonly #loader: Loader;
  /** The first file that no other imported. */
  #entry: string | undefined;

  constructor(loader: Loader) {
    this.#loader = loader;
  }

  resolve<Result extends ResolveFnOutput | Promise<ResolveFnOutput>>(
    specifier: string,
    context: ResolveHookContext,
    next: Next<ResolveHookContext, Result>,
  ): Result {
    const { parentURL } = context;
    const importer = toPath(parentURL);
    if (isRequire(context) || (parentURL && !importer)) return next(specifier, context);

    const isUrl = specifier.startsWith("file:") || specifier.startsWith("/") || isRelative(specifier);
    const url = isUrl ? new URL(specifier, parentURL ?? "file:") : undefined;
    const path = resolveSpecifier(
      url ? fileURLToPath(url) : specifier,
      importer,
      "import",
      this.#loader.project,
    );
    if (!parentURL) this.#entry ??= path && realpathSync(path);
    return next(path ? pathToFileURL(path).href + (url ? url.search + url.hash : "") : specifier, context);
  }

  load<Result extends LoadFnOutput | Promise<LoadFnOutput>>(
    url: string,
    context: LoadHookContext,
    next: Next<LoadHookContext, Result>,
  ): Result | LoadFnOutput {
    const path = toPath(url);
    if (!path || isRequire(context) || context.importAttributes?.type) return next(url, context);
    // TypeScript projects import JSON with no attribute.
    if (path.endsWith(".json")) return next(url, { ...context, importAttributes: { type: "json" } });
    if (!isProgramFile(path) || !isFile(path)) return next(url, context);

    const file = this.#loader.open(path);
    if (file.isNative) return next(url, { ...context, format: "commonjs" });
    const source =
      file.format === "module"
        ? this.#loader.compile(file, "module")
        : commonJsFacade(file, path === this.#entry, this.#loader);
    return { format: "module", source, shortCircuit: true };
  }
}
