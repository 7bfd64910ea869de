import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join, resolve } from "node:path";
import { ToolError } from "./tool.ts";

export interface InstalledPackage {
  readonly folder: string;
  readonly version: string;
  readonly bin?: string | Readonly<Record<string, string>>;
}

/** Not `require.resolve`: `exports` may hide the file, and NODE_PATH, which pnpm sets, leads to others' packages. */
function findManifest(name: string, from: string): string | undefined {
  if (process.versions.pnp) {
    try {
      return createRequire(join(from, "package.json")).resolve(`${name}/package.json`);
    } catch {
      return undefined;
    }
  }
  const manifest = join(from, "node_modules", name, "package.json");
  if (existsSync(manifest)) return realpathSync(manifest);
  return dirname(from) === from ? undefined : findManifest(name, dirname(from));
}

/** The package that code in the folder `from` would load. */
export function findPackage(name: string, from: string = process.cwd()): InstalledPackage | undefined {
  const manifest = findManifest(name, from);
  if (!manifest) return undefined;
  try {
    const { version, bin } = JSON.parse(readFileSync(manifest, "utf8"));
    return { folder: dirname(manifest), version: String(version), bin };
  } catch (error) {
    throw new ToolError(`${manifest}: ${(error as Error).message}. Install ${name} again.`);
  }
}

/** The file that runs the command `name` of the project's own copy of a package. */
export function findBin(name: string, packageName: string): string {
  const installed = findPackage(packageName);
  if (!installed) {
    throw new ToolError(
      `${name} is not installed in ${process.cwd()}. Add the package ${packageName} to devDependencies, and install.`,
    );
  }
  const { folder, version, bin } = installed;
  const path = typeof bin === "string" ? bin : bin?.[name];
  if (path !== undefined && existsSync(resolve(folder, path))) return resolve(folder, path);
  throw new ToolError(`${packageName} ${version} in ${folder} has no command ${name}. Install it again.`);
}
