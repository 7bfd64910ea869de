// tsc's command line on TypeScript 7.
import type { Installation } from "@autoviv/checker";
import { Exit, isPretty, noteUnfollowedReferences, refuseFlags, type Request } from "../request.ts";
import { loadNative, type API, type Diagnostic, type Native } from "./api.ts";
import { readInvocation, readProjects } from "./configs.ts";
import { openCheckedProgram } from "./program.ts";
import { compileProject } from "./project.ts";
import { printDiagnostics, printResult, printSummary } from "./report.ts";
import { SugarSources } from "./sources.ts";

/** The API has none of these: it has one checker, and prints nothing itself. */
const UNSUPPORTED = [
  ...["locale", "explainFiles", "traceResolution", "checkers", "builders", "singleThreaded"],
  ...["pprofDir", "quiet", "q", "runExternalCode"],
];
const UNSUPPORTED_WITH_BUILD = ["clean", "dry", "d", "verbose", "v", "stopBuildOnErrors"];

export async function runNative(installation: Installation, request: Request): Promise<number> {
  const reason = `does not work with TypeScript ${installation.version}. Leave it out, or use TypeScript 6 or earlier.`;
  refuseFlags(request, [...UNSUPPORTED, ...(request.buildsReferences ? UNSUPPORTED_WITH_BUILD : [])], reason);
  const native = await loadNative(installation);
  let sources: SugarSources | undefined;
  const api: API = native.start((fileName) => sources?.substitute(fileName));
  try {
    const invocation = readInvocation(api, request);
    if (Array.isArray(invocation)) return refuse(native, invocation);
    // This settles only if the watch fails.
    if (invocation.commandLine.options.watch)
      return import("./watch/watch.ts").then(({ watch }) => watch(native, invocation));
    const { projects, errors } = readProjects(api, invocation);
    if (errors.length > 0) return refuse(native, errors);

    const all: (readonly Diagnostic[])[] = [];
    let skipped = true;
    for (const project of projects) {
      if (!request.buildsReferences) noteUnfollowedReferences(project.config);
      sources = new SugarSources(project.settings);
      const checked = openCheckedProgram(api, project);
      const result = compileProject({ native, ...checked, ...project, sources });
      all.push(printResult(native, result, isPretty(project.config.options)));
      skipped &&= result.emitSkipped;
      checked.snapshot.dispose();
    }
    if (isPretty(projects.at(-1)!.config.options)) printSummary(all.flat());
    if (all.flat().length === 0) return Exit.success;
    return skipped ? Exit.outputsSkipped : Exit.outputsGenerated;
  } finally {
    api.close();
  }
}

function refuse(native: Native, errors: readonly Diagnostic[]): number {
  printDiagnostics(native, errors, false);
  return Exit.outputsSkipped;
}
