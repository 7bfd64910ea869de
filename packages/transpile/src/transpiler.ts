import { readFileSync } from "node:fs";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { Cache } from "@autoviv/cache";
import { decodeSource } from "@autoviv/compiler";
import { Project, Resolver } from "@autoviv/project";
import type { Compiled } from "./compiled.ts";
import { ErasedNames } from "./erased-names.ts";
import type { FirstPass } from "./first-pass.ts";
import { buildsCommonJs, declaredFormat, type Format } from "./format.ts";
import { settingsOf, type Settings, type Target } from "./settings.ts";
import { SourceGraph } from "./source-graph.ts";
import { steps } from "./steps.ts";
import { Programs } from "./typescript/programs.ts";

export interface Summary {
  readonly format: Format;
  /** Plain Node runs the file as it is. */
  readonly isNative: boolean;
  /** What a JavaScript module imports. */
  readonly imports: readonly string[];
  /** It has `import` or `export`, and nothing but its text says which format it has. */
  readonly isModuleBySyntax: boolean;
  /** Its tsconfig.json makes it CommonJS. */
  readonly isBuiltAsCommonJs: boolean;
  readonly warnings: readonly string[];
}

export interface Output extends Compiled {
  /** The other files of the project that the code was compiled from. */
  readonly dependencies?: readonly string[];
}

/** Values for the names of the other format, where a file uses them. */
function borrowedNames(
  { format, syntax }: FirstPass,
  settings: Settings,
): Record<string, string> | undefined {
  const { path } = settings;
  if (format === "commonjs") {
    const meta = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
    return syntax.usesImportMeta ? { "import.meta": JSON.stringify(meta) } : undefined;
  }
  const isUndeclared = !settings.format && !declaredFormat(settings);
  if (!syntax.importsWithRequire && !(isUndeclared && syntax.usesCommonJsGlobals)) return undefined;
  return {
    require: `globalThis.process.getBuiltinModule("module").createRequire(import.meta.url)`,
    __filename: JSON.stringify(path),
    __dirname: JSON.stringify(dirname(path)),
  };
}

/** Turns a file of a project into JavaScript that does what the project's build would. */
export class Transpiler {
  readonly project: Project = new Project();
  readonly resolver: Resolver = new Resolver(this.project);
  readonly #cache = new Cache();
  readonly #programs = new Programs(this.#cache);
  readonly #firstPasses = new Map<string, { source: string; settings: Settings; first: FirstPass }>();
  readonly #builtins: boolean | undefined;

  readonly #graph = new SourceGraph(
    this.resolver,
    (path) => this.#firstPass(path, decodeSource(readFileSync(path)).text, {}).first,
  );
  readonly #erasedNames = new ErasedNames(this.resolver, this.#graph);

  /** With `builtins` undefined, tsconfig.json decides. */
  constructor(builtins: boolean | undefined) {
    this.#builtins = builtins;
  }

  #firstPass(path: string, source: string, target: Target): { settings: Settings; first: FirstPass } {
    const name = JSON.stringify([path, this.#builtins, target, process.version]);
    let known = this.#firstPasses.get(name);
    if (known?.source !== source) {
      const settings = settingsOf(path, this.project, this.#builtins, target);
      const first = this.#cache.remember(name, [source, settings], () => steps().firstPass(source, settings));
      this.#firstPasses.set(name, (known = { source, settings, first }));
    }
    return known;
  }

  /** The first pass, unless tsconfig.json made the file CommonJS where only an ES module can run. */
  #settle(path: string, source: string, target: Target): { settings: Settings; first: FirstPass } {
    const pass = this.#firstPass(path, source, target);
    const isByConfig = !target.format && !declaredFormat(pass.settings) && buildsCommonJs(pass.settings);
    const mustWait = isByConfig && pass.first.format === "commonjs" && this.#graph.reachesAwait(path);
    return mustWait ? this.#firstPass(path, source, { importsAwait: true }) : pass;
  }

  /** Throws a `CompileError`. */
  summarize(path: string, source: string, target: Target = {}): Summary {
    const { settings, first } = this.#settle(path, source, target);
    const { format, syntax, compiled, warnings } = first;
    return {
      format,
      isNative: compiled?.map === null && !borrowedNames(first, settings),
      imports: syntax.imports ?? [],
      isModuleBySyntax: syntax.isModule && !declaredFormat(settings),
      isBuiltAsCommonJs: buildsCommonJs(settings),
      warnings,
    };
  }

  /** Throws a `CompileError`. */
  compile(path: string, source: string, target: Target = {}): Output {
    const { settings, first } = this.#settle(path, source, target);
    const { format, links } = first;
    const isIsolated = settings.options.isolatedModules || settings.options.verbatimModuleSyntax;
    const needsTypes =
      first.needsTypes ||
      (links && !isIsolated && this.#erasedNames.mayBeUsedBy(path, links, settings.tsconfig));
    const output: Output =
      (needsTypes ? this.#programs.emit(source, settings, format) : undefined) ??
      first.compiled ??
      this.#cache.remember(["alone", path, this.#builtins, target], [source, settings], () =>
        steps().emitAlone(steps().desugar(source, settings), settings, format),
      );
    const names = borrowedNames(first, settings);
    return names ? { ...output, ...steps().define(output, names) } : output;
  }
}
