import { resolve } from "node:path";
import type { ModuleCompiler } from "../compile-module.ts";
import { compileCopy, textOf } from "../copied-script.ts";
import { SCRIPT_FILE } from "../module-id.ts";
import { reporting, type Context } from "./rollup.ts";

interface Output {
  readonly type: string;
  readonly name?: string;
  readonly names?: readonly string[];
  readonly originalFileNames?: readonly string[];
  source?: string | Uint8Array;
}

interface GenerateBundleHook {
  order: "pre";
  handler(this: Context, options: unknown, bundle: Record<string, Output>): void;
}

/** Compiles the scripts that were emitted as assets, past every `transform` hook. Their paths are relative to `root()`. */
export function assetsHook(compiler: ModuleCompiler, root: () => string = process.cwd): GenerateBundleHook {
  return {
    order: "pre",
    handler(_, bundle) {
      for (const asset of Object.values(bundle)) {
        if (asset.type !== "asset") continue;
        // One with no name was generated, as a worker's bundle is.
        const name = asset.originalFileNames?.[0] ?? (asset.names ?? [asset.name])[0];
        if (name === undefined || !SCRIPT_FILE.test(name)) continue;
        const source = textOf(asset.source!);
        const compiled = reporting(this, () => compileCopy(source, resolve(root(), name), compiler));
        if (compiled) asset.source = compiled.code;
      }
    },
  };
}
