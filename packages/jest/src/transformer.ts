import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { CompileError, decodeSource } from "@autoviv/compiler";
import { esbuild, openSourceFile, Project, transpile, type Compiled } from "@autoviv/node";
import { adaptCommonJs } from "./commonjs.ts";
import { keepCoverageHints, restoreCoverageHints } from "./coverage-hints.ts";

export interface JestOptions {
  /** Treats an unbound `append`, `insert` or `merge` as the macro. */
  readonly builtins?: boolean;
}

/** The part of Jest's `TransformOptions` that is read here. */
interface Request {
  readonly configString: string;
  readonly instrument: boolean;
  readonly supportsStaticESM: boolean;
  readonly supportsDynamicImport: boolean;
}

export interface JestTransformer {
  getCacheKey(text: string, path: string, request: Request): string;
  process(text: string, path: string, request: Request): { code: string; map?: object };
}

/** Jest reads every file as UTF-8 and keeps its byte-order mark. */
const decode = (text: string, path: string): string =>
  /^[\uFEFF\uFFFD]|\0/.test(text) ? decodeSource(readFileSync(path)).text : text;

export function createTransformer({ builtins }: JestOptions = {}): JestTransformer {
  const project = new Project();
  // The built file names the chunks that it loads by their hashes, so it stands for the whole compiler.
  const tools = [readFileSync(fileURLToPath(import.meta.url), "utf8"), esbuild().version, process.version];

  function compile(source: string, path: string, request: Request): Compiled {
    const settings = {
      compilerOptions: project.compilerOptions(path),
      builtins,
      isModule: request.supportsStaticESM,
    };
    const opened = openSourceFile(path, source, settings);
    const file = request.instrument ? keepCoverageHints(opened) : opened;
    if (request.supportsStaticESM) return restoreCoverageHints(transpile(file, { format: "module" }));
    const noDynamicImport = !request.supportsDynamicImport && /\bimport\s*\(/.test(source);
    return adaptCommonJs(
      restoreCoverageHints(transpile(file, { format: "commonjs", noDynamicImport })),
      file.syntax.isModule,
    );
  }

  return {
    getCacheKey(text, path, { configString, instrument, supportsStaticESM, supportsDynamicImport }) {
      const modes = [instrument, supportsStaticESM, supportsDynamicImport, builtins];
      const inputs = [tools, modes, configString, project.compilerOptions(path), path, decode(text, path)];
      return createHash("sha256").update(JSON.stringify(inputs)).digest("hex");
    },

    process(text, path, request) {
      const source = decode(text, path);
      try {
        const { code, map } = compile(source, path, request);
        return map ? { code, map: { ...map, sources: [path], sourcesContent: [source] } } : { code };
      } catch (error) {
        // Jest prints the stack, which says nothing about the user's mistake.
        if (error instanceof CompileError) error.stack = error.message;
        throw error;
      }
    },
  };
}
