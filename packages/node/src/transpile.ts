import { createRequire } from "node:module";
import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import remapping, { type EncodedSourceMap } from "@jridgewell/remapping";
import type * as Esbuild from "esbuild";
import { isTypeScript } from "./files.ts";
import type { Format } from "./format.ts";
import { jsxMode } from "./jsx.ts";
import type { Compiled, SourceFile } from "./source-file.ts";
import { toCompileError } from "./syntax-error.ts";

export interface Target {
  readonly format: Format;
  /** Gives an ES module `require`, `__dirname` and `__filename`. */
  readonly commonJsGlobals?: boolean;
  /** Turns `import()` into `require()`. */
  readonly noDynamicImport?: boolean;
}

/** The names in esbuild's output that give a function or a class its `name`. */
const NAMING =
  /\b(?:class|function\*?) ([\w$]+)|([\w$]+) = (?:async )?(?:function\b|class\b|\(.*(?:=>|[{,]$))/gm;

/** Loaded on first use: a program in plain JavaScript never needs it. */
export const esbuild = (): typeof Esbuild => createRequire(import.meta.url)("esbuild");

function commonJsOptions({ path, syntax }: SourceFile): Esbuild.TransformOptions {
  if (!syntax.isModule) return { format: "cjs" };
  const meta = { url: pathToFileURL(path).href, filename: path, dirname: dirname(path) };
  return {
    format: "cjs",
    define: { "import.meta": "__autovivMeta" },
    // A module is strict, and may declare a `__dirname` of its own, which only a block allows here.
    banner: `"use strict"; { ${syntax.needsModule ? `const __autovivMeta = ${JSON.stringify(meta)};` : ""}`,
    footer: "}",
  };
}

function moduleOptions({ path, syntax }: SourceFile, { commonJsGlobals }: Target): Esbuild.TransformOptions {
  if (!commonJsGlobals && !syntax.importsWithRequire) return {};
  // `define` replaces only the names that the file does not declare.
  return {
    define: {
      require: "__autovivRequire",
      __filename: JSON.stringify(path),
      __dirname: JSON.stringify(dirname(path)),
    },
    banner: `var __autovivRequire = process.getBuiltinModule("module").createRequire(import.meta.url);`,
  };
}

function esbuildOptions(file: SourceFile, target: Target): Esbuild.TransformOptions {
  const { path, source, compilerOptions } = file;
  return {
    loader: !isTypeScript(path) ? "jsx" : path.endsWith("x") ? "tsx" : "ts",
    sourcefile: path.replace(/\.[^./\\]*$/, ""),
    sourcemap: "external",
    sourcesContent: false,
    target: `node${process.versions.node}`,
    platform: "node",
    charset: "utf8",
    legalComments: "inline",
    logLevel: "silent",
    supported: { "dynamic-import": !target.noDynamicImport },
    tsconfigRaw: {
      compilerOptions: { ...compilerOptions, jsx: jsxMode(source, compilerOptions) },
    } as Esbuild.TsconfigRaw,
    ...(target.format === "module" ? moduleOptions(file, target) : commonJsOptions(file)),
  };
}

function runEsbuild(
  file: SourceFile,
  options: Esbuild.TransformOptions,
): { code: string; map: EncodedSourceMap } {
  try {
    const { code, map } = esbuild().transformSync(file.desugared.code, options);
    return { code, map: JSON.parse(map) };
  } catch (error) {
    const [first] = (error as Partial<Esbuild.TransformFailure>).errors ?? [];
    throw first?.location ? toCompileError(file, first) : error;
  }
}

/** esbuild turns a shadowing `Node` into `Node2`, and lists the old name in its source map. */
function renamesFunction(code: string, { names }: EncodedSourceMap): boolean {
  return [...code.matchAll(NAMING)].some(([, declared, assigned]) => {
    const name = (declared ?? assigned)!;
    return names.some((old) => name !== old && /^_?\d*$/.test(name.replace(old, "")));
  });
}

/** Maps a later step's output back through the earlier steps. */
export const chain = (later: EncodedSourceMap, earlier: EncodedSourceMap | null): EncodedSourceMap =>
  earlier ? (remapping([later, earlier], () => null) as EncodedSourceMap) : later;

/** The file as JavaScript that this Node runs in the target's format. */
export function transpile(file: SourceFile, target: Target): Compiled {
  const { isPlain, isModule } = file.syntax;
  const converts = target.format === "module" ? target.commonJsGlobals : isModule || target.noDynamicImport;
  if (isPlain && !converts) return file.desugared;

  const options = esbuildOptions(file, target);
  let result = runEsbuild(file, options);
  // Only where needed: `keepNames` slows closures, and breaks functions that are sent elsewhere as text.
  if (renamesFunction(result.code, result.map)) result = runEsbuild(file, { ...options, keepNames: true });
  return { code: result.code, map: chain(result.map, file.desugared.map) };
}
