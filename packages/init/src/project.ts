// The package that init sets up. Edits are kept here, and nothing is written.
import { accessSync, constants, existsSync, lstatSync } from "node:fs";
import { basename, join, relative, resolve, sep } from "node:path";
import { ConfigFile, type Location } from "./edit/config-file.ts";
import { findCalls, type Call } from "./edit/shell.ts";
import { Unsafe } from "./edit/unsafe.ts";
import { foldersUp, installedVersion, isWorkspaceRoot, manifestIn, namesIn } from "./folders.ts";
import type { PackageManager } from "./package-manager.ts";

/** There is no package to set up. */
export class ProjectError extends Error {
  override readonly name: string = "ProjectError";
}

/** Gives a file's text without a byte-order mark, or throws an error that says why it cannot. */
export type ReadText = (path: string) => string;

export interface Draft {
  /** Missing for a new file. */
  readonly before: string | undefined;
  readonly text: string;
  readonly summaries: readonly string[];
}

export interface Edit {
  /** Says what was done, as in "added autoviv/vite". */
  readonly summary: string | (() => string[]);
  /** What to do if the file cannot be edited, as in "Add this to it:\n…". */
  readonly byHand: string | (() => string);
  /** What a file that does not exist starts as. */
  readonly template?: string;
}

export const DEPENDENCY_KEYS: readonly string[] = ["devDependencies", "dependencies", "optionalDependencies"];

const isObject = (value: unknown): value is Record<string, unknown> =>
  typeof value === "object" && value !== null && !Array.isArray(value);

function stringsOf(value: unknown): Record<string, string> {
  const entries = Object.entries(isObject(value) ? value : {});
  return Object.fromEntries(
    entries.filter((entry): entry is [string, string] => typeof entry[1] === "string"),
  );
}

const dependenciesOf = (manifest: Readonly<Record<string, unknown>>): Record<string, string> =>
  Object.assign({}, ...DEPENDENCY_KEYS.map((key) => stringsOf(manifest[key])));

export class Project {
  readonly root: string;
  /** The root of the workspace that it is a package of. */
  readonly workspace: string | undefined;
  readonly manager: PackageManager;
  /** As it was before any edit. */
  readonly manifest: Readonly<Record<string, unknown>>;
  readonly scripts: Readonly<Record<string, string>>;
  readonly dependencies: Readonly<Record<string, string>>;
  /** The names in its folder. */
  readonly names: readonly string[];

  /** By the file's name from the root. */
  readonly drafts: Map<string, Draft> = new Map();
  readonly todo: Set<string> = new Set();
  readonly unsupported: Set<string> = new Set();
  /** Worth saying once, by the run that changes something. */
  readonly hints: Set<string> = new Set();
  readonly #readText: ReadText;

  constructor(root: string, manager: PackageManager, readText: ReadText) {
    this.root = root;
    this.manager = manager;
    this.#readText = readText;
    this.workspace = isWorkspaceRoot(root) ? undefined : foldersUp(root).find(isWorkspaceRoot);
    this.names = namesIn(root);
    let manifest: unknown;
    try {
      manifest = JSON.parse(readText(this.path("package.json")));
    } catch (error) {
      throw new ProjectError(`cannot read ${this.path("package.json")}: ${(error as Error).message}`);
    }
    if (!isObject(manifest)) throw new ProjectError(`${this.path("package.json")} does not hold an object`);
    this.manifest = manifest;
    this.scripts = stringsOf(manifest.scripts);
    this.dependencies = dependenciesOf(manifest);
  }

  path(name: string): string {
    return resolve(this.root, name);
  }

  /** The one name of a file, however a config spells its path. */
  nameOf(...parts: string[]): string {
    return relative(this.root, resolve(this.root, ...parts)).replaceAll(sep, "/");
  }

  exists(name: string): boolean {
    return this.drafts.has(name) || existsSync(this.path(name));
  }

  /** Whether a file is in this package, and not in another or in one that is installed. */
  owns(name: string): boolean {
    const folders = foldersUp(this.path(name));
    const depth = folders.indexOf(this.root);
    if (depth < 0 || name.split("/").includes("node_modules")) return false;
    return !folders.slice(0, depth).some((folder) => typeof manifestIn(folder).name === "string");
  }

  /** Whether it or its workspace depends on a package. */
  has(name: string): boolean {
    const shared = this.workspace ? dependenciesOf(manifestIn(this.workspace)) : {};
    return Object.hasOwn(this.dependencies, name) || Object.hasOwn(shared, name);
  }

  /** The installed version, or else the one in package.json if that is a plain range. */
  versionOf(name: string): string | undefined {
    const range = this.dependencies[name] ?? "";
    // What is not installed yet will be the latest of its range.
    const latest = range.replace(/^\^(\d+).*|^(\d+)(\.x)*$/, "$1$2.99");
    return installedVersion(name, this.root) ?? /^[~=]?(\d+\.\d+)/.exec(latest)?.[1];
  }

  /** The runs of a program in its scripts. */
  calls(name: RegExp): Call[] {
    const calls = Object.values(this.scripts).flatMap((line) => findCalls(line, Object.keys(this.scripts)));
    // As in `node --experimental-vm-modules node_modules/jest/bin/jest.js`.
    const runsBin = (call: Call): boolean =>
      call.name === "node" &&
      call.args.some(({ value }) => value.includes("node_modules/") && name.test(basename(value)));
    return calls.filter((call) => !call.isElsewhere && (name.test(call.name) || runsBin(call)));
  }

  /** With the edits so far. Throws `Unsafe`. */
  read(name: string): string {
    try {
      return this.drafts.get(name)?.text ?? this.#readText(this.path(name));
    } catch (error) {
      throw new Unsafe(`it cannot be read (${(error as Error).message})`);
    }
  }

  /** Whether a file has some text. False if it cannot be read. */
  mentions(name: string, pattern: RegExp): boolean {
    try {
      return pattern.test(this.read(name));
    } catch {
      return false;
    }
  }

  /** Whether a file has some text only since it was edited. */
  gained(name: string, pattern: RegExp): boolean {
    const draft = this.drafts.get(name);
    return draft !== undefined && pattern.test(draft.text) && !pattern.test(draft.before ?? "");
  }

  /** Makes the whole of a change or, if that throws `Unsafe`, none of it. Returns whether the file changed. */
  edit(name: string, { summary, byHand, template }: Edit, change: (text: string) => string): boolean {
    const draft = this.drafts.get(name);
    const isNew = !draft && template !== undefined && !lstatSync(this.path(name), { throwIfNoEntry: false });
    try {
      const before = isNew ? undefined : this.read(name);
      const text = change(before ?? template!);
      if (text === before) return false;
      if (!draft) refuseIfReadOnly(isNew ? join(this.path(name), "..") : this.path(name));
      const summaries = [
        ...(draft?.summaries ?? []),
        ...(typeof summary === "string" ? [summary] : summary()),
      ];
      this.drafts.set(name, { before: draft ? draft.before : before, text, summaries });
      return true;
    } catch (error) {
      if (!(error instanceof Unsafe)) throw error;
      this.todo.add(
        `${name} is left as it is, because ${error.message}. ${typeof byHand === "string" ? byHand : byHand()}`,
      );
      return false;
    }
  }

  editConfig(name: string, edit: Edit & Location, change: (file: ConfigFile) => void): boolean {
    return this.edit(name, edit, (text) => {
      const file = new ConfigFile(name, text, edit);
      change(file);
      return file.text;
    });
  }
}

/** Renaming a new file over it would work, but its owner has said that it should not change. */
function refuseIfReadOnly(path: string): void {
  try {
    accessSync(path, constants.W_OK);
  } catch {
    throw new Unsafe("it is read-only");
  }
}

/** Whether a version is lower than `minimum`, by major and minor. False if it is not known. */
export function isBelow(version: string | undefined, minimum: string): boolean {
  const [major = NaN, minor = 0] = version?.split(".").map(Number) ?? [];
  const [leastMajor = 0, leastMinor = 0] = minimum.split(".").map(Number);
  return major < leastMajor || (major === leastMajor && minor < leastMinor);
}
