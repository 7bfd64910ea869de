import { createModuleCompiler } from "../compile-module.ts";
import { setUpNuxt, type Nuxt } from "../hosts/nuxt.ts";
import { transformHook } from "../hosts/rollup.ts";
import { checkOptions, type Options } from "../options.ts";
import vitePlugin from "./vite.ts";

/** Compiles `#` and the macros in a Nuxt app and its server: `modules: ["autoviv/nuxt"]`. */
export default function autoviv(options: Options | undefined, nuxt: object): void {
  const compiler = createModuleCompiler(checkOptions(options));
  const rollup = { name: "autoviv", transform: transformHook(compiler) };
  setUpNuxt(nuxt as Nuxt, compiler, { vite: vitePlugin(options), rollup });
}
