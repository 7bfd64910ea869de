import { enablesBuiltins, type CompilerOptions, type Project } from "@autoviv/project";
import type { Format } from "./format.ts";
import { installedVersion } from "./typescript/installation.ts";

/** What a host asks for. */
export interface Target {
  /** Undefined leaves it to the project and the file. */
  readonly format?: Format;
  /** Babel comes next: it converts `import` and `export`, and reads coverage hints. */
  readonly forBabel?: boolean;
  /** It imports a file with a top-level `await`, which `require` cannot load. */
  readonly importsAwait?: boolean;
}

/** Everything but its text that decides how a file is compiled. */
export interface Settings extends Target {
  readonly path: string;
  readonly builtins: boolean;
  readonly packageType: string | undefined;
  readonly tsconfig: string | undefined;
  /** With the defaults of the project's version of TypeScript filled in. */
  readonly options: CompilerOptions;
  readonly typeScriptVersion: string | undefined;
}

/** `major` is NaN where there is no tsconfig.json or no TypeScript, and so no build to agree with. */
function withDefaults(options: CompilerOptions, major: number): CompilerOptions {
  const target = options.target?.toLowerCase() ?? (major < 6 ? "es5" : "esnext");
  const module = options.module ?? (major < 6 && /^es[35]$/.test(target) ? "commonjs" : undefined);
  return {
    useDefineForClassFields: !/^es(?:\d|201\d|202[01])$/.test(target),
    esModuleInterop: !(major < 6 && module === "commonjs"),
    alwaysStrict: options.strict ?? major >= 6,
    ...options,
    module,
  };
}

export function settingsOf(
  path: string,
  project: Project,
  builtins: boolean | undefined,
  target: Target,
): Settings {
  const tsconfig = project.tsconfigOf(path)?.path;
  const options = project.compilerOptions(path);
  const typeScriptVersion = installedVersion(tsconfig ?? path);
  return {
    ...target,
    path,
    builtins: builtins ?? enablesBuiltins(options),
    packageType: project.packageType(path),
    tsconfig,
    options: withDefaults(options, parseInt((tsconfig && typeScriptVersion) ?? "")),
    typeScriptVersion,
  };
}
