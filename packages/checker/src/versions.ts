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

const isWithin = (version: string, [major, minor]: readonly [number, number], below: number): boolean =>
  compare(version, major, minor) >= 0 && compare(version, below, 0) < 0;

/** For what works on either kind of TypeScript. 7.0 has no stable API. */
export function assertSupported(version: string): void {
  if (isWithin(version, [5, 4], 7) || isWithin(version, [7, 1], 8)) return;
  const why = isWithin(version, [7, 0], 8) ? ` TypeScript ${version} has no stable API.` : "";
  throw new SetupError(
    `TypeScript 5.4 to 6.x or 7.1 to 7.x is needed, and this project has ${version}.${why} ${INSTALL}@7`,
  );
}

/** For what runs inside TypeScript, as 7 does not allow. `user` is the entry that needs it. */
export function assertClassic(version: string, user: string): void {
  if (isWithin(version, [5, 4], 7)) return;
  throw new SetupError(`${user} needs TypeScript 5.4 to 6.x, and was given ${version}. ${INSTALL}@6`);
}

/** Refuses a TypeScript that lacks a member which it does not promise to keep. `owner` is the name of `holder`. */
export function assertInternals(
  version: string,
  owner: string,
  holder: object | undefined,
  names: readonly string[],
): void {
  const missing = names.find((name) => (holder as Record<string, unknown> | undefined)?.[name] === undefined);
  if (missing === undefined) return;
  throw new SetupError(
    `TypeScript ${version} lacks ${owner}.${missing}, which autoviv needs. Update autoviv, or use another version of TypeScript.`,
  );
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
