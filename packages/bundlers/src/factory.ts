import type { UnpluginOptions } from "unplugin";
import { createModuleCompiler } from "./compile-module.ts";
import { declarationHooks, refuseInEsbuild, refuseInWebpack } from "./declarations/hooks.ts";
import { setUpBun } from "./hosts/bun.ts";
import { setUpEsbuild } from "./hosts/esbuild.ts";
import { rolldownHooks } from "./hosts/rolldown.ts";
import { checkRollupVersion, transformHook } from "./hosts/rollup.ts";
import { assetsHook } from "./hosts/rollup-assets.ts";
import { typeScriptAdvice } from "./hosts/rollup-typescript.ts";
import { viteHooks } from "./hosts/vite.ts";
import { addLoaderRule } from "./hosts/webpack.ts";
import { checkOptions, type Options } from "./options.ts";

const name = "autoviv";

/** The unplugin factory: one plugin, with what each host needs. */
export function factory(options?: Options): UnpluginOptions {
  const compiler = createModuleCompiler(checkOptions(options));
  const declarations = declarationHooks(compiler);
  return {
    name,
    vite: { ...viteHooks(name, compiler), ...declarations },
    rollup: {
      transform: transformHook(compiler),
      generateBundle: assetsHook(compiler),
      ...typeScriptAdvice(),
      ...declarations,
      options(input) {
        checkRollupVersion.call(this);
        return declarations.options(input);
      },
    },
    rolldown: { ...rolldownHooks(compiler), ...declarations },
    webpack(host) {
      addLoaderRule("webpack", host, compiler);
      refuseInWebpack(host, compiler);
    },
    rspack(host) {
      addLoaderRule("rspack", host, compiler);
      refuseInWebpack(host, compiler);
    },
    esbuild: {
      setup(build) {
        setUpEsbuild(build, compiler);
        refuseInEsbuild(build, compiler);
      },
    },
    bun: { setup: (build) => setUpBun(build, compiler) },
  };
}
