import { statSync } from "node:fs";
import { dirname } from "node:path";
import { parseTsconfig, type TsConfigJsonResolved } from "get-tsconfig";
import type { Project } from "../project.ts";

/** With what it extends. Undefined if that, or the file itself, cannot be read. */
export function readTsconfig(project: Project, name: string): TsConfigJsonResolved | undefined {
  try {
    return statSync(project.path(name)).isFile() ? parseTsconfig(project.path(name)) : undefined;
  } catch {
    return undefined;
  }
}

/** Whether it only lists other projects. */
export const isSolution = (config: TsConfigJsonResolved | undefined): boolean =>
  Boolean(config?.references && config.files?.length === 0 && !config.include?.length);

/** The tsconfig file of a project's path. */
export const tsconfigOf = (project: Project, ...path: string[]): string =>
  project.nameOf(...path, path.at(-1)!.endsWith(".json") ? "" : "tsconfig.json");

/** These tsconfig files and all that they refer to. */
export function withReferences(project: Project, names: readonly string[]): string[] {
  const all = new Set(names);
  for (const name of all) {
    for (const reference of [readTsconfig(project, name)?.references ?? []].flat()) {
      if (typeof reference?.path === "string") all.add(tsconfigOf(project, dirname(name), reference.path));
    }
  }
  return [...all];
}
