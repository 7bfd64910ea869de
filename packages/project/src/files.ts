import { statSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** A file beside this one in the built package. */
export const ownFile = (name: string): string => join(dirname(fileURLToPath(import.meta.url)), name);

export const isInstalled = (file: string): boolean => /[\\/]node_modules[\\/]/.test(file);

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false; // A path through a file, or one too long for the system.
  }
}
