import { join } from "node:path";
import { findPackage, foldersUp, isWorkspaceRoot, namesIn } from "./folders.ts";
import type { ReadText } from "./project.ts";

export interface Leftover {
  readonly path: string;
  readonly line: number;
  readonly text: string;
}

const CONFIG =
  /^package\.json$|^\.\w+rc\b|(^|[.-])config\.|^[jt]sconfig\b.*\.json$|^(webpack|rspack|esbuild|build|nodemon|bunfig)\.|preload\.|^jest.*\.json$|^Dockerfile|^Makefile/;
/** Where configs that a script names are kept, and where commands are run from. */
const SUBFOLDERS = /^(tests?|config|scripts|\.vscode)$/;
const NAMES_AUTOVIV = /(?<![\w-])autoviv(?![\w-])|\bautoviv[A-Z]/;
const MAX_LINE_LENGTH = 160;

/** The lines of config that name autoviv, in the packages of these paths and at the roots of their workspaces. */
export function findLeftovers(paths: readonly string[], readText: ReadText): Leftover[] {
  const packages = paths.flatMap((path) => findPackage(path) ?? []);
  const roots = new Set([
    ...packages,
    ...packages.flatMap((folder) => foldersUp(folder).find(isWorkspaceRoot) ?? []),
  ]);
  const files = [...roots].flatMap((root) =>
    namesIn(root).flatMap((name) =>
      SUBFOLDERS.test(name)
        ? namesIn(join(root, name)).map((inner) => [join(root, name), inner] as const)
        : [[root, name] as const],
    ),
  );
  return files
    .filter(([folder, name]) => CONFIG.test(name) || (folder.endsWith(".vscode") && name.endsWith(".json")))
    .flatMap(([folder, name]) => linesIn(join(folder, name), readText));
}

function linesIn(path: string, readText: ReadText): Leftover[] {
  let lines: string[];
  try {
    lines = readText(path).split(/\r?\n/);
  } catch {
    return [];
  }
  return lines.flatMap((text, index) =>
    NAMES_AUTOVIV.test(text) ? [{ path, line: index + 1, text: text.trim().slice(0, MAX_LINE_LENGTH) }] : [],
  );
}
