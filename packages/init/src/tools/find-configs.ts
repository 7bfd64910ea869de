import { optionValues } from "../edit/shell.ts";
import { foldersUp, manifestIn, namesIn } from "../folders.ts";
import type { Project } from "../project.ts";
import type { Tool } from "./tool.ts";

function configsIn(project: Project, folder: string, { files, key }: Tool): string[] {
  const names = namesIn(folder).filter((name) => files?.test(name) && !/\.d\.[cm]?ts$/.test(name));
  if (key && Object.hasOwn(manifestIn(folder), key)) names.push("package.json");
  return names.map((name) => project.nameOf(folder, name));
}

/** The configs that a tool reads in this project. If it needs one and has none, the one to create. */
export function findConfigs(project: Project, tool: Tool): string[] {
  const calls = tool.command ? project.calls(tool.command) : [];
  const given = calls.map((call) =>
    optionValues(call, tool.configOption ?? /^(--config|-c)$/)
      .map((path) => project.nameOf(path))
      .filter((name) => /\.\w+$/.test(name) && project.exists(name)),
  );
  const looksUp =
    tool.inherits && (project.calls(tool.inherits).length > 0 || (tool.needs && project.has(tool.needs[0])));
  const folders = looksUp ? foldersUp(project.root) : [project.root];
  const found = folders.map((folder) => configsIn(project, folder, tool)).find((names) => names.length > 0);
  const needsOne = !found && (calls.length === 0 || given.some((names) => names.length === 0));
  const created = needsOne ? tool.create?.(project) : undefined;
  return [...new Set([found ?? [], given.flat(), tool.callers?.(project) ?? [], created ?? []].flat())];
}
