// Vite may compile one file for its dependency scan, the client, the server and a worker.
import type { ModuleCompiler } from "../compile-module.ts";

/** The text of each file when it last gave warnings. */
export type WarningLog = Map<string, string>;

export function warningOnce(compiler: ModuleCompiler, log: WarningLog): ModuleCompiler {
  return {
    ...compiler,
    compile(source, module) {
      const compiled = compiler.compile(source, module);
      if (compiled && log.get(module.file) === source) return { ...compiled, warnings: [] };
      if (compiled?.warnings.length) log.set(module.file, source);
      else log.delete(module.file);
      return compiled;
    },
  };
}

export function withoutWarnings(compiler: ModuleCompiler): ModuleCompiler {
  return {
    ...compiler,
    compile(source, module) {
      const compiled = compiler.compile(source, module);
      return compiled && { ...compiled, warnings: [] };
    },
  };
}
