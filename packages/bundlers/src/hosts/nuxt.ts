import { readFileSync, statSync } from "node:fs";
import { isAbsolute } from "node:path";
import { CompileError } from "@autoviv/compiler";
import type { ModuleCompiler } from "../compile-module.ts";
import { parseModuleId } from "../module-id.ts";

type VirtualFiles = Record<string | symbol, string | undefined>;

/** The part of Nuxt that we use. */
export interface Nuxt {
  readonly options: {
    readonly buildDir: string;
    readonly builder?: unknown;
    readonly vite: { plugins?: unknown[] };
  };
  vfs: VirtualFiles;
  hook(name: "nitro:config", callback: (config: NitroConfig) => Promise<void>): unknown;
}

interface NitroConfig {
  rollupConfig?: { plugins?: unknown };
}

function compileFile(file: string, compiler: ModuleCompiler): string | undefined {
  const module = isAbsolute(file) ? parseModuleId(file) : undefined;
  if (!module || !statSync(file, { throwIfNoEntry: false })?.isFile()) return undefined;
  try {
    return compiler.compile(readFileSync(file, "utf8"), module)?.code;
  } catch (error) {
    // The bundler reports it.
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/**
 * Nuxt parses pages and plugins from disk for their metadata, and finds none in a file that it cannot parse: a page
 * would lose its middleware. It looks in `vfs` first. No key is added, so the bundler still gets the real files.
 */
function showCompiledFiles(nuxt: Nuxt, compiler: ModuleCompiler): void {
  const isSource = (file: string | symbol): file is string =>
    typeof file === "string" && !file.startsWith(`${nuxt.options.buildDir}/`);
  const withSources = (virtual: VirtualFiles): VirtualFiles =>
    new Proxy(virtual, {
      get: (files, file) => files[file] ?? (isSource(file) ? compileFile(file, compiler) : undefined),
    });
  let vfs = withSources(nuxt.vfs);
  // Nuxt puts Nitro's in its place later.
  Object.defineProperty(nuxt, "vfs", { get: () => vfs, set: (files) => (vfs = withSources(files)) });
}

/** Nuxt bundles the app with Vite, and server/ with Nitro's Rollup. */
export function setUpNuxt(
  nuxt: Nuxt,
  compiler: ModuleCompiler,
  plugins: { vite: object; rollup: object },
): void {
  const { builder, vite } = nuxt.options;
  if (typeof builder === "string" && /webpack|rspack/.test(builder)) {
    throw new Error(`autoviv/nuxt needs Nuxt's Vite builder, and this project has ${builder}.`);
  }
  vite.plugins = [plugins.vite, ...(vite.plugins ?? [])];
  nuxt.hook("nitro:config", async (config) => {
    const rollup = (config.rollupConfig ??= {});
    rollup.plugins = [plugins.rollup, (await rollup.plugins) ?? []].flat();
  });
  showCompiledFiles(nuxt, compiler);
}
