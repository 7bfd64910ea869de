import { extname } from "node:path";
import { Cache, digest } from "@autoviv/cache";
import {
  CompileError,
  mayUseSugar,
  toSourceMap,
  type CompiledText,
  type CompileWarning,
  type SourceMap,
} from "@autoviv/compiler";
import { findScriptBlocks, isDialect, type ScriptBlock } from "@autoviv/components";
import { createFileFilter, type FileFilter } from "./file-filter.ts";
import { steps } from "./libraries.ts";
import type { Module } from "./module-id.ts";
import type { Options } from "./options.ts";
import { applyPatch, toPatch } from "./patch.ts";

export interface Compiled {
  readonly code: string;
  /** Costs about as much as the code, so ask only if the host wants one. */
  readonly map: () => SourceMap;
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

function compileAfresh(source: string, module: Module, builtins: boolean): CompiledText | undefined {
  const { file } = module;
  const blocks = scriptBlocksOf(source, module);
  const compiler = steps();
  try {
    const output = blocks
      ? compiler.compileMarkup(source, blocks, {
          file,
          builtins,
          sharesScope: /\.(?:svelte|vue)$/.test(file),
        })
      : compiler.compileText(source, { filename: file, builtins });
    return output?.code === source ? undefined : output;
  } catch (error) {
    throw error instanceof compiler.CompileError ? new CompileError(error, source, error.file) : error;
  }
}

/** Shared, because webpack makes a compiler for each file. */
let cache: Cache | undefined;

function compileModule(source: string, module: Module, builtins: boolean): Compiled | undefined {
  let fresh: CompiledText | undefined;
  const compile = (): CompiledText | undefined => (fresh ??= compileAfresh(source, module, builtins));
  const content = digest(source);
  const remember = <Value>(part: string, compute: () => Value): Value =>
    (cache ??= new Cache()).remember([part, module, builtins], content, compute);

  const kept = remember("bundler code", () => {
    const output = compile();
    return output ? { patch: toPatch(output), warnings: output.warnings } : null;
  });
  if (!kept) return undefined;
  return {
    code: fresh?.code ?? applyPatch(source, kept.patch),
    map: () => ({
      version: 3,
      sources: [module.file],
      sourcesContent: [source],
      names: [],
      mappings: remember("bundler map", () => toSourceMap(source, compile()!, module.file).mappings),
    }),
    warnings: kept.warnings,
  };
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
