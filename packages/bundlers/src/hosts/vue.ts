import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { CompileError, type SourceMap } from "@autoviv/compiler";
import type { Plugin } from "vite";
import type { ResolvedOptions } from "@vitejs/plugin-vue";
import type { ModuleCompiler } from "../compile-module.ts";
import { chainMaps } from "../libraries.ts";
import type { ComponentLog } from "./component-log.ts";
import { toViteError } from "./rollup.ts";

type VueCompiler = ResolvedOptions["compiler"];
type FileSystem = NonNullable<NonNullable<ResolvedOptions["script"]>["fs"]>;
type Compile = (source: string, file?: string) => string;

const COMPILED_FILE = /\.(?:[cm]?tsx?|vue)$/;

/** Vue compares a component before and after an edit, to keep its state when only the template changed. */
function withCompiledComponents(vue: VueCompiler, compile: Compile): VueCompiler {
  const failures = new WeakMap<object, CompileError>();
  return {
    ...vue,
    parse(source, options) {
      try {
        return vue.parse(compile(source, options?.filename), options);
      } catch (error) {
        if (!(error instanceof CompileError)) throw error;
        // Fail where Vue's own script errors do: it must record this version to notice the repair.
        const parsed = vue.parse(source, options);
        failures.set(parsed.descriptor, error);
        return parsed;
      }
    },
    compileScript(descriptor, options) {
      const failure = failures.get(descriptor);
      if (failure) throw toViteError(failure);
      return vue.compileScript(descriptor, options);
    },
  };
}

/** A block that Vue serves as a module of its own has a map to the compiled component, which no host chains to ours. */
function withOriginalSources(vue: VueCompiler, log: ComponentLog): VueCompiler {
  function mapOf({ filename, source }: { filename: string; source: string }): SourceMap | undefined {
    const compiled = log.get(filename);
    return compiled !== "failed" && compiled?.code === source ? compiled.map() : undefined;
  }
  return {
    ...vue,
    parse(source, options) {
      const parsed = vue.parse(source, options);
      const { template, styles, customBlocks } = parsed.descriptor;
      const ours = mapOf(parsed.descriptor);
      // These blocks are where they were.
      for (const block of [template, ...styles, ...customBlocks]) {
        if (ours && block?.map) block.map.sourcesContent = ours.sourcesContent;
      }
      return parsed;
    },
    compileScript(descriptor, options) {
      const script = vue.compileScript(descriptor, options);
      const ours = mapOf(descriptor);
      const isInlined = options.genDefaultAs !== undefined;
      if (!ours || !script.map || isInlined) return script;
      return { ...script, map: chainMaps(script.map, ours) };
    },
  };
}

/** For `defineProps<Props>()`, Vue parses the file that `Props` is imported from. */
function withCompiledFiles(files: FileSystem, compile: Compile): FileSystem {
  return {
    ...files,
    readFile(file) {
      const source = files.readFile(file);
      return source && compile(source, file);
    },
  };
}

const disk: FileSystem = {
  fileExists: (file) => statSync(file, { throwIfNoEntry: false })?.isFile() ?? false,
  readFile: (file) => (existsSync(file) ? readFileSync(file, "utf8") : undefined),
  realpath: (file) => (existsSync(file) ? realpathSync(file) : file),
};

/**
 * `@vitejs/plugin-vue` also reads files from disk, past every `transform` hook.
 * False if there is nothing to adapt yet: some versions load their compiler only when a build starts.
 */
export function adaptVuePlugin(
  plugins: readonly Plugin[],
  compiler: ModuleCompiler,
  log: ComponentLog,
): boolean {
  const api: { options?: ResolvedOptions } | undefined = plugins.find(({ name }) => name === "vite:vue")?.api;
  if (!api?.options?.compiler) return false;
  const compile: Compile = (source, file = "") =>
    (COMPILED_FILE.test(file) ? compiler.compile(source, { file })?.code : undefined) ?? source;
  const { options } = api;
  api.options = {
    ...options,
    compiler: withOriginalSources(withCompiledComponents(options.compiler, compile), log),
    script: { ...options.script, fs: withCompiledFiles(options.script?.fs ?? disk, compile) },
  };
  return true;
}
