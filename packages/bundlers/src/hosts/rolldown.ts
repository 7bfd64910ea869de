import type { Plugin } from "rolldown";
import type { ModuleCompiler } from "../compile-module.ts";
import { transformHook } from "./rollup.ts";
import { assetsHook } from "./rollup-assets.ts";

export function rolldownHooks(compiler: ModuleCompiler): Partial<Plugin> {
  let root = process.cwd();
  return {
    options: ({ cwd }) => void (root = cwd ?? root),
    transform: transformHook(compiler),
    generateBundle: assetsHook(compiler, () => root),
  };
}
