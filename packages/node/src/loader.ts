import { isUtf8 } from "node:buffer";
import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { pathToFileURL } from "node:url";
import { decodeSource } from "@autoviv/compiler";
import { steps, Transpiler, withInlineMap, type Format, type Summary } from "@autoviv/transpile";
import { isProgramFile } from "./files.ts";

export interface ProgramFile extends Summary {
  readonly path: string;
  readonly source: string;
  /** The source is what any tool would read from the path. */
  readonly isOnDisk: boolean;
}

/** What compiling a file has to tell the main thread. */
export interface Report {
  readonly warnings: readonly string[];
  /** Files that Node does not load, but that `--watch` must see. */
  readonly dependencies: readonly string[];
}

const INLINE_MAP = /^\/\/# sourceMappingURL=data:/m;

/** Reads and compiles the files of a program for `import` and `require` alike. */
export class Loader {
  readonly transpiler: Transpiler;
  readonly #report: (report: Report) => void;

  constructor(builtins: boolean | undefined, report: (report: Report) => void) {
    this.transpiler = new Transpiler(builtins);
    this.#report = report;
  }

  /** `offered` is the text that another hook has for the file. It counts, unless that hook is a compiler too. */
  open(path: string, offered?: string): ProgramFile {
    const bytes = readFileSync(path);
    const { text, encoding, bom } = decodeSource(bytes);
    const isChanged =
      offered !== undefined && encoding === "utf-8" && offered.replace(/^\uFEFF/, "") !== text;
    const source = isChanged && !INLINE_MAP.test(offered) ? offered : text;
    const summary = this.transpiler.summarize(path, source);
    const isNative = summary.isNative && encoding === "utf-8";
    if (!isNative && !isUtf8(bytes)) steps().checkEncoding(bytes, path);
    return { ...summary, path, source, isNative, isOnDisk: source === text && encoding === "utf-8" && !bom };
  }

  /** Whether plain Node can load an ES module and all that it imports. */
  isNativeThroughout(file: ProgramFile, seen: Set<string> = new Set()): boolean {
    if (seen.has(file.path)) return true;
    seen.add(file.path);
    const isNative = (specifier: string): boolean => {
      if (isBuiltin(specifier)) return true;
      const path = this.transpiler.resolver.exact(specifier, file.path);
      if (!path || path.endsWith(".json")) return false;
      return !isProgramFile(path) || this.isNativeThroughout(this.open(path), seen);
    };
    return file.isNative && file.imports.every(isNative);
  }

  /** The code to run, with its source map inline. */
  compile({ path, source, warnings, ...file }: ProgramFile, format: Format = file.format): string {
    const output = this.transpiler.compile(path, source, format === file.format ? {} : { format });
    const tsconfig = this.transpiler.project.tsconfigOf(path)?.path;
    const dependencies = process.env.WATCH_REPORT_DEPENDENCIES
      ? [tsconfig ?? [], output.dependencies ?? []].flat()
      : [];
    if (warnings.length + dependencies.length > 0) this.#report({ warnings, dependencies });
    return withInlineMap(output, pathToFileURL(path).href, file.isOnDisk ? undefined : source);
  }
}
