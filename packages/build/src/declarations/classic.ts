import { dirname } from "node:path";
import type TS from "typescript";
import { compileErrorDiagnostics, type Settings } from "@autoviv/checker";
import { createSugarProgram, sugarOf, type TypeScript } from "@autoviv/ts-transformer";
import { printableDiagnostic } from "../printable-diagnostic.ts";
import { IN_MEMORY, inMemoryFolder, toDeclaration, type Compiler, type Project } from "./project.ts";

function openProject(
  ts: TypeScript,
  rootNames: readonly string[],
  options: TS.CompilerOptions,
  settings: Settings,
): Project {
  const host = ts.createCompilerHost(options);
  const program = createSugarProgram(ts, { rootNames, options, host }, settings);
  const format = (diagnostics: readonly TS.Diagnostic[]): string =>
    ts.formatDiagnostics(printableDiagnostic(diagnostics), host);
  return {
    hasSugar: program.getSourceFiles().some(sugarOf),
    has: (fileName) => program.getSourceFile(fileName) !== undefined,
    check: () => format(ts.getPreEmitDiagnostics(program)),
    declare(fileName) {
      const file = program.getSourceFile(fileName)!;
      const check = sugarOf(file)?.check;
      if (check?.errors.length) return { errors: format(compileErrorDiagnostics({ ts, check, file })) };
      const outputs = new Map<string, string>();
      const { diagnostics } = program.emit(file, (name, text) => outputs.set(name, text), undefined, true);
      return toDeclaration(outputs) ?? { errors: format(diagnostics) };
    },
  };
}

export function classicCompiler(ts: TypeScript): Compiler {
  // What a bundler's project means when it does not say. TypeScript 5 would take ES5 and its oldest resolution.
  const defaults = {
    target: ts.ScriptTarget.ESNext,
    moduleResolution: ts.ModuleResolutionKind.Bundler,
    resolveJsonModule: true,
    skipLibCheck: true,
  };
  return {
    parse(json, fileName) {
      const config = ts.parseJsonConfigFileContent(json, ts.sys, dirname(fileName), undefined, fileName);
      const options = {
        ...defaults,
        ...config.options,
        ...IN_MEMORY,
        declarationDir: inMemoryFolder(fileName),
      };
      return {
        fileNames: config.fileNames,
        open: (moreFiles, settings) =>
          openProject(ts, [...config.fileNames, ...moreFiles], options, settings),
      };
    },
    close() {},
  };
}
