import type { LoadFnOutput, LoadHookContext, ResolveFnOutput, ResolveHookContext } from "node:module";
import { fileURLToPath, pathToFileURL } from "node:url";
import { isFile, isRelative } from "@autoviv/project";
import { commonJsFacade } from "./commonjs-facade.ts";
import { findEntry, isProgramFile } from "./files.ts";
import type { Loader } from "./loader.ts";
import { andThen, recover } from "./maybe-async.ts";
import { resolveSpecifier } from "./resolve.ts";

type Next<Context, Result> = (specifier: string, context?: Partial<Context>) => Result | Promise<Result>;

const toPath = (url: string | undefined): string | undefined =>
  url?.startsWith("file:") ? fileURLToPath(url) : undefined;

/** `require` has a hook of its own, which works on every version of Node. */
const isRequire = ({ conditions }: { conditions?: string[] }): boolean =>
  conditions?.includes("require") ?? false;

const textOf = ({ source }: LoadFnOutput): string | undefined =>
  typeof source === "string" ? source : source ? new TextDecoder().decode(source) : undefined;

/** Node's `resolve` and `load` hooks. */
export class ImportHooks {
  readonly #loader: Loader;
  /** The file that first imported each URL, or null for the entry point. */
  readonly #importers = new Map<string, string | null>();
  #hasEntry = false;

  constructor(loader: Loader) {
    this.#loader = loader;
  }

  resolve(
    specifier: string,
    context: ResolveHookContext,
    next: Next<ResolveHookContext, ResolveFnOutput>,
  ): ResolveFnOutput | Promise<ResolveFnOutput> {
    const { parentURL } = context;
    const importer = toPath(parentURL);
    if (isRequire(context) || (parentURL && !importer)) return next(specifier, context);

    const isUrl = specifier.startsWith("file:") || specifier.startsWith("/") || isRelative(specifier);
    const url = isUrl ? new URL(specifier, parentURL ?? "file:") : undefined;
    const request = url ? fileURLToPath(url) : specifier;
    const askNode = (path?: string): ResolveFnOutput | Promise<ResolveFnOutput> =>
      next(path ? pathToFileURL(path).href + (url ? url.search + url.hash : "") : specifier, context);
    const resolved = importer
      ? resolveSpecifier(
          this.#loader.transpiler.resolver,
          { specifier: request, importer, kind: "import" },
          askNode,
        )
      : askNode(url && findEntry(request));
    return andThen(resolved, (result) => {
      if (!this.#importers.has(result.url) && (importer || !this.#hasEntry))
        this.#importers.set(result.url, importer ?? null);
      this.#hasEntry ||= !importer;
      return result;
    });
  }

  load(
    url: string,
    context: LoadHookContext,
    next: Next<LoadHookContext, LoadFnOutput>,
  ): LoadFnOutput | Promise<LoadFnOutput> {
    const path = toPath(url);
    if (!path || isRequire(context) || context.importAttributes?.type) return next(url, context);
    // TypeScript projects import JSON with no attribute.
    if (path.endsWith(".json")) return next(url, { ...context, importAttributes: { type: "json" } });
    if (!isProgramFile(path) || !isFile(path)) return next(url, context);

    const onDisk = this.#loader.open(path);
    if (onDisk.isNative) return next(url, { ...context, format: onDisk.format });
    // Later hooks see the file too. One that is a compiler fails on `#`.
    // Given the source, Node does not read the file again.
    const asked = { ...context, format: "module" as const, source: onDisk.source };
    const loaded = recover(
      () => next(url, asked),
      () => ({ format: "module" as const }),
    );
    return andThen(loaded, (result) => {
      const offered = textOf(result);
      const file = offered === onDisk.source ? onDisk : this.#loader.open(path, offered);
      // A stand-in, as from `mock.module`, is not the file and needs no compiling.
      if (file.source !== onDisk.source && (result.format !== "module" || file.format !== "module"))
        return result;
      const source =
        file.format === "module"
          ? this.#loader.compile(file)
          : commonJsFacade(file, this.#importers.get(url), this.#loader);
      return { format: "module", source, shortCircuit: true };
    });
  }
}
