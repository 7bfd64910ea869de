// The exact transformer: TypeScript's own emit, for what Oxc cannot do as tsc does.
import { dirname } from "node:path";
import { isTypeScript } from "@autoviv/compiler";
import type TS from "typescript";
import { chain, type Compiled } from "../compiled.ts";
import { withExtension } from "../desugar.ts";
import type { Format } from "../format.ts";
import { jsxMode } from "../jsx.ts";
import type { Settings } from "../settings.ts";
import { adjustRequires } from "./adjust-requires.ts";
import { loadTypeScript, type TypeScript } from "./installation.ts";

/** A name of CommonJS that an ES module is free to declare. */
const OWN_GLOBAL = /\b(?:const|let|var|function) (require|__dirname|__filename)\b/g;

function moduleKind({ options, forBabel }: Settings, format: Format): string {
  if (forBabel) return "preserve";
  // Only "commonjs" turns `import()` into `require()`. Under "nodenext" each file can be given its format.
  return format === "commonjs" && options.module === "commonjs" ? "commonjs" : "nodenext";
}

/** The project's options, less what decides where output goes and how old an engine it is for. */
export function emitOptions(
  ts: TypeScript,
  settings: Settings,
  format: Format,
  code: string,
): TS.CompilerOptions {
  const { path, options } = settings;
  const isTyped = isTypeScript(path);
  const json = {
    ...options,
    target: "es2022",
    module: moduleKind(settings, format),
    moduleResolution: "bundler",
    jsx: jsxMode(code, options),
    useDefineForClassFields: !isTyped || options.useDefineForClassFields,
    moduleDetection: options.moduleDetection ?? "auto",
    allowJs: !isTyped || options.allowJs,
  };
  const off = [
    ...[
      "noEmit",
      "noEmitOnError",
      "emitDeclarationOnly",
      "declaration",
      "composite",
      "incremental",
      "outFile",
    ],
    ...["inlineSourceMap", "inlineSources", "importHelpers", "noEmitHelpers", "removeComments", "emitBOM"],
    ...["rewriteRelativeImportExtensions", "plugins", "mapRoot", "sourceRoot", "outDir", "rootDir"],
  ];
  return {
    ...ts.convertCompilerOptionsFromJson(json, dirname(settings.tsconfig ?? path)).options,
    ...Object.fromEntries(off.map((name) => [name, undefined])),
    sourceMap: true,
    noCheck: true,
    // A file that is compiled alone may import one.
    preserveConstEnums: true,
    suppressOutputPathCheck: true,
  };
}

export function parse(
  ts: TypeScript,
  path: string,
  code: string,
  options: TS.CreateSourceFileOptions,
  format?: Format,
): TS.SourceFile {
  const implied = format && (format === "module" ? ts.ModuleKind.ESNext : ts.ModuleKind.CommonJS);
  return ts.createSourceFile(path, code, {
    ...options,
    impliedNodeFormat: implied ?? options.impliedNodeFormat,
  });
}

export function emit(
  ts: TypeScript,
  program: TS.Program,
  file: TS.SourceFile,
  input: Compiled,
  converts: boolean,
): Compiled {
  const declared =
    converts && ts.isExternalModule(file)
      ? Array.from(file.text.matchAll(OWN_GLOBAL), ([, name]) => name)
      : [];
  const after = converts
    ? [adjustRequires(ts, program.getCompilerOptions(), declared.includes("require"))]
    : [];
  let code = "";
  let map = null;
  const write = (name: string, text: string): void => {
    if (name.endsWith(".map")) map = JSON.parse(text);
    else code = text.replace(/\/\/# sourceMappingURL=.*$/, "");
  };
  program.emit(file, write, undefined, false, { after });
  // In a block the names do not clash with the parameters of the function that Node puts around the code.
  if (declared.length > 0) code = `${code.replace(`"use strict";`, "$& {")}\n}`;
  return chain({ code, map }, input);
}

/** Compiles a file with no look at any other. `isSound` is false if TypeScript could not parse it. */
export function emitAlone(
  input: Compiled,
  settings: Settings,
  format: Format,
): Compiled & { isSound: boolean } {
  const { ts } = loadTypeScript(settings);
  // By its extension, TypeScript would keep an `.mts` file an ES module.
  const name = withExtension(settings.path).replace(/\.m([jt]s)$/, ".$1");
  const options = {
    ...emitOptions(ts, settings, format, input.code),
    isolatedModules: true,
    noResolve: true,
    noLib: true,
    types: [],
  };
  const program = ts.createProgram([name], options, {
    ...ts.createCompilerHost(options),
    fileExists: () => false,
    directoryExists: () => false,
    getSourceFile: (path, how) => parse(ts, path, input.code, how as TS.CreateSourceFileOptions, format),
  });
  const file = program.getSourceFile(name)!;
  const isSound = program.getSyntacticDiagnostics(file).length === 0;
  return { ...emit(ts, program, file, input, format === "commonjs" && !settings.forBabel), isSound };
}
