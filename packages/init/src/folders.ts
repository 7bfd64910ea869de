import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** `folder` and each folder above it. */
export const foldersUp = (folder: string): string[] =>
  dirname(folder) === folder ? [folder] : [folder, ...foldersUp(dirname(folder))];

export const findPackage = (folder: string): string | undefined =>
  foldersUp(folder).find((each) => existsSync(join(each, "package.json")));

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

/** The package.json of another package, which is only looked at. Empty if there is none to read. */
export function manifestIn(folder: string): Readonly<Record<string, unknown>> {
  try {
    return { ...JSON.parse(readFileSync(join(folder, "package.json"), "utf8").replace(/^\uFEFF/, "")) };
  } catch {
    return {};
  }
}

export const isWorkspaceRoot = (folder: string): boolean =>
  existsSync(join(folder, "pnpm-workspace.yaml")) || "workspaces" in manifestIn(folder);

/** The version of a package that code in `folder` would load. */
export function installedVersion(name: string, folder: string): string | undefined {
  const versions = foldersUp(folder).map((each) => manifestIn(join(each, "node_modules", name)).version);
  return versions.find((version) => typeof version === "string");
}
