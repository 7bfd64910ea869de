import Module from "node:module";
import { extname, join } from "node:path";
import { isProgramFile } from "./files.ts";
import type { Format } from "./format.ts";
import type { Loader } from "./loader.ts";
import { resolveSpecifier } from "./resolve.ts";

interface CommonJsModule {
  readonly id: string;
  readonly filename: string | null;
  _compile(code: string, filename: string, format: Format): void;
}

/** The parts of the CommonJS loader that every require hook relies on. */
interface CommonJsLoader {
  _extensions: Record<string, (module: CommonJsModule, filename: string) => void>;
  _resolveFilename(
    request: string,
    parent?: CommonJsModule,
    isMain?: boolean,
    options?: { paths?: unknown },
  ): string;
}

/** `importHooksApply` says whether the imports of an ES module that is loaded by `require` pass through hooks. */
export function hookRequire(loader: Loader, importHooksApply: boolean): void {
  const commonJs = Module as unknown as CommonJsLoader;

  const resolveFilename = commonJs._resolveFilename;
  commonJs._resolveFilename = function (request, parent, isMain, options) {
    // `node --eval` and the REPL have no file name.
    const importer = parent ? (parent.filename ?? join(process.cwd(), "repl")) : undefined;
    const path = options?.paths ? undefined : resolveSpecifier(request, importer, "require", loader.project);
    return resolveFilename.call(this, path ?? request, parent, isMain, options);
  };

  // Node hands ".js" every extension that has no handler. Only some releases have one for ".mjs".
  const handlers = { ...commonJs._extensions };
  const load = (module: CommonJsModule, filename: string): void => {
    const file = isProgramFile(filename) ? loader.open(filename) : undefined;
    if (!file || file.isNative) return (handlers[extname(filename)] ?? handlers[".js"]!)(module, filename);
    // Node passes an entry point that is an ES module on to `import`.
    const format = importHooksApply || module.id === "." ? file.format : "commonjs";
    module._compile(loader.compile(file, format), filename, format);
  };
  const handled = Object.keys(handlers).filter((extension) => /^\.[cm]?js$/.test(extension));
  for (const extension of [...handled, ".jsx", ".ts", ".tsx", ".cts", ".mts"])
    commonJs._extensions[extension] = load;
}
