import type { Plugin, ResolvedConfig } from "vite";
import type { ModuleCompiler } from "../compile-module.ts";
import { astroLoadHook } from "./astro.ts";
import { withLog, type ComponentLog } from "./component-log.ts";
import { setUpEsbuild } from "./esbuild.ts";
import { transformHook, type Context } from "./rollup.ts";
import { assetsHook } from "./rollup-assets.ts";
import { tooOld } from "./too-old.ts";
import { dataUrlPlugin } from "./vite-data-urls.ts";
import { pageHook } from "./vite-page.ts";
import { checkPublicFolder, checkPublicRequests } from "./vite-public.ts";
import { warningOnce, withoutWarnings, type WarningLog } from "./vite-warnings.ts";
import { adaptVuePlugin } from "./vue.ts";

function wantsMap({ environment }: Context): boolean {
  if (environment?.mode !== "build") return true;
  const { sourcemap, rollupOptions } = (environment.config as ResolvedConfig).build;
  return !!sourcemap || [rollupOptions.output].flat().some((output) => output?.sourcemap);
}

/** Vite bundles workers and scans for dependencies with plugin lists of their own, so we join those too. */
export function viteHooks(name: string, compiler: ModuleCompiler): Partial<Plugin> {
  const log: ComponentLog = new Map();
  const warned: WarningLog = new Map();
  const warningCompiler = warningOnce(compiler, warned);
  const scanCompiler = withoutWarnings(compiler);
  const transform = transformHook(withLog(warningCompiler, log), wantsMap);
  // Unset for a plugin that is listed among the bundler's own options.
  let config: ResolvedConfig | undefined;
  const generateBundle = assetsHook(warningCompiler, () => config?.root ?? ".");
  const dataUrls = dataUrlPlugin(name, warningCompiler);
  let hasAdaptedVue = false;
  return {
    enforce: "pre",
    load: astroLoadHook(compiler),
    transform,
    generateBundle,
    transformIndexHtml: pageHook(warningCompiler),
    config(_, env) {
      // Before version 7 a hook is not told the version, but from 3 on it is told whether the build is for a server.
      if (!this?.meta && !("isSsrBuild" in env || "ssrBuild" in env)) throw tooOld("vite", "Vite 3.2");
      return {
        worker: { plugins: () => [{ name, enforce: "pre", transform, generateBundle }, dataUrls] },
      };
    },
    configureServer({ config, middlewares }) {
      if (config.publicDir) middlewares.use(checkPublicRequests(config, compiler));
    },
    configEnvironment() {
      const usesRolldown = "rolldownVersion" in (this?.meta ?? {});
      return {
        optimizeDeps: usesRolldown
          ? { rolldownOptions: { plugins: [{ name, transform: transformHook(scanCompiler) }] } }
          : { esbuildOptions: { plugins: [{ name, setup: (build) => setUpEsbuild(build, scanCompiler) }] } },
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
      handler(resolved) {
        config = resolved;
        warned.clear();
        // A plugin has one `transform` hook, and ours runs first.
        (config.plugins as Plugin[]).push(dataUrls);
        hasAdaptedVue = adaptVuePlugin(config.plugins, compiler, log);
      },
    },
    buildStart: {
      order: "post",
      handler() {
        hasAdaptedVue ||= adaptVuePlugin(this.environment?.plugins ?? [], compiler, log);
        const { command, publicDir, build } = this.environment?.config ?? config ?? {};
        if (command === "build" && publicDir && build?.copyPublicDir) checkPublicFolder(publicDir, compiler);
      },
    },
  };
}
