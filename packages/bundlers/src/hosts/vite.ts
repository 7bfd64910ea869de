import type { Plugin } from "vite";
import type { ModuleCompiler } from "../compile-module.ts";
import { withLog, type ComponentLog } from "./component-log.ts";
import { setUpEsbuild } from "./esbuild.ts";
import { transformHook } from "./rollup.ts";
import { adaptVuePlugin } from "./vue.ts";

/** Vite bundles workers and scans for dependencies with plugin lists of their own, so we join those too. */
export function viteHooks(name: string, compiler: ModuleCompiler): Partial<Plugin> {
  const log: ComponentLog = new Map();
  const transform = transformHook(withLog(compiler, log));
  let hasAdaptedVue = false;
  return {
    enforce: "pre",
    transform,
    config: () => ({ worker: { plugins: () => [{ name, enforce: "pre", transform }] } }),
    configEnvironment() {
      const usesRolldown = "rolldownVersion" in (this?.meta ?? {});
      return {
        optimizeDeps: usesRolldown
          ? { rolldownOptions: { plugins: [{ name, transform }] } }
          : { esbuildOptions: { plugins: [{ name, setup: (build) => setUpEsbuild(build, compiler) }] } },
      };
    },
    hotUpdate({ file }) {
      // Svelte sends no update when an edit only undoes a mistake, which would leave the overlay up.
      if (file.endsWith(".svelte") && this.environment.name === "client" && log.get(file) === "failed") {
        log.delete(file);
        this.environment.hot.send({ type: "update", updates: [] });
      }
    },
    configResolved: {
      order: "post",
      handler({ plugins }) {
        hasAdaptedVue = adaptVuePlugin(plugins, compiler, log);
      },
    },
    buildStart: {
      order: "post",
      handler() {
        hasAdaptedVue ||= adaptVuePlugin(this.environment?.plugins ?? [], compiler, log);
      },
    },
  };
}
