import { CompileError, mayUseSugar } from "@autoviv/compiler";
import { findScriptBlocks } from "@autoviv/components";
import type { IndexHtmlTransform } from "vite";
import type { ModuleCompiler } from "../compile-module.ts";
import { toViteError } from "./rollup.ts";

/** The dev server passes a page's inline modules to `transform` hooks, but not the scripts that stay in the page. */
export function pageHook(compiler: ModuleCompiler): IndexHtmlTransform {
  return {
    order: "pre",
    handler(html, { filename: file, server }) {
      if (!server || !mayUseSugar(html, compiler)) return undefined;
      const blocks = findScriptBlocks(html, "html").filter((block) => block.staysInPage);
      try {
        const compiled = compiler.compile(html, { file, blocks });
        for (const { message } of compiled?.warnings ?? []) server.config.logger.warn(message);
        return compiled?.code;
      } catch (error) {
        throw error instanceof CompileError ? toViteError(error) : error;
      }
    },
  };
}
