// Asks the server behind which files its programs have.
import { isChecked, isSourceName, readSettings, SetupError, type Settings } from "@autoviv/checker";
import { parseTsconfig } from "get-tsconfig";
import type { Project } from "typescript-7/async";
import type { Backend } from "./backend.ts";
import { fileNameOf, keyOfFile, keyOfUri } from "./uris.ts";

/** What its project says of a file. */
export interface Membership {
  readonly settings: Settings;
  /** Whether it gets type errors if it has no pragma to say so. */
  readonly checked: boolean;
}

export interface Census {
  /** By the key of each file that can hold sugar. */
  readonly members: ReadonlyMap<string, Membership & { readonly fileName: string }>;
  readonly configFiles: readonly string[];
  /** The mistakes in our own options. */
  readonly problems: readonly string[];
}

/** TypeScript 7 keeps only the `name` of a plugin, so the file is read again. */
function pluginsOf({ configFileName }: Project): unknown {
  try {
    return configFileName && parseTsconfig(configFileName).compilerOptions?.plugins;
  } catch {
    // TypeScript reports a broken tsconfig.json itself.
    return undefined;
  }
}

/** Of the projects that these open files belong to, or with `everyProject`, of all that are loaded. */
export function takeCensus(
  backend: Backend,
  uris: readonly string[],
  everyProject: boolean,
): Promise<Census> {
  return backend.withSnapshot(uris[0], async (snapshot) => {
    const members = new Map<string, Membership & { fileName: string }>();
    const problems: string[] = [];
    // A client may open what belongs to no project, such as a tsconfig.json.
    const owners = await Promise.all(
      uris.map((uri) => snapshot.getDefaultProjectForFile({ uri }).catch(() => undefined)),
    );
    const projects = new Map<Project, Settings>();
    for (const project of [...owners, ...(everyProject ? snapshot.getProjects() : [])]) {
      if (!project || projects.has(project)) continue;
      try {
        projects.set(project, readSettings(pluginsOf(project)));
      } catch (error) {
        if (!(error instanceof SetupError)) throw error;
        projects.set(project, {});
        problems.push(error.message);
      }
    }

    const memberOf = (project: Project, fileName: string): Membership & { fileName: string } => ({
      fileName,
      settings: projects.get(project)!,
      checked: isChecked(fileName, project.parsedCommandLine.options),
    });
    for (const project of projects.keys()) {
      const roots = new Set<string>(project.parsedCommandLine.fileNames);
      for (const fileName of (await project.program.getSourceFileNames()).filter(isSourceName)) {
        // A file has one text for all projects, so it follows the one that lists it.
        if (roots.has(fileName) || !members.has(keyOfFile(fileName)))
          members.set(keyOfFile(fileName), memberOf(project, fileName));
      }
    }
    owners.forEach((project, index) => {
      const uri = uris[index]!;
      if (project) members.set(keyOfUri(uri), memberOf(project, fileNameOf(uri) ?? uri));
    });
    const configFiles = [...projects.keys()].flatMap(({ configFileName }) => configFileName ?? []);
    return { members, configFiles, problems };
  });
}
