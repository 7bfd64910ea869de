import type { Settings } from "@autoviv/checker";
import type { API, Diagnostic, Native, ParsedCommandLine } from "../native/api.ts";
import { NativeDiagnostics } from "../native/diagnostics.ts";
import { openCheckedProgram } from "../native/program.ts";
import { formatDiagnostics } from "../native/report.ts";
import { SugarSources } from "../native/sources.ts";
import { IN_MEMORY, inMemoryFolder, toDeclaration, type Compiler, type Project } from "./project.ts";

function openProject(native: Native, running: API[], config: ParsedCommandLine, settings: Settings): Project {
  const sources = new SugarSources(settings);
  const api = native.start(sources.substitute);
  running.push(api);
  const { program } = openCheckedProgram(api, { config, settings });
  const review = new NativeDiagnostics(native, program, sources.byName);
  const names = new Set(program.getSourceFileNames().map((name) => api.getCanonicalFileName(name)));
  const format = (diagnostics: readonly Diagnostic[]): string =>
    formatDiagnostics(native, diagnostics, false);
  return {
    hasSugar: sources.byName.size > 0,
    has: (fileName) => names.has(api.getCanonicalFileName(fileName)),
    check: () => format(review.beforeEmit()),
    declare(fileName) {
      const mistakes = review.compileErrors(fileName);
      if (mistakes.length > 0) return { errors: format(mistakes) };
      const output = program.getDeclarationEmit([fileName]);
      const declaration = output.emitSkipped ? undefined : toDeclaration(sources.outputsOf(output));
      return declaration ?? { errors: format(review.move(output.diagnostics)) };
    },
  };
}

export function nativeCompiler(native: Native): Compiler {
  const parser = native.start(() => undefined);
  const running = [parser];
  return {
    parse(json, configFileName) {
      const config = parser.parseJsonConfigFileContent(json, { configFileName });
      const declarationDir = inMemoryFolder(configFileName) as typeof config.options.declarationDir;
      const options = { ...config.options, ...IN_MEMORY, declarationDir };
      return {
        fileNames: config.fileNames,
        open(moreFiles, settings) {
          const fileNames = [...config.fileNames, ...moreFiles] as ParsedCommandLine["fileNames"];
          return openProject(native, running, { ...config, fileNames, options }, settings);
        },
      };
    },
    close: () => running.forEach((api) => api.close()),
  };
}
