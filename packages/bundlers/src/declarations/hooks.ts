// Tools that write declarations read the sources from disk, where `#` is a syntax error that spoils the types.
// These hooks find such a tool. What deals with it is loaded only then.
import type { PluginBuild } from "esbuild";
import type { ModuleCompiler } from "../compile-module.ts";
import type { TsdownConfig } from "./tsdown.ts";

export interface HostPlugin {
  readonly name?: string;
}

/** The part of Rollup's and Rolldown's input options that is read here. */
export interface InputOptions {
  readonly input?: string | readonly string[] | Readonly<Record<string, string>>;
  readonly cwd?: string;
  readonly tsconfig?: string | boolean;
  readonly plugins?: unknown;
}

export const DTS_GENERATOR = "rolldown-plugin-dts:generate";

/** The tools that cannot be given declarations, by the names of their plugins. */
const REFUSED_TOOLS: ReadonlyMap<string | undefined, string> = new Map([
  ["dts", "rollup-plugin-dts, which unbuild also uses,"],
  ["unplugin-dts", "unplugin-dts, or vite-plugin-dts,"],
  ["vite:dts", "vite-plugin-dts"],
]);

/** A list of plugins may hold lists, promises and falsy values. */
export async function flatten(plugins: unknown): Promise<HostPlugin[]> {
  const settled = await plugins;
  if (Array.isArray(settled)) return (await Promise.all(settled.map(flatten))).flat();
  return settled ? [settled as HostPlugin] : [];
}

async function refuseTools(
  plugins: readonly HostPlugin[],
  options: InputOptions,
  builtins: boolean,
): Promise<void> {
  const tool = plugins.map(({ name }) => REFUSED_TOOLS.get(name)).find(Boolean);
  if (tool) await (await import("./refusal.ts")).refuseIfMisled(tool, options, builtins);
}

export interface DeclarationHooks {
  options(options: InputOptions): Promise<undefined>;
  tsdownConfigResolved(config: TsdownConfig): Promise<void>;
}

/** For Rollup, Rolldown and Vite. */
export const declarationHooks = ({ builtins }: ModuleCompiler): DeclarationHooks => ({
  async options(options) {
    const plugins = await flatten(options.plugins);
    await refuseTools(plugins, options, builtins);
    const generator = plugins.find(({ name }) => name === DTS_GENERATOR);
    if (!generator) return;
    const { cwd = process.cwd(), tsconfig } = options;
    const { supplyDeclarations } = await import("./rolldown-plugin-dts.ts");
    supplyDeclarations(generator, {
      folder: cwd,
      tsconfig: typeof tsconfig === "string" ? tsconfig : undefined,
      builtins,
    });
  },

  async tsdownConfigResolved(config) {
    if (config.dts) (await import("./tsdown.ts")).adaptTsdown(config, builtins);
  },
});

interface WebpackCompiler {
  readonly context: string;
  readonly hooks: {
    readonly beforeCompile: { tapPromise(name: string, run: () => Promise<void>): void };
    readonly make: object;
  };
}

/** For Rspack too. Their plugins have no names, but what those register has. */
export function refuseInWebpack({ context, hooks }: WebpackCompiler, { builtins }: ModuleCompiler): void {
  hooks.beforeCompile.tapPromise("autoviv", () =>
    refuseTools((hooks.make as { taps?: HostPlugin[] }).taps ?? [], { cwd: context }, builtins),
  );
}

export function refuseInEsbuild(build: PluginBuild, { builtins }: ModuleCompiler): void {
  const { plugins = [], absWorkingDir } = build.initialOptions;
  build.onStart(() => refuseTools(plugins, { cwd: absWorkingDir }, builtins));
}
