// Lists what a mirror of the project must hold.
import { spawnSync } from "node:child_process";
import { type Dirent, existsSync, readdirSync, realpathSync } from "node:fs";
import { join, parse, resolve, sep } from "node:path";
import picomatch from "picomatch";

export interface Survey {
  /** Parents first. */
  readonly folders: string[];
  /** The files that the tool may be asked about. */
  readonly files: string[];
  /** Files above those, which may configure the tool. */
  readonly settings: string[];
  /** Everything else is reached through a link. */
  readonly links: { readonly path: string; readonly entry: Dirent }[];
}

const NEVER_COPIED = new Set(["node_modules", ".git"]);
const SETTINGS = /\.(?:jsonc?|[cm]?[jt]s)$|^\..*ignore$|^\.editorconfig$/;

const isWithin = (path: string, folder: string): boolean =>
  path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);

/** Build output and caches, which can be far larger than the project. Without Git there are none. */
function ignoredFolders(): string[] {
  const args = ["ls-files", "--others", "--ignored", "--exclude-standard", "--directory", "-z"];
  const { stdout } = spawnSync("git", args, { encoding: "utf8", maxBuffer: Infinity });
  return (stdout ?? "").split("\0").flatMap((path) => (path.endsWith("/") ? resolve(path) : []));
}

function entriesOf(folder: string): Dirent[] | undefined {
  try {
    return readdirSync(folder, { withFileTypes: true });
  } catch {
    return undefined;
  }
}

/** Surveys the current folder, and each path or glob among `args`. */
export function surveyProject(args: readonly string[]): Survey {
  const named = args
    .filter((arg) => !/^[-!]/.test(arg))
    .map((arg) => resolve(existsSync(arg) ? arg : picomatch.scan(arg).base));
  const roots = new Set([
    process.cwd(),
    ...named.flatMap((path) => (existsSync(path) ? realpathSync(path) : [])),
  ]);
  const ignored = new Set(ignoredFolders());
  const survey: Survey = { folders: [], files: [], settings: [], links: [] };
  const rootsIn = (folder: string): string[] => [...roots].filter((root) => isWithin(root, folder));

  function visit(folder: string, entries: Dirent[] | undefined, isInside: boolean): void {
    survey.folders.push(folder);
    // A folder that cannot be listed, as above a home folder, can still be passed through.
    for (const root of entries ? [] : rootsIn(folder).filter((each) => each !== folder)) {
      const next = join(folder, root.slice(folder.length).split(sep).find(Boolean)!);
      if (!survey.folders.includes(next)) visit(next, entriesOf(next), roots.has(next));
    }
    for (const entry of entries ?? []) {
      const path = join(folder, entry.name);
      const isWanted = roots.has(path) || (isInside && !NEVER_COPIED.has(entry.name) && !ignored.has(path));
      const isEntered = entry.isDirectory() && (isWanted || rootsIn(path).length > 0);
      const children = isEntered ? entriesOf(path) : undefined;
      if (isEntered && (children || !isWanted)) visit(path, children, isWanted);
      else if (entry.isFile() && isWanted) survey.files.push(path);
      else if (entry.isFile() && SETTINGS.test(entry.name)) survey.settings.push(path);
      else survey.links.push({ path, entry });
    }
  }

  for (const drive of new Set([...roots].map((root) => parse(root).root)))
    visit(drive, entriesOf(drive), roots.has(drive));
  return survey;
}
