// What `Declarations` needs of each kind of TypeScript.
import type { Settings } from "@autoviv/checker";

export interface Declaration {
  readonly code: string;
  /** A source map as JSON, under `declarationMap`. */
  readonly map?: string;
}

export interface Project {
  readonly hasSugar: boolean;
  /** Takes a path with forward slashes. */
  has(fileName: string): boolean;
  /** The file's errors as tsc prints them, if they keep it from having declarations. */
  declare(fileName: string): Declaration | { readonly errors: string };
  /** Every error of the project as tsc prints them, or "". */
  check(): string;
}

export interface Config {
  readonly fileNames: readonly string[];
  /** A project of these files and `moreFiles`. It reads the sources of the projects that it refers to, built or not. */
  open(moreFiles: readonly string[], settings: Settings): Project;
}

export interface Compiler {
  /** `json` is what a tsconfig.json at `fileName` would hold. */
  parse(json: object, fileName: string): Config;
  close(): void;
}

/** Declarations go to memory, under names that no source has. */
export const IN_MEMORY = {
  declaration: true,
  emitDeclarationOnly: true,
  noEmit: false,
  noEmitOnError: false,
  composite: false,
  incremental: false,
  tsBuildInfoFile: undefined,
  outFile: undefined,
  outDir: undefined,
} as const;

export const inMemoryFolder = (configFileName: string): string => `${configFileName}.declarations`;

export function toDeclaration(outputs: ReadonlyMap<string, string>): Declaration | undefined {
  const textOf = (isMap: boolean): string | undefined =>
    [...outputs].find(([name]) => name.endsWith(".map") === isMap)?.[1];
  const code = textOf(false)?.replace(/^\/\/# sourceMappingURL=.*\s*$/m, "");
  return code === undefined ? undefined : { code, map: textOf(true) };
}
