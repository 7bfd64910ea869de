import { extname } from "node:path";
import { isTypeScript } from "@autoviv/compiler";
import { isFile, isInstalled, ownFile, Project, Resolver } from "@autoviv/project";

const OWN_FOLDER = ownFile("/");

/** A file with no extension counts, as it does for Node: it is a script with a hashbang. */
export const hasSourceExtension = (file: string): boolean =>
  /^(?:\.[cm]?[jt]s|\.[jt]sx|)$/.test(extname(file));

/** Whether the loader looks at a file. Installed JavaScript is left to Node. */
export function isProgramFile(file: string): boolean {
  if (!hasSourceExtension(file) || file.startsWith(OWN_FOLDER)) return false;
  return isTypeScript(file) || file.endsWith(".jsx") || !isInstalled(file);
}

/** The file that an absolute path on the command line stands for. */
export const findEntry = (path: string): string | undefined =>
  isFile(path) ? path : new Resolver(new Project()).any(path, path, "require");
