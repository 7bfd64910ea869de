// Compiles a file whose output depends on types from other files, and keeps it for as long as they stay the same.
import { readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { digest, type Cache } from "@autoviv/cache";
import { decodeSource } from "@autoviv/compiler";
import { isInstalled, memoize } from "@autoviv/project";
import type TS from "typescript";
import type { Compiled } from "../compiled.ts";
import type { Format } from "../format.ts";
import type { Settings } from "../settings.ts";
import { steps } from "../steps.ts";
import { loadTypeScript, type TypeScript } from "./installation.ts";

interface Entry extends Compiled {
  /** The name under which the cache has the paths of the program's files. */
  readonly list: string;
  /** The digest of their contents. */
  readonly stamp: string;
}

const isDeclaration = (path: string): boolean => /\.d\.[cm]?ts$/.test(path);

/** Outlives a `Programs`, of which Jest makes one for each test file. */
const parsedFiles = new Map<string, TS.SourceFile>();

function readText(path: string): string | undefined {
  try {
    return decodeSource(readFileSync(path)).text;
  } catch {
    return undefined;
  }
}

export class Programs {
  readonly #cache: Cache;
  readonly #programs = new Map<string, { program: TS.Program; list: string; stamp: string }>();
  readonly #read = memoize(readText);
  readonly #filesIn = memoize((list) => this.#cache.get<string[]>(list, ""));
  readonly #currentStamp = memoize((list) => this.#filesIn(list) && this.#stamp(this.#filesIn(list)!));

  constructor(cache: Cache) {
    this.#cache = cache;
  }

  #stamp(files: readonly string[]): string {
    return digest(...files.map(this.#read));
  }

  #host(
    ts: TypeScript,
    options: TS.CompilerOptions,
    settings: Settings,
    format: Format,
    lib?: string,
  ): TS.CompilerHost {
    const textOf = (path: string): string | undefined => {
      const text = this.#read(resolve(path));
      if (text === undefined || isDeclaration(path) || path.endsWith(".json")) return text;
      try {
        return steps().desugar(text, { ...settings, path: resolve(path) }).code;
      } catch {
        return text; // The mistake is reported if that file is loaded.
      }
    };
    return {
      ...ts.createCompilerHost(options),
      ...(lib && { getDefaultLibFileName: () => lib }),
      jsDocParsingMode: ts.JSDocParsingMode.ParseForTypeInfo,
      getSourceFile(path, how) {
        const text = textOf(path);
        if (text === undefined) return undefined;
        const forced = isDeclaration(path) ? undefined : format;
        const key = JSON.stringify([ts.version, path, forced, forced && options]);
        if (parsedFiles.get(key)?.text !== text)
          parsedFiles.set(key, steps().parse(ts, path, text, how as TS.CreateSourceFileOptions, forced));
        return parsedFiles.get(key);
      },
    };
  }

  /** Holds the project's declaration files, the files asked for so far, and what they import. */
  #programWith(
    input: Compiled,
    settings: Settings,
    format: Format,
  ): { program: TS.Program; list: string; stamp: string } {
    const { ts, lib } = loadTypeScript(settings);
    const { path, tsconfig } = settings;
    const own = steps().emitOptions(ts, settings, format, input.code);
    const key = JSON.stringify([tsconfig, format, own]);
    const old = this.#programs.get(key);
    if (old?.program.getSourceFile(path)) return old;

    const configHost = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
    const config = tsconfig ? ts.getParsedCommandLineOfConfigFile(tsconfig, {}, configHost) : undefined;
    // From the config come the folders that `paths` and `types` are relative to.
    const options = {
      ...config?.options,
      ...own,
      paths: config?.options.paths,
      ...(lib && { lib: undefined }),
    };
    const roots = old?.program.getRootFileNames() ?? config?.fileNames.filter(isDeclaration) ?? [];
    const host = this.#host(ts, options, settings, format, lib);
    const program = ts.createProgram([...roots, path], options, host, old?.program);

    const libs = dirname(host.getDefaultLibFileName(options));
    const files = program
      .getSourceFiles()
      .map(({ fileName }) => resolve(fileName))
      .filter((file) => dirname(file) !== resolve(libs));
    const created = { program, list: digest(files), stamp: this.#stamp(files) };
    this.#cache.set(created.list, "", files);
    this.#programs.set(key, created);
    return created;
  }

  /** Undefined if the text is not the file's, or TypeScript does not compile the file. */
  emit(
    source: string,
    settings: Settings,
    format: Format,
  ): (Compiled & { dependencies: string[] }) | undefined {
    if (source !== this.#read(settings.path)) return undefined;
    const name = ["program", settings.path, settings.builtins, format, settings.forBabel];
    let entry = this.#cache.get<Entry>(name, [source, settings]);
    if (!entry || entry.stamp !== this.#currentStamp(entry.list)) {
      const input = steps().desugar(source, settings);
      const { program, list, stamp } = this.#programWith(input, settings, format);
      const converts = format === "commonjs" && !settings.forBabel;
      const compiled = steps().emit(
        loadTypeScript(settings).ts,
        program,
        program.getSourceFile(settings.path)!,
        input,
        converts,
      );
      if (!compiled.code) return undefined;
      entry = { ...compiled, list, stamp };
      this.#cache.set(name, [source, settings], entry);
    }
    const dependencies = (this.#filesIn(entry.list) ?? []).filter((file) => !isInstalled(file));
    return { code: entry.code, map: entry.map, dependencies };
  }
}
