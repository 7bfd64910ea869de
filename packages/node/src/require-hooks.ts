import Module from "node:module";
import { extname, isAbsolute, join } from "node:path";
import type { Format } from "@autoviv/transpile";
import { findEntry, isProgramFile } from "./files.ts";
import type { Loader } from "./loader.ts";
import { resolveSpecifier } from "./resolve.ts";

interface CommonJsModule {
  readonly id: string;
  readonly filename: string | null;
  _compile(code: string, filename: string, format?: Format): void;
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
  commonJs._resolveFilename = function (specifier, parent, isMain, options) {
    const askNode = (path = specifier): string => resolveFilename.call(this, path, parent, isMain, options);
    if (options?.paths) return askNode();
    if (!parent) return askNode(isAbsolute(specifier) ? findEntry(specifier) : undefined);
    // `node --eval` and the REPL have no file name.
    const importer = parent.filename ?? join(process.cwd(), "repl");
    return resolveSpecifier(loader.transpiler.resolver, { specifier, importer, kind: "require" }, askNode);
  };

  // Node hands ".js" every extension that has no handler. Only some releases have one for ".mjs".
  const handlers = { ...commonJs._extensions };
  const load = (module: CommonJsModule, filename: string): void => {
    const handler = handlers[extname(filename)] ?? handlers[".js"]!;
    if (!isProgramFile(filename)) return handler(module, filename);
    const onDisk = loader.open(filename);
    // Node passes an entry point that is an ES module on to `import`.
    const keepsFormat = importHooksApply || module.id === ".";
    if (keepsFormat ? onDisk.isNative : loader.isNativeThroughout(onDisk)) return handler(module, filename);

    // Earlier hooks see the file too, and what they would have run is compiled. One that is a compiler fails on `#`.
    const compile = module._compile;
    let offered: string | undefined;
    module._compile = (code) => void (offered = code);
    try {
      handler(module, filename);
    } catch {
      offered = undefined;
    }
    module._compile = compile;
    const file = offered === onDisk.source ? onDisk : loader.open(filename, offered);
    const format = keepsFormat ? file.format : "commonjs";
    module._compile(loader.compile(file, format), filename, format);
  };
  const handled = Object.keys(handlers).filter((extension) => /^\.[cm]?js$/.test(extension));
  for (const extension of [...handled, ".jsx", ".ts", ".tsx", ".cts", ".mts"])
    commonJs._extensions[extension] = load;
}
