// Finds the TypeScript and the tsconfig.json that a file belongs to, and opens each project once, when first asked.
import { existsSync, readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import {
  BUILTINS_FILE,
  type CheckText,
  createCheckText,
  findTypeScript,
  HELPERS_FILE,
  type Installation,
  isSourceName,
  SetupError,
} from "@autoviv/checker";
import { analyze, decodeSource, isTypeScript } from "@autoviv/compiler";
import type * as TS from "typescript";
import { type Config, type Engine, loadEngine, type OpenFile, type Program } from "./programs.ts";

/** ES2022, by the number that every version has for it. */
const DEFAULTS: Config = { options: { strict: true, target: 9, types: [] }, fileNames: [] };

const asFileName = (path: string): string => resolve(path).replaceAll("\\", "/");

function nearestConfig(folder: string): string | undefined {
  const path = join(folder, "tsconfig.json");
  if (existsSync(path)) return path;
  return dirname(folder) === folder ? undefined : nearestConfig(dirname(folder));
}

function installationFor(folder: string): Installation | undefined {
  try {
    const installation = findTypeScript([folder]);
    // 7.0 has no API.
    return installation.version.startsWith("7.0.") ? undefined : installation;
  } catch (error) {
    if (error instanceof SetupError) return undefined;
    throw error;
  }
}

export class Projects {
  readonly #overrides: TS.CompilerOptions;
  readonly #hasBuiltins: (fileName: string) => boolean;
  readonly #engines = new Map<string, Engine>();
  readonly #configs = new Map<string, Config | undefined>();
  /** A file keeps the text that it was first read with, though a codemod may have written it since. */
  readonly #checkTexts = new Map<string, CheckText | undefined>();
  /** Only the last project stays open: files come folder by folder. */
  #open?: { readonly config: Config; readonly program: Program };

  /** `overrides` are compiler options that take the place of each project's own. */
  constructor(hasBuiltins: (fileName: string) => boolean, overrides: TS.CompilerOptions = {}) {
    this.#hasBuiltins = hasBuiltins;
    this.#overrides = overrides;
  }

  /** What opens the project of a file, and gives the file. Nothing if it has no TypeScript that can be asked. */
  async opener(path: string): Promise<(() => OpenFile | undefined) | undefined> {
    const fileName = asFileName(path);
    const configPath = nearestConfig(dirname(fileName));
    const installation = (configPath || isTypeScript(fileName)) && installationFor(dirname(fileName));
    if (!installation || !isSourceName(fileName)) return undefined;
    const { version } = installation;
    if (!this.#engines.has(version))
      this.#engines.set(version, await loadEngine(installation, (name) => this.checkText(name)?.text));
    return () => this.#openFile(this.#engines.get(version)!, version, fileName, configPath);
  }

  close(): void {
    for (const engine of this.#engines.values()) engine.close();
  }

  #openFile(
    engine: Engine,
    version: string,
    fileName: string,
    configPath: string | undefined,
  ): OpenFile | undefined {
    const owner = configPath === undefined ? undefined : this.#owner(engine, configPath, fileName, new Set());
    const config =
      owner ?? (configPath === undefined ? undefined : this.#configs.get(configPath)) ?? DEFAULTS;
    const { options } = config;
    if (!isTypeScript(fileName) && !(owner && options.checkJs)) return undefined;
    if (this.#open?.config !== config || !this.#open.program.sourceFile(fileName)) {
      const builtins = this.#hasBuiltins(fileName) ? [BUILTINS_FILE] : [];
      const roots = [...(owner?.fileNames ?? [fileName]), HELPERS_FILE, ...builtins];
      this.#open = { config, program: engine.createProgram(roots, { ...options, ...this.#overrides }) };
    }
    const { checker } = this.#open.program;
    const sourceFile = this.#open.program.sourceFile(fileName);
    return sourceFile && { engine, checker, sourceFile, options, version };
  }

  /** The project that lists the file, among one and those that it refers to. */
  #owner(engine: Engine, configPath: string, fileName: string, seen: Set<string>): Config | undefined {
    if (seen.has(configPath) || !existsSync(configPath)) return undefined;
    seen.add(configPath);
    if (!this.#configs.has(configPath)) this.#configs.set(configPath, engine.readConfig(configPath));
    const config = this.#configs.get(configPath);
    if (config?.fileNames.includes(fileName)) return config;
    for (const { path } of config?.projectReferences ?? []) {
      const found = this.#owner(
        engine,
        path.endsWith(".json") ? path : join(path, "tsconfig.json"),
        fileName,
        seen,
      );
      if (found) return found;
    }
    return undefined;
  }

  /** Nothing for a file with no sugar. */
  checkText(path: string): CheckText | undefined {
    const fileName = asFileName(path);
    if (!isSourceName(fileName) || !existsSync(fileName)) return undefined;
    if (!this.#checkTexts.has(fileName)) {
      const { text } = decodeSource(readFileSync(fileName));
      const builtins = !fileName.includes("/node_modules/") && this.#hasBuiltins(fileName);
      const analysis = analyze(text, { filename: fileName, builtins });
      this.#checkTexts.set(fileName, analysis && createCheckText(analysis));
    }
    return this.#checkTexts.get(fileName);
  }
}
