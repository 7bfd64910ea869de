// tsc's command line on TypeScript 5.4 to 6. Its own has no way to create the program differently.
import { resolve } from "node:path";
import type TS from "typescript";
import {
  assertHasCommandLine,
  createSugarProgram,
  internals,
  warningsOf,
  type InternalBuilder,
  type TypeScript,
} from "@autoviv/ts-transformer";
import { readSettings } from "@autoviv/checker";
import { printable } from "@autoviv/compiler";
import { printableDiagnostic } from "./printable-diagnostic.ts";
import {
  Exit,
  findConfig,
  hasFlag,
  isPretty,
  noteUnfollowedReferences,
  withoutFlags,
  type Request,
} from "./request.ts";

type Builder = TS.EmitAndSemanticDiagnosticsBuilderProgram;

const safely =
  (report: TS.DiagnosticReporter): TS.DiagnosticReporter =>
  (diagnostic) =>
    report(printableDiagnostic(diagnostic));

class Command {
  readonly #ts: TypeScript;
  readonly #request: Request;

  constructor(ts: TypeScript, request: Request) {
    this.#ts = ts;
    this.#request = request;
  }

  /** `tsc` */
  compile(): number {
    const ts = this.#ts;
    const commandLine = ts.parseCommandLine(this.#request.args, ts.sys.readFile);
    const { fileNames, errors, watchOptions } = commandLine;
    if (!this.#accepts(commandLine.options, errors)) return Exit.outputsSkipped;
    const configFile = findConfig(commandLine.options.project, fileNames);
    if (typeof configFile === "object") {
      console.log(`error TS${configFile.code}: ${printable(configFile.text)}`);
      return Exit.outputsSkipped;
    }

    const flags = internals(ts).convertToOptionsWithAbsolutePaths(commandLine.options, (path) =>
      resolve(path).replaceAll("\\", "/"),
    );
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic: this.#reporters(flags).diagnostic };
    const config = configFile
      ? ts.getParsedCommandLineOfConfigFile(configFile, flags, host, undefined, watchOptions)
      : { ...commandLine, options: flags };
    if (!config) return Exit.outputsSkipped;
    noteUnfollowedReferences(config);
    if (!config.options.watch) return this.#compileOnce(config);

    const { diagnostic, watchStatus } = this.#reporters(config.options);
    const shared = [ts.sys, this.#createBuilder, diagnostic, watchStatus] as const;
    if (configFile)
      ts.createWatchProgram(
        this.#asTsc(ts.createWatchCompilerHost(configFile, flags, ...shared, watchOptions)),
      );
    else
      ts.createWatchProgram(
        this.#asTsc(ts.createWatchCompilerHost(fileNames, flags, ...shared, undefined, watchOptions)),
      );
    return Exit.success;
  }

  /** `tsc --build` */
  buildReferences(): number {
    const ts = this.#ts;
    // Before 5.6, `--build` takes `noEmit` only from a tsconfig.json.
    const lacksNoEmit =
      hasFlag(this.#request, "noEmit") && ts.parseBuildCommand(["--noEmit"]).errors.length > 0;
    const args = lacksNoEmit ? withoutFlags(this.#request.args, "noEmit") : [...this.#request.args];
    const { buildOptions, watchOptions, projects, errors } = ts.parseBuildCommand(args);
    if (!this.#accepts(buildOptions, errors)) return Exit.outputsSkipped;
    const { diagnostic, buildStatus, watchStatus, summary } = this.#reporters(buildOptions);
    const shared = [ts.sys, this.#createBuilder, diagnostic, buildStatus] as const;
    const reading = lacksNoEmit && this.#readingWith({ ...buildOptions, noEmit: true });
    if (buildOptions.watch) {
      const host = this.#asTsc(ts.createSolutionBuilderWithWatchHost(...shared, watchStatus));
      Object.assign(host, reading);
      ts.createSolutionBuilderWithWatch(host, projects, buildOptions, watchOptions).build();
      return Exit.success;
    }
    const host = this.#asTsc(ts.createSolutionBuilderHost(...shared, summary));
    Object.assign(host, reading);
    const builder = ts.createSolutionBuilder(host, projects, buildOptions);
    return buildOptions.clean ? builder.clean() : builder.build();
  }

  /** What makes a builder's host put these options over those of each project. */
  #readingWith(options: TS.CompilerOptions): Pick<TS.SolutionBuilderHost<Builder>, "getParsedCommandLine"> {
    const ts = this.#ts;
    // The builder reports a project that it gets nothing for.
    const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
    return { getParsedCommandLine: (file) => ts.getParsedCommandLineOfConfigFile(file, options, host) };
  }

  #compileOnce(config: TS.ParsedCommandLine): number {
    const ts = this.#ts;
    const { fileNames: rootNames, options, projectReferences } = config;
    const configFileParsingDiagnostics = ts.getConfigFileParsingDiagnostics(config);
    const isIncremental = options.incremental || options.composite;
    const host = this.#asTsc(
      isIncremental ? ts.createIncrementalCompilerHost(options) : ts.createCompilerHost(options),
    );
    const toPath = (name: string): string => host.getCanonicalFileName(resolve(name));
    if (!isIncremental) internals(ts).changeCompilerHostLikeToUseCache(host, toPath);
    const programOptions = { rootNames, options, projectReferences, configFileParsingDiagnostics, host };
    const program = isIncremental
      ? ts.createIncrementalProgram({ ...programOptions, createProgram: this.#createBuilder })
      : this.#createProgram(programOptions);
    const { diagnostic, summary } = this.#reporters(options);
    const write = (line: string): void => ts.sys.write(printable(line) + ts.sys.newLine);
    return internals(ts).emitFilesAndReportErrorsAndGetExitStatus(program, diagnostic, write, summary);
  }

  #createProgram(programOptions: TS.CreateProgramOptions): TS.Program {
    const builtins = this.#request.builtins || readSettings(programOptions.options.plugins).builtins;
    const program = createSugarProgram(this.#ts, programOptions, { builtins });
    warningsOf(this.#ts, program).forEach(this.#reporters(programOptions.options).diagnostic);
    return program;
  }

  readonly #createBuilder: TS.CreateProgram<Builder> = (
    rootNames,
    options,
    host,
    old,
    diagnostics,
    projectReferences,
  ) => {
    const ts = this.#ts;
    if (!rootNames || !options)
      return ts.createEmitAndSemanticDiagnosticsBuilderProgram(rootNames, options, host, old, diagnostics);
    const oldProgram = (old as InternalBuilder | undefined)?.getProgramOrUndefined();
    const program = this.#createProgram({
      rootNames,
      options,
      host,
      oldProgram,
      projectReferences,
      configFileParsingDiagnostics: diagnostics,
    });
    return ts.createEmitAndSemanticDiagnosticsBuilderProgram(program, host!, old, diagnostics);
  };

  /** tsc parses only the JSDoc that bears on types, which saves a good part of its time. */
  #asTsc<Host extends { jsDocParsingMode?: TS.JSDocParsingMode }>(host: Host): Host {
    return Object.assign(host, { jsDocParsingMode: this.#ts.JSDocParsingMode.ParseForTypeErrors });
  }

  #accepts(options: TS.CompilerOptions | TS.BuildOptions, errors: TS.Diagnostic[]): boolean {
    const ts = this.#ts;
    if (typeof options.locale === "string") ts.validateLocaleAndSetLanguage(options.locale, ts.sys, errors);
    printableDiagnostic(errors).forEach(internals(ts).createDiagnosticReporter(ts.sys, false));
    return errors.length === 0;
  }

  #reporters(options: TS.CompilerOptions | TS.BuildOptions): {
    diagnostic: TS.DiagnosticReporter;
    buildStatus: TS.DiagnosticReporter;
    watchStatus: TS.WatchStatusReporter;
    summary?: TS.ReportEmitErrorSummary;
  } {
    const { sys, createBuilderStatusReporter } = this.#ts;
    const { createDiagnosticReporter, createWatchStatusReporter, getErrorSummaryText } = internals(this.#ts);
    const pretty = isPretty({ pretty: options.pretty });
    return {
      diagnostic: safely(createDiagnosticReporter(sys, pretty)),
      buildStatus: safely(createBuilderStatusReporter(sys, pretty)),
      watchStatus: createWatchStatusReporter(sys, pretty),
      summary: pretty
        ? (count, files) =>
            sys.write(getErrorSummaryText(count, printableDiagnostic(files), sys.newLine, sys))
        : undefined,
    };
  }
}

export function runClassic(ts: TypeScript, request: Request): number {
  assertHasCommandLine(ts);
  const command = new Command(ts, request);
  return request.buildsReferences ? command.buildReferences() : command.compile();
}
