import type { Plugin } from "rolldown";
import type { ModuleCompiler } from "../compile-module.ts";
import { transformHook } from "./rollup.ts";
import { assetsHook } from "./rollup-assets.ts";

export function rolldownHooks(compiler: ModuleCompiler): Partial<Plugin> {
  let root = process.cwd();
  /** Rolldown builds for each output, after it has shown its options. Unknown where it does not. */
  let wantsMap: boolean | undefined;
  return {
    buildStart: ({ cwd }) => void (root = cwd),
    outputOptions: { order: "post", handler: ({ sourcemap }) => void (wantsMap ||= !!sourcemap) },
    transform: transformHook(compiler, () => wantsMap ?? true),
    generateBundle: assetsHook(compiler, () => root),
  };
}
