import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { CompileError } from "@autoviv/compiler";
import type { Plugin } from "vite";
import type { ResolvedOptions } from "@vitejs/plugin-vue";
import type { ModuleCompiler } from "../compile-module.ts";
import { toViteError } from "./rollup.ts";

type VueCompiler = ResolvedOptions["compiler"];
type FileSystem = NonNullable<NonNullable<ResolvedOptions["script"]>["fs"]>;
type Compile = (source: string, file: string) => string;

/** Vue compares a component before and after an edit, to keep its state when only the template changed. */
function withCompiledComponents(vue: VueCompiler, compile: Compile): VueCompiler {
  const failures = new WeakMap<object, CompileError>();
  return {
    ...vue,
    parse(source, options) {
      try {
        return vue.parse(compile(source, options?.filename ?? "anonymous.vue"), options);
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

/** For `defineProps<Props>()`, Vue parses the file that `Props` is imported from. */
function withCompiledFiles(files: FileSystem, compile: Compile): FileSystem {
  return {
    ...files,
    readFile(file) {
      const source = files.readFile(file);
      return source && /\.(?:[cm]?tsx?|vue)$/.test(file) ? compile(source, file) : source;
    },
  };
}

const disk: FileSystem = {
  fileExists: (file) => statSync(file, { throwIfNoEntry: false })?.isFile() ?? false,
  readFile: (file) => (existsSync(file) ? readFileSync(file, "utf8") : undefined),
  realpath: (file) => (existsSync(file) ? realpathSync(file) : file),
};

/** `@vitejs/plugin-vue` also reads files from disk, past every `transform` hook. */
export function adaptVuePlugin(plugins: readonly Plugin[], compiler: ModuleCompiler): void {
  const api = plugins.find(({ name }) => name === "vite:vue")?.api as
    { options: ResolvedOptions } | undefined;
  if (!api) return;
  const compile: Compile = (source, file) => compiler.compile(source, { file })?.code ?? source;
  const { options } = api;
  api.options = {
    ...options,
    compiler: withCompiledComponents(options.compiler, compile),
    script: { ...options.script, fs: withCompiledFiles(options.script?.fs ?? disk, compile) },
  };
}
