// Internal: what `module.register` loads into its own thread, on versions of Node without sound `registerHooks`.
import type { InitializeHook, LoadHook, ResolveHook } from "node:module";
import type { MessagePort } from "node:worker_threads";
import { ImportHooks } from "../import-hooks.ts";
import { Loader } from "../loader.ts";

let hooks: ImportHooks;

export const initialize: InitializeHook<{ builtins?: boolean; port: MessagePort }> = ({ builtins, port }) => {
  hooks = new ImportHooks(new Loader(builtins, (report) => port.postMessage(report)));
};
export const resolve: ResolveHook = (specifier, context, next) => hooks.resolve(specifier, context, next);
export const load: LoadHook = (url, context, next) => hooks.load(url, context, next);
