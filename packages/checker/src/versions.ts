import { createRequire } from "node:module";
import { join } from "node:path";

/** The project's set-up is wrong, or it asks for what its TypeScript cannot do. */
export class SetupError extends Error {
  override readonly name: string = "SetupError";
}

const INSTALL = "Install it with: npm install --save-dev typescript";

function compare(version: string, major: number, minor: number): number {
  const [ownMajor = 0, ownMinor = 0] = version.split(".").map(Number);
  return ownMajor - major || ownMinor - minor;
}

export const isNative = (version: string): boolean => compare(version, 7, 0) >= 0;

export function assertSupported(version: string): void {
  if (compare(version, 5, 4) >= 0 && compare(version, 8, 0) < 0) return;
  throw new SetupError(`TypeScript 5.4 to 7 is needed, and this project has ${version}. ${INSTALL}@7`);
}

export interface Installation {
  readonly version: string;
  /** Resolves from the project. */
  readonly require: NodeJS.Require;
}

/** The `typescript` that the first of these folders to have one would load. */
export function findTypeScript(folders: readonly string[]): Installation {
  for (const folder of folders) {
    const require = createRequire(join(folder, "package.json"));
    let version: string;
    try {
      ({ version } = require("typescript/package.json"));
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === "MODULE_NOT_FOUND") continue;
      throw error;
    }
    assertSupported(version);
    return { version, require };
  }
  throw new SetupError(`cannot find the package typescript from ${folders[0]}. ${INSTALL}`);
}
