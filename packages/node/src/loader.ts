import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { decodeSource } from "@autoviv/compiler";
import { checkEncoding } from "./encoding.ts";
import { declaredFormat, formatOf, type Format } from "./format.ts";
import { Project } from "./project.ts";
import { openSourceFile, type SourceFile } from "./source-file.ts";
import { transpile } from "./transpile.ts";

export interface LoaderOptions {
  /** Undefined leaves it to tsconfig.json. */
  readonly builtins: boolean | undefined;
}

export interface ProgramFile extends SourceFile {
  readonly format: Format;
  /** Nothing in it needs compiling, so Node can read it from disk. */
  readonly isNative: boolean;
}

/** Reads and compiles the files of a program for `import` and `require` alike. */
export class Loader {
  readonly project: Project = new Project();
  readonly #options: LoaderOptions;

  constructor(options: LoaderOptions) {
    this.#options = options;
  }

  open(path: string): ProgramFile {
    const bytes = readFileSync(path);
    const { text, encoding } = decodeSource(bytes);
    const packageType = this.project.packageType(path);
    const file = openSourceFile(path, text, {
      compilerOptions: this.project.compilerOptions(path),
      builtins: this.#options.builtins,
      isModule: declaredFormat(path, packageType) === "module",
    });
    const format = formatOf(file, packageType);
    const isUnchanged = file.syntax.isPlain && !file.desugared.map && encoding === "utf-8";
    if (!isUnchanged) checkEncoding(bytes, path);
    return { ...file, format, isNative: isUnchanged && format === "commonjs" && !file.syntax.isModule };
  }

  /** The code to run, with its source map inline. */
  compile(file: ProgramFile, format: Format): string {
    const isUndeclared = !declaredFormat(file.path, this.project.packageType(file.path));
    const { code, map } = transpile(file, {
      format,
      commonJsGlobals: isUndeclared && file.syntax.usesCommonJsGlobals,
    });
    if (!map) return code;
    const inline = { ...map, sources: [pathToFileURL(file.path).href], sourcesContent: [file.source] };
    const data = Buffer.from(JSON.stringify(inline)).toString("base64");
    // In two parts, so that no tool takes it for this file's own map.
    return `${code}\n//# ${"sourceMappingURL"}=data:application/json;base64,${data}`;
  }
}
