import { readFile } from "node:fs/promises";
import { basename, extname, relative } from "node:path";
import { CompileError, decodeSource, printable, printableName, type CompileWarning } from "@autoviv/compiler";
import type { Loader, PartialMessage, PluginBuild } from "esbuild";
import type { Compiled, ModuleCompiler } from "../compile-module.ts";
import { compileCopy } from "../copied-script.ts";
import { SCRIPT_FILE } from "../module-id.ts";

/** The loader that reads a script file, given the user's own choices by extension. The longest match wins. */
export function scriptLoader(file: string, chosen: Partial<Record<string, string>> = {}): string {
  const [longest] = Object.keys(chosen)
    .filter((extension) => file.endsWith(extension))
    .sort((a, b) => b.length - a.length);
  return longest ? chosen[longest]! : extname(file).replace(/^\.[cm]?/, "");
}

export const loadsCode = (loader: string): boolean => /^[jt]sx?$/.test(loader);

/** These ship a script for something else to run. The loaders of text and bytes give the source on purpose. */
export const copiesCode = (loader: string): boolean => /^(?:file|copy|dataurl)$/.test(loader);

/** esbuild takes a plugin's source map only as a comment, and reads its `sources` as URLs. */
function withInlineMap({ code, map }: Compiled, file: string): string {
  const json = JSON.stringify({ ...map(), sources: [encodeURIComponent(basename(file))] });
  return `${code}\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(json).toString("base64")}`;
}

/** esbuild counts columns from 0, in bytes. */
function toMessage(error: CompileError | CompileWarning, source: string, folder: string): PartialMessage {
  const before = printable(source.slice(error.start - error.column + 1, error.start));
  const rest = printable(/.*/.exec(source.slice(error.start))![0]);
  return {
    id: error.code,
    text: `${error.reason} [${error.code}]`,
    location: {
      file: printableName(relative(folder, error.file)),
      line: error.line,
      column: Buffer.byteLength(before),
      length: Buffer.byteLength(rest.slice(0, error.end - error.start)),
      lineText: before + rest,
    },
  };
}

/** unplugin's own esbuild adapter would override the user's `loader` option and drop an error's code frame. */
export function setUpEsbuild(build: PluginBuild, compiler: ModuleCompiler): void {
  const options = build.initialOptions;
  build.onLoad({ filter: SCRIPT_FILE, namespace: "file" }, async ({ path: file, with: attributes }) => {
    const loader = scriptLoader(file, options.loader);
    const isCopy = copiesCode(loader);
    if (!(isCopy || loadsCode(loader)) || attributes?.type !== undefined || !compiler.accepts(file))
      return undefined;
    // A file that cannot be read is for esbuild, or a later plugin, to deal with.
    const bytes = await readFile(file).catch(() => undefined);
    if (!bytes) return undefined;
    const source = decodeSource(bytes).text;
    const folder = options.absWorkingDir ?? process.cwd();
    try {
      const compiled = isCopy ? compileCopy(source, file, compiler) : compiler.compile(source, { file });
      if (!compiled) return undefined;
      return {
        contents: isCopy || !options.sourcemap ? compiled.code : withInlineMap(compiled, file),
        loader: loader as Loader,
        warnings: compiled.warnings.map((warning) => toMessage(warning, source, folder)),
      };
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return { errors: [toMessage(error, source, folder)], watchFiles: [file] };
    }
  });
}
