import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { digest } from "@autoviv/cache";
import { decodeSource } from "@autoviv/compiler";
import { builtInStages } from "./built-in.ts";
import { handOverStages } from "./hand-over.ts";
import type { Request, Result, Stages } from "./stages.ts";

export interface JestOptions {
  /** Treats an unbound `append`, `insert` or `merge` as the macro. */
  readonly builtins?: boolean;
  /** The transform that gets the file once `#` is compiled, written as in Jest's own `transform`. */
  readonly transform?: string | readonly [name: string, options?: unknown];
}

export interface JestTransformer {
  readonly canInstrument: boolean;
  getCacheKey(text: string, path: string, request: Request): string;
  process(text: string, path: string, request: Request): Result;
}

/** Jest reads every file as UTF-8 and keeps its byte-order mark. */
const decode = (text: string, path: string): string =>
  /^[\uFEFF\uFFFD]|\0/.test(text) ? decodeSource(readFileSync(path)).text : text;

/** Jest prints an error's stack, which says nothing about the user's mistake. */
function withoutStack<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    if (error instanceof Error && error.name === "CompileError") error.stack = error.message;
    throw error;
  }
}

export function createTransformer(options: JestOptions = {}): JestTransformer {
  const { builtins, transform } = options;
  const stages: Stages =
    transform === undefined ? builtInStages(builtins) : handOverStages(transform, builtins);
  // The built file names the chunks that it loads by their hashes, so it stands for the whole compiler.
  const own = digest(readFileSync(fileURLToPath(import.meta.url)), process.version, options);

  return {
    canInstrument: stages.canInstrument,

    getCacheKey(text, path, request) {
      const { configString, instrument, supportsStaticESM, supportsDynamicImport } = request;
      const source = decode(text, path);
      const later = withoutStack(() => stages.cacheKey(source, path, request));
      return digest(
        own,
        [configString, instrument, supportsStaticESM, supportsDynamicImport],
        path,
        source,
        later,
      );
    },

    process: (text, path, request) => withoutStack(() => stages.process(decode(text, path), path, request)),
  };
}
