// The declarations of a project's files, one at a time and in memory, for a tool that bundles them.
import { getTsconfig, parseTsconfig } from "get-tsconfig";
import { existsSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { findTypeScript, isNative, readSettings } from "@autoviv/checker";
import { configOf } from "../request.ts";
import type { Compiler, Config, Declaration, Project } from "./project.ts";

export interface DeclarationOptions {
  readonly folder: string;
  /** By default, the nearest tsconfig.json from `folder` up. False for none. */
  readonly tsconfig?: string | false;
  /** Put over those of the tsconfig.json. */
  readonly compilerOptions?: Readonly<Record<string, unknown>>;
  readonly builtins: boolean;
  /** Whether any type error in the project is an error here. */
  readonly checksTypes?: boolean;
}

export const findTsconfig = ({
  folder,
  tsconfig,
}: Pick<DeclarationOptions, "folder" | "tsconfig">): string | undefined =>
  tsconfig === undefined
    ? getTsconfig(folder)?.path
    : tsconfig
      ? configOf(resolve(folder, tsconfig))
      : undefined;

/** The options in a tsconfig.json and in those that it extends. */
export const readCompilerOptions = (tsconfig: string | undefined): Record<string, unknown> =>
  (tsconfig && parseTsconfig(tsconfig).compilerOptions) || {};

/** A tsconfig.json, and then all that it refers to. */
function withReferences(root: string): string[] {
  const all = new Set([root]);
  for (const tsconfig of all) {
    const references = parseTsconfig(tsconfig).references ?? [];
    const paths = references.map(({ path }) => configOf(resolve(dirname(tsconfig), path)));
    for (const path of paths.filter((path) => existsSync(path))) all.add(path);
  }
  return [...all];
}

const withSlashes = (path: string): string => path.replaceAll("\\", "/");

interface Candidate {
  readonly config: Config;
  readonly builtins: boolean;
  /** The files that were asked for and that the tsconfig.json leaves out. */
  readonly moreFiles: string[];
  project?: Project;
}

export class Declarations {
  readonly #compiler: Compiler;
  readonly #checksTypes: boolean;
  readonly #candidates: readonly Candidate[];

  /** With the project's own TypeScript. Throws `SetupError` if that cannot be used. */
  static async open(options: DeclarationOptions): Promise<Declarations> {
    const installation = findTypeScript([options.folder, process.cwd()]);
    if (!isNative(installation.version)) {
      const { classicCompiler } = await import("./classic.ts");
      return new Declarations(classicCompiler(installation.require("typescript")), options);
    }
    const [{ nativeCompiler }, { loadNative }] = await Promise.all([
      import("./native.ts"),
      import("../native/api.ts"),
    ]);
    return new Declarations(nativeCompiler(await loadNative(installation)), options);
  }

  private constructor(compiler: Compiler, options: DeclarationOptions) {
    this.#compiler = compiler;
    this.#checksTypes = options.checksTypes === true;
    const root = findTsconfig(options);
    const compilerOptions = options.compilerOptions;
    this.#candidates = (root ? withReferences(root) : [undefined]).map((tsconfig) => {
      const json = tsconfig
        ? { extends: withSlashes(tsconfig), compilerOptions }
        : { files: [], compilerOptions };
      const name = withSlashes(join(tsconfig ? dirname(tsconfig) : options.folder, "tsconfig.autoviv.json"));
      const builtins =
        options.builtins || readSettings(readCompilerOptions(tsconfig).plugins).builtins === true;
      return { config: compiler.parse(json, name), builtins, moreFiles: [] };
    });
  }

  /** Whether the project that holds this file has sugar anywhere. With no file, whether any of the projects has. */
  hasSugar(fileName?: string): boolean {
    if (fileName !== undefined) return this.#projectOf(withSlashes(fileName)).hasSugar;
    return this.#candidates.some((candidate) => (candidate.project ?? this.#open(candidate)).hasSugar);
  }

  /** Nothing if no file of its project has sugar, or if TypeScript does not read such a file. */
  of(path: string): Declaration | { readonly errors: string } | undefined {
    const fileName = withSlashes(path);
    const project = this.#projectOf(fileName);
    if (!project.hasSugar || !project.has(fileName)) return undefined;
    const errors = this.#checksTypes && project.check();
    return errors ? { errors } : project.declare(fileName);
  }

  close(): void {
    this.#compiler.close();
  }

  #projectOf(fileName: string): Project {
    const owner =
      this.#candidates.find(({ config }) => config.fileNames.includes(fileName)) ??
      this.#candidates.find(({ project }) => project?.has(fileName)) ??
      this.#candidates[0]!;
    if (owner.project?.has(fileName) || owner.moreFiles.includes(fileName)) return owner.project!;
    if (!owner.config.fileNames.includes(fileName)) owner.moreFiles.push(fileName);
    return this.#open(owner);
  }

  #open(candidate: Candidate): Project {
    const { config, moreFiles, builtins } = candidate;
    return (candidate.project = config.open(moreFiles, { builtins }));
  }
}
