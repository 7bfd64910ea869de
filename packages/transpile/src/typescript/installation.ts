import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { memoize, ownFile } from "@autoviv/project";
import type TS from "typescript";
import type { Settings } from "../settings.ts";

export type TypeScript = typeof TS;

const versionIn = memoize((folder): string | undefined => {
  try {
    return createRequire(join(folder, "package.json"))("typescript/package.json").version;
  } catch {
    return undefined;
  }
});

/** The version of the TypeScript that a file would import. */
export const installedVersion = (file: string): string | undefined => versionIn(dirname(file));

/** The project's own, which is the one that builds it. For TypeScript 7, which has no such API, or none, autoviv's. */
export function loadTypeScript({ tsconfig, path, typeScriptVersion = "" }: Settings): {
  ts: TypeScript;
  lib?: string;
} {
  if (/^(?:5\.[4-9]|6)\./.test(typeScriptVersion))
    return { ts: createRequire(tsconfig ?? path)("typescript") };
  const ts = createRequire(import.meta.url)(ownFile("vendor/typescript.cjs"));
  return { ts, lib: ownFile("vendor/lib.esnext.d.ts") };
}
