// tsc's command line on TypeScript 7.
import { parseTsconfig } from "get-tsconfig";
import { existsSync } from "node:fs";
import { readSettings, type Installation, type Settings } from "@autoviv/checker";
import { printable } from "@autoviv/compiler";
import {
  configOf,
  Exit,
  findConfig,
  isPretty,
  noteUnfollowedReferences,
  refuseFlags,
  withoutFlags,
  type Refusal,
  type Request,
} from "../request.ts";
import { loadNative, type API, type Diagnostic, type ParsedCommandLine } from "./api.ts";
import { ERROR } from "./diagnostics.ts";
import { compileProject } from "./project.ts";
import { printDiagnostics, printSummary } from "./report.ts";

/** The API has none of these: it keeps no state between runs, and prints nothing itself. */
const UNSUPPORTED = [
  ...["watch", "w", "incremental", "i", "tsBuildInfoFile", "locale", "explainFiles", "traceResolution"],
  ...["checkers", "builders", "singleThreaded", "pprofDir", "quiet", "q", "runExternalCode"],
];
const UNSUPPORTED_WITH_BUILD = ["clean", "dry", "d", "verbose", "v", "stopBuildOnErrors"];

const toDiagnostic = (refusal: Refusal): Diagnostic => ({ ...refusal, pos: -1, end: -1, category: ERROR });

/** TypeScript 7 keeps only the `name` of a plugin, so the file is read again. */
function settingsOf({ options: { configFilePath } }: ParsedCommandLine): Settings {
  let plugins: unknown;
  try {
    plugins = configFilePath && parseTsconfig(configFilePath).compilerOptions?.plugins;
  } catch {
    // TypeScript reports a broken tsconfig.json itself.
  }
  return readSettings(plugins);
}

function readConfig(api: API, configFile: string, flags: ParsedCommandLine["options"]): ParsedCommandLine {
  const config = api.parseConfigFile(configFile);
  return { ...config, options: { ...config.options, ...flags } };
}

/** Each project after those that it refers to. */
function orderProjects(api: API, { fileNames, options }: ParsedCommandLine): ParsedCommandLine[] | Refusal {
  const ordered = new Map<string, ParsedCommandLine>();
  function visit(configFile: string, path: readonly string[]): Refusal | undefined {
    if (ordered.has(configFile)) return undefined;
    if (!existsSync(configFile)) return { code: 5083, text: `Cannot read file '${configFile}'.` };
    if (path.includes(configFile)) {
      return {
        code: 6202,
        text: `Project references may not form a circular graph. Cycle detected: ${path.join("\n")}`,
      };
    }
    const config = readConfig(api, configFile, options);
    for (const reference of config.projectReferences ?? []) {
      const refusal = visit(configOf(reference.path), [...path, configFile]);
      if (refusal) return refusal;
    }
    ordered.set(configFile, config);
    return undefined;
  }
  const roots: readonly string[] = fileNames.length > 0 ? fileNames : ["."];
  return roots.map((root) => visit(configOf(root), [])).find(Boolean) ?? [...ordered.values()];
}

function readProjects(
  api: API,
  { args, buildsReferences }: Request,
): { projects: ParsedCommandLine[]; errors: Diagnostic[] } {
  const refuse = (refusal: Refusal): ReturnType<typeof readProjects> => ({
    projects: [],
    errors: [toDiagnostic(refusal)],
  });
  // Every build is a full one.
  const commandLine = api.parseCommandLine(buildsReferences ? withoutFlags(args, "force", "f") : args);
  if (commandLine.errors.length > 0) return { projects: [], errors: commandLine.errors };
  if (buildsReferences) {
    const projects = orderProjects(api, commandLine);
    return Array.isArray(projects) ? { projects, errors: [] } : refuse(projects);
  }
  const configFile = findConfig(commandLine.options.project, commandLine.fileNames);
  if (typeof configFile === "object") return refuse(configFile);
  return {
    projects: [configFile ? readConfig(api, configFile, commandLine.options) : commandLine],
    errors: [],
  };
}

export async function runNative(installation: Installation, request: Request): Promise<number> {
  const reason = `does not work with TypeScript ${installation.version}. Leave it out, or use TypeScript 6 or earlier.`;
  refuseFlags(request, [...UNSUPPORTED, ...(request.buildsReferences ? UNSUPPORTED_WITH_BUILD : [])], reason);
  const native = await loadNative(installation);
  const { projects, errors } = native.withCompiler(
    () => undefined,
    (api) => readProjects(api, request),
  );
  printDiagnostics(native, errors, false);
  if (errors.length > 0) return Exit.outputsSkipped;

  const all: Diagnostic[] = [];
  let skipped = true;
  for (const project of projects) {
    if (!request.buildsReferences) noteUnfollowedReferences(project);
    const builtins = request.builtins || settingsOf(project).builtins;
    const {
      diagnostics,
      warnings = [],
      emitSkipped,
      listing,
    } = compileProject(native, project, { builtins });
    const sorted = native.ts.sortAndDeduplicateDiagnostics(diagnostics);
    printDiagnostics(native, [...warnings, ...sorted], isPretty(project.options));
    for (const line of listing) console.log(printable(line));
    sorted.forEach((diagnostic) => all.push(diagnostic));
    skipped &&= emitSkipped;
  }
  if (isPretty(projects.at(-1)!.options)) printSummary(all);
  if (all.length === 0) return Exit.success;
  return skipped ? Exit.outputsSkipped : Exit.outputsGenerated;
}
