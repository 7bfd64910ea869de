import { extname } from "node:path";
import { mayUseSugar, toSourceMap, transform, type CompileWarning, type SourceMap } from "@autoviv/compiler";
import { compileMarkup, findScriptBlocks, isDialect, type ScriptBlock } from "@autoviv/components";
import { createFileFilter, type FileFilter } from "./file-filter.ts";
import type { Module } from "./module-id.ts";
import type { Options } from "./options.ts";

export interface Compiled {
  readonly code: string;
  readonly map: SourceMap;
  readonly warnings: readonly CompileWarning[];
}

/** The compiler with a user's options applied: all that a host adapter needs. */
export interface ModuleCompiler {
  readonly builtins: boolean;
  readonly accepts: FileFilter;
  /** Undefined for a module that stays as it is. Throws `CompileError`. */
  compile(source: string, module: Module): Compiled | undefined;
}

/** Undefined for a module that is a script from end to end and named as one. */
function scriptBlocksOf(
  source: string,
  { file, language, blocks }: Module,
): readonly ScriptBlock[] | undefined {
  if (blocks) return blocks;
  if (language !== undefined) return [{ start: 0, end: source.length, language }];
  const extension = extname(file).slice(1);
  return isDialect(extension) ? findScriptBlocks(source, extension) : undefined;
}

function compileModule(source: string, module: Module, builtins: boolean): Compiled | undefined {
  const { file } = module;
  const blocks = scriptBlocksOf(source, module);
  if (!blocks) {
    const { code, map, warnings } = transform(source, { filename: file, builtins });
    return map ? { code, map, warnings } : undefined;
  }
  const output = compileMarkup(source, blocks, {
    file,
    builtins,
    sharesScope: /\.(?:svelte|vue)$/.test(file),
  });
  const { code, warnings } = output;
  return code === source ? undefined : { code, map: toSourceMap(source, output, file), warnings };
}

export function createModuleCompiler(options: Options): ModuleCompiler {
  const { builtins = false } = options;
  const accepts = createFileFilter(options);
  return {
    builtins,
    accepts,
    compile: (source, module) =>
      mayUseSugar(source, { builtins }) && accepts(module.file)
        ? compileModule(source, module, builtins)
        : undefined,
  };
}
