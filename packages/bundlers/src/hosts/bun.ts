import { readFileSync } from "node:fs";
import { CompileError, decodeSource, printableName } from "@autoviv/compiler";
import type { ModuleCompiler } from "../compile-module.ts";
import { compileCopy } from "../copied-script.ts";
import { SCRIPT_FILE } from "../module-id.ts";
import { copiesCode, loadsCode, scriptLoader } from "./esbuild.ts";

interface Builder {
  /** Missing at run time. */
  readonly config?: object;
  onLoad(
    constraints: { filter: RegExp; namespace: string },
    load: (request: { path: string; loader?: string }) => { contents: string; loader: string } | undefined,
  ): void;
}

/** At run time, Bun shows the source at the top of an error's stack, which should be the user's and not ours. */
function thrownAtMistake({ reason, code, file, line, column }: CompileError): Error {
  const message = `${reason} [${code}]`;
  return Object.assign(new Error(message), {
    stack: `Error: ${message}\n    at ${printableName(file)}:${line}:${column}`,
  });
}

/** For `Bun.plugin` and `Bun.build`. It loads synchronously, or `require` could not load the file. */
export function setUpBun(build: Builder, compiler: ModuleCompiler): void {
  build.onLoad({ filter: SCRIPT_FILE, namespace: "file" }, ({ path: file, loader: chosen }) => {
    // Bun allows JSX in a .js file.
    const loader = chosen ?? scriptLoader(file, { ".js": "jsx" });
    const isCopy = copiesCode(loader);
    if (!(isCopy || loadsCode(loader)) || !compiler.accepts(file)) return undefined;
    try {
      const source = decodeSource(readFileSync(file)).text;
      const compiled = isCopy ? compileCopy(source, file, compiler) : compiler.compile(source, { file });
      // A plugin has no other way to warn.
      for (const { message } of compiled?.warnings ?? []) console.warn(message);
      // Bun takes no source map from a plugin. Lines are still right, since the compiler keeps them.
      return compiled && { contents: compiled.code, loader };
    } catch (error) {
      throw error instanceof CompileError && !build.config ? thrownAtMistake(error) : error;
    }
  });
}
