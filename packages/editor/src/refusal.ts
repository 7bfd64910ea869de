// tsserver only logs what a plugin throws, so a TypeScript that cannot be used is named where the user looks: at a `#`.
import type TS from "typescript";
import { assertClassic, assertInternals, mayBeOperator, SetupError } from "@autoviv/checker";

/** Why the plugin cannot work in this server, if it cannot. */
export function findRefusal(ts: typeof TS, project: TS.server.Project): string | undefined {
  try {
    assertClassic(ts.version, "autoviv/editor");
    assertInternals(ts.version, "Project", project, ["markAsDirty"]);
    const file = ts.createSourceFile("empty.ts", "", ts.ScriptTarget.Latest);
    assertInternals(ts.version, "SourceFile", file, ["parseDiagnostics"]);
    return undefined;
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    return `autoviv: ${error.message}`;
  }
}

export function refusing(
  { project, languageService: service }: TS.server.PluginCreateInfo,
  refusal: string,
): TS.LanguageService {
  project.projectService.logger.info(refusal);
  const explain = (diagnostic: TS.DiagnosticWithLocation): TS.DiagnosticWithLocation =>
    mayBeOperator(diagnostic) && diagnostic.file.text[diagnostic.start] === "#"
      ? { ...diagnostic, messageText: refusal }
      : diagnostic;
  return {
    ...service,
    getSyntacticDiagnostics: (fileName) => service.getSyntacticDiagnostics(fileName).map(explain),
  };
}
