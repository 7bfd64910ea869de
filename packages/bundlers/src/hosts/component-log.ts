import type { Compiled, ModuleCompiler } from "../compile-module.ts";
import { COMPONENT_FILE } from "../module-id.ts";

/** What became of each Vue or Svelte component when it was last compiled. */
export type ComponentLog = Map<string, Compiled | "failed" | undefined>;

export function withLog(compiler: ModuleCompiler, log: ComponentLog): ModuleCompiler {
  return {
    ...compiler,
    compile(source, module) {
      if (module.language !== undefined || !COMPONENT_FILE.test(module.file))
        return compiler.compile(source, module);
      log.set(module.file, "failed");
      const compiled = compiler.compile(source, module);
      log.set(module.file, compiled);
      return compiled;
    },
  };
}
