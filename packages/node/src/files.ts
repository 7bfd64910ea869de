import { statSync } from "node:fs";
import { dirname, extname, join } from "node:path";
import { fileURLToPath } from "node:url";

const OWN_FOLDER = dirname(fileURLToPath(import.meta.url));

/** A file beside this one in the built package. */
export const ownFile = (name: string): string => join(OWN_FOLDER, name);

export const isTypeScript = (file: string): boolean => /\.(?:[cm]?ts|tsx)$/.test(file);

/** A file with no extension counts, as it does for Node: it is a script with a hashbang. */
export const hasSourceExtension = (file: string): boolean =>
  /^(?:\.[cm]?[jt]s|\.[jt]sx|)$/.test(extname(file));

/** Whether the loader compiles a file. Installed JavaScript is left to Node. */
export function isProgramFile(file: string): boolean {
  if (!hasSourceExtension(file) || dirname(file) === OWN_FOLDER) return false;
  return isTypeScript(file) || file.endsWith(".jsx") || !/[\\/]node_modules[\\/]/.test(file);
}

export function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false; // A path through a file, or one too long for the system.
  }
}
