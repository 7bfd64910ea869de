// Changes modules as Node loads them. No file is written.
import Module from "node:module";
import { ASTRO_CONVERTER, withStandInFrontmatter } from "./astro-converter.ts";
import { isTypeScriptBundle, patchTypeScript } from "./patch-typescript.ts";
import { isSvelteCompiler, withSugar } from "./svelte-compiler.ts";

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
    const result = compile.call(this, patched, filename, ...rest);
    if (isSvelteCompiler(filename)) this.exports = withSugar(this.exports);
    return result;
  };

  // An ES module, which cannot be changed, so whoever requires it gets another object.
  const { require } = prototype;
  prototype.require = function (id) {
    const exports = require.call(this, id);
    return id === ASTRO_CONVERTER ? withStandInFrontmatter(exports) : exports;
  };
}
