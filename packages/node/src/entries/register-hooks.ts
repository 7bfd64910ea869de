// Internal: what `module.register` loads into its own thread, on versions of Node without sound `registerHooks`.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import { ImportHooks } from "../import-hooks.ts";
import { Loader, type LoaderOptions } from "../loader.ts";

let hooks: ImportHooks;

export const initialize: InitializeHook<LoaderOptions> = (options) => {
  hooks = new ImportHooks(new Loader(options));
};
export const resolve: ResolveHook = (specifier, context, next) => hooks.resolve(specifier, context, next);
export const load: LoadHook = (url, context, next) => hooks.load(url, context, next);
