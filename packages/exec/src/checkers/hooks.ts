// Changes modules as Node loads them. No file is written.
import Module from "node:module";
import { isTypeScriptBundle, patchTypeScript } from "./patch-typescript.ts";

export interface LoadingModule extends Module {
  /** Runs the text of a CommonJS module. Volar calls it too, with a tsc that it has changed. */
  _compile(text: string, filename: string, ...rest: unknown[]): unknown;
}

const INSTALLED = Symbol.for("autoviv.exec.hooks");

export function installHooks(): void {
  const prototype = Module.prototype as LoadingModule & { [INSTALLED]?: true };
  if (prototype[INSTALLED]) return;
  prototype[INSTALLED] = true;

  const compile = prototype._compile;
  prototype._compile = function (text, filename, ...rest) {
    const patched = isTypeScriptBundle(filename) ? patchTypeScript(this, text) : text;
    return compile.call(this, patched, filename, ...rest);
  };
}
