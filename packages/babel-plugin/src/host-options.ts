// What Babel's parser options mean to the compiler.
import { CompileError, type Options } from "@autoviv/compiler";
import type { ParserOptions } from "@babel/core";

export type HostOptions = ParserOptions & { sourceFileName?: string };

/** ESLint's Babel parser asks for nodes of another shape. */
export const wantsEstree = ({ plugins = [] }: HostOptions): boolean => plugins.some(isEstree);

const isEstree = (plugin: unknown): boolean => [plugin].flat()[0] === "estree";

export function compilerOptions(host: HostOptions, builtins: boolean): Options {
  return {
    filename: host.sourceFileName,
    builtins,
    parserPlugins: host.plugins?.filter((plugin) => !isEstree(plugin)),
    sourceType: host.sourceType === "script" ? "script" : undefined,
  };
}

/** The same error, placed in the larger file that the code was cut from. */
export function placeInHost(error: CompileError, code: string, host: HostOptions): CompileError {
  const { startLine = 1, startColumn = 0 } = host;
  const before = "\n".repeat(Math.max(0, startLine - 1)) + " ".repeat(startColumn);
  if (before === "") return error;
  const { start, end, reason } = error;
  const problem = { code: error.code, reason, start: start + before.length, end: end + before.length };
  return new CompileError(problem, before + code, error.file);
}
