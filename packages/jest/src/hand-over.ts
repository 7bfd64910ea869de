// Compiles `#` and the macros, and leaves everything else to the transform that the project already has.
import { createRequire } from "node:module";
import { join } from "node:path";
import { transform } from "@autoviv/compiler";
import { enablesBuiltins, Project } from "@autoviv/project";
import { chain, withInlineMap, type Compiled } from "@autoviv/transpile";
import type { Request, Result, Stages, Transformer } from "./stages.ts";

const INLINE_MAP = /\n\/\/# sourceMappingURL=data:[^,]*;base64,(\S*)\s*$/;

function load(name: string, options: unknown, rootDir: string): Transformer {
  const require = createRequire(join(rootDir, "package.json"));
  const loaded = require(name.replace("<rootDir>", rootDir));
  const exported = loaded.default ?? loaded;
  const transformer = exported.createTransformer?.(options) ?? exported;
  if (typeof transformer.process === "function") return transformer;
  throw new TypeError(`autoviv/jest: "${name}" is not a synchronous Jest transform.`);
}

function asCompiled({ code, map }: Result): Compiled {
  const [, inline] = INLINE_MAP.exec(code) ?? [];
  const found = map ?? (inline ? Buffer.from(inline, "base64").toString() : null);
  return { code: code.replace(INLINE_MAP, ""), map: typeof found === "string" ? JSON.parse(found) : found };
}

export function handOverStages(
  entry: string | readonly [string, unknown?],
  builtins: boolean | undefined,
): Stages {
  const [name, options = {}] = Array.isArray(entry) ? entry : [entry];
  if (typeof name !== "string")
    throw new TypeError(`autoviv/jest: "transform" must be a name, or a name and its options in an array.`);
  const project = new Project();
  let loaded: Transformer | undefined;
  const next = ({ config }: Request): Transformer =>
    (loaded ??= load(name, options, config?.rootDir ?? process.cwd()));

  const desugar = (source: string, path: string, { supportsStaticESM }: Request): Compiled =>
    transform(source, {
      filename: path,
      builtins: builtins ?? enablesBuiltins(project.compilerOptions(path)),
      sourceType: supportsStaticESM ? "module" : "script",
    });
  // Jest adds coverage afterwards, when the map leads all the way back to the source.
  const passedOn = (request: Request): Request =>
    Object.assign({}, request, { instrument: false, transformerConfig: options });

  return {
    canInstrument: false,

    cacheKey(source, path, request) {
      const { code } = desugar(source, path, request);
      return [code, next(request).getCacheKey?.(code, path, passedOn(request))];
    },

    process(source, path, request) {
      const desugared = desugar(source, path, request);
      const result = next(request).process(desugared.code, path, passedOn(request));
      if (!desugared.map) return result;
      return { code: withInlineMap(chain(asCompiled(result), desugared), path, source) };
    },
  };
}
