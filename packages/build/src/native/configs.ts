// From a command line to the projects that it means.
import { parseTsconfig } from "get-tsconfig";
import { existsSync } from "node:fs";
import { readSettings, type Settings } from "@autoviv/checker";
import { configOf, findConfig, withoutFlags, type Refusal, type Request } from "../request.ts";
import type { API, Diagnostic, Observer, ParsedCommandLine } from "./api.ts";
import { ERROR } from "./diagnostics.ts";

export interface ProjectConfig {
  readonly config: ParsedCommandLine;
  readonly settings: Settings;
  /** The sources of the projects that are built before it, which report their own errors. */
  readonly upstream?: readonly string[];
}

export interface Projects {
  /** Each after those that it refers to. None if there are errors. */
  readonly projects: readonly ProjectConfig[];
  readonly errors: readonly Diagnostic[];
}

export interface Invocation {
  readonly request: Request;
  readonly commandLine: ParsedCommandLine;
  /** The tsconfig.json files to start from. None if the command line names sources. */
  readonly roots: readonly string[];
}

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

/** The parser reads on past a syntax error, and says nothing of it. */
function readConfig(api: API, configFile: string): ParsedCommandLine {
  const config = api.parseConfigFile(configFile);
  const { error } = api.readConfigFile(configFile);
  return error ? { ...config, errors: [error, ...config.errors] } : config;
}

export function readInvocation(api: API, request: Request): Invocation | Diagnostic[] {
  const { args, buildsReferences } = request;
  // Every build is a full one.
  const commandLine = api.parseCommandLine(buildsReferences ? withoutFlags(args, "force", "f") : args);
  const { errors, options, fileNames } = commandLine;
  if (errors.length > 0) return errors;
  if (buildsReferences) {
    const named: readonly string[] = fileNames.length > 0 ? fileNames : ["."];
    return { request, commandLine, roots: named.map(configOf) };
  }
  const configFile = findConfig(options.project, fileNames);
  if (typeof configFile === "object") return [toDiagnostic(configFile)];
  return { request, commandLine, roots: configFile ? [configFile] : [] };
}

export function readProjects(
  api: API,
  { request, commandLine, roots }: Invocation,
  observe?: Observer,
): Projects {
  const ordered = new Map<string, ParsedCommandLine>();
  function visit(configFile: string, path: readonly string[]): Refusal | undefined {
    if (ordered.has(configFile)) return undefined;
    observe?.(configFile, "read");
    if (!existsSync(configFile)) return { code: 5083, text: `Cannot read file '${configFile}'.` };
    if (path.includes(configFile)) {
      return {
        code: 6202,
        text: `Project references may not form a circular graph. Cycle detected: ${path.join("\n")}`,
      };
    }
    const config = readConfig(api, configFile);
    for (const reference of (request.buildsReferences && config.projectReferences) || []) {
      observe?.(reference.path, "probe");
      const refusal = visit(configOf(reference.path), [...path, configFile]);
      if (refusal) return refusal;
    }
    ordered.set(configFile, { ...config, options: { ...config.options, ...commandLine.options } });
    return undefined;
  }
  const refusal = roots.map((root) => visit(root, [])).find(Boolean);
  if (refusal) return { projects: [], errors: [toDiagnostic(refusal)] };
  function upstreamOf(
    { projectReferences = [] }: ParsedCommandLine,
    seen = new Set<ParsedCommandLine>(),
  ): string[] {
    return projectReferences.flatMap(({ path }) => {
      const config = request.buildsReferences && ordered.get(configOf(path));
      return config && !seen.has(config)
        ? [...config.fileNames, ...upstreamOf(config, seen.add(config))]
        : [];
    });
  }
  const projects = (roots.length > 0 ? [...ordered.values()] : [commandLine]).map((config) => ({
    config,
    settings: { builtins: request.builtins || settingsOf(config).builtins },
    upstream: upstreamOf(config),
  }));
  return { projects, errors: [] };
}
