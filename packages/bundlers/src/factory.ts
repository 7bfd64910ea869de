import { createUnplugin, type UnpluginInstance } from "unplugin";
import { createModuleCompiler } from "./compile-module.ts";
import { setUpBun } from "./hosts/bun.ts";
import { setUpEsbuild } from "./hosts/esbuild.ts";
import { transformHook } from "./hosts/rollup.ts";
import { typeScriptAdvice } from "./hosts/rollup-typescript.ts";
import { viteHooks } from "./hosts/vite.ts";
import { addLoaderRule } from "./hosts/webpack.ts";
import { checkOptions, type Options } from "./options.ts";

const name = "autoviv";

export const plugins: UnpluginInstance<Options | undefined, false> = createUnplugin((options) => {
  const compiler = createModuleCompiler(checkOptions(options));
  return {
    name,
    vite: viteHooks(name, compiler),
    rollup: { transform: transformHook(compiler), ...typeScriptAdvice() },
    rolldown: { transform: transformHook(compiler) },
    webpack: (host) => addLoaderRule("webpack", host, compiler),
    rspack: (host) => addLoaderRule("rspack", host, compiler),
    esbuild: { setup: (build) => setUpEsbuild(build, compiler) },
    bun: { setup: (build) => setUpBun(build, compiler) },
  };
});
