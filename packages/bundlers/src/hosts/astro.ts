import { existsSync, readFileSync } from "node:fs";
import type { Plugin } from "vite";
import type { ModuleCompiler } from "../compile-module.ts";
import { parseModuleId } from "../module-id.ts";
import { inMessage, reporting } from "./rollup.ts";

const ASTRO_ID = /\.astro(?:\?|$)/;

/** When the browser asks for a script or style before its page, Astro loads the component and skips `transform`. */
export function astroLoadHook(compiler: ModuleCompiler): Plugin["load"] {
  return {
    filter: { id: ASTRO_ID },
    handler(id) {
      const module = ASTRO_ID.test(id) ? parseModuleId(id) : undefined;
      if (!module || !existsSync(module.file)) return null;
      // Of an error, Astro's dev server prints only the message.
      const describe = this.environment?.mode === "dev" ? inMessage : undefined;
      const source = readFileSync(module.file, "utf8");
      const compiled = reporting(this, () => compiler.compile(source, module), describe);
      return compiled ? { code: compiled.code, map: compiled.map() } : null;
    },
  };
}
