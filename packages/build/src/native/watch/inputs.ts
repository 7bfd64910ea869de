// Watches every path that a compiler asked about, the missing ones too. Events only say where to look: a change is a
// difference from what was there, so it does not matter how an editor saves, or what a system reports.
import { createHash } from "node:crypto";
import { readdirSync, readFileSync, realpathSync, statSync, watch, type FSWatcher } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { SetupError } from "@autoviv/checker";
import { foldersUp } from "../../request.ts";
import type { Access } from "../api.ts";
import type { OnEvent } from "./settle.ts";

const MISSING = "missing";
/** The folder is not there, or not ours to read. */
const UNWATCHABLE = new Set(["ENOENT", "ENOTDIR", "EACCES", "EPERM", "ELOOP", "ENAMETOOLONG", "EINVAL"]);

interface Input {
  /** As TypeScript spells it. */
  readonly name: string;
  readonly access: Access;
  /** Its path, where that leads if it is a link, and the folders above both. */
  places: readonly string[];
  state: string;
}

export interface Change {
  readonly name: string;
  /** Whether a file was read, and is still there. Anything else may alter what an import means. */
  readonly isEdit: boolean;
}

function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

function stateOf(path: string, access: Access): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (!stats) return MISSING;
    if (access === "probe") return `${stats.isDirectory()} ${realPathOf(path)}`;
    if (access === "read")
      return `${stats.mtimeMs} ${createHash("sha256").update(readFileSync(path)).digest("hex")}`;
    const entries = readdirSync(path, { withFileTypes: true });
    return JSON.stringify(entries.map((entry) => [entry.name, entry.isDirectory()]).sort());
  } catch {
    return MISSING;
  }
}

function isEmptyOrGone(path: string): boolean {
  try {
    const stats = statSync(path);
    return stats.isFile() && stats.size === 0;
  } catch {
    return true;
  }
}

/** This ends the watch, which would otherwise miss changes. */
export class WatchLimitError extends SetupError {}

export class Inputs {
  readonly #inputs = new Map<string, Input>();
  readonly #watchers = new Map<string, FSWatcher | undefined>();
  readonly #places = new Set<string>();
  readonly #touched = new Set<string>();
  /** The folders in which a name has come or gone. */
  readonly #relisted = new Set<string>();
  readonly #listed = new Set<string>();
  readonly #unfinished = new Set<string>();
  readonly #onEvent: OnEvent;

  constructor(onEvent: OnEvent) {
    this.#onEvent = onEvent;
  }

  /** To be called before the access, so that no change falls between the two. */
  readonly observe = (name: string, access: Access): void => {
    const key = `${access} ${name}`;
    if (this.#inputs.has(key)) return;
    const input = { name, access, places: [], state: MISSING };
    this.#inputs.set(key, input);
    this.#follow(input);
  };

  /** What differs since the last call. */
  takeChanges(): Change[] {
    const touched = new Set(this.#touched);
    const relisted = new Set(this.#relisted);
    this.#touched.clear();
    this.#relisted.clear();
    this.#unfinished.clear();
    if (touched.size + relisted.size === 0) return [];
    // A watcher stays with a folder that is moved or deleted, and not with its name.
    for (const [folder, watcher] of this.#watchers) {
      if (![...foldersUp(folder)].some((place) => touched.has(place))) continue;
      watcher?.close();
      this.#watchers.delete(folder);
    }
    const changes: Change[] = [];
    for (const input of this.#inputs.values()) {
      const { name, access, places, state } = input;
      const isRelisted = access === "list" && relisted.has(places[0]!);
      if (!isRelisted && !places.some((place) => touched.has(place))) continue;
      this.#follow(input);
      if (input.state === state) continue;
      changes.push({ name, isEdit: access === "read" && state !== MISSING && input.state !== MISSING });
    }
    return changes;
  }

  close(): void {
    for (const watcher of this.#watchers.values()) watcher?.close();
  }

  #follow(input: Input): void {
    const path = resolve(input.name);
    const paths = new Set([path, input.access === "probe" ? path : realPathOf(path)]);
    input.places = [...paths].flatMap((each) => [...foldersUp(each)]);
    // From the top down, so that a folder that appears meanwhile is reported by its parent.
    for (const place of input.places.toReversed()) {
      this.#places.add(place);
      this.#watch(dirname(place));
    }
    if (input.access === "list") {
      this.#listed.add(path);
      this.#watch(path);
    }
    input.state = stateOf(path, input.access);
  }

  #watch(folder: string): void {
    if (this.#watchers.has(folder)) return;
    try {
      const watcher = watch(folder, (event, name) => this.#notice(folder, event, name));
      this.#watchers.set(
        folder,
        watcher.on("error", () => this.#notice(folder, "rename", null)),
      );
    } catch (error) {
      const { code = "" } = error as NodeJS.ErrnoException;
      if (!UNWATCHABLE.has(code))
        throw new WatchLimitError(
          `cannot watch ${folder} (${code}). Raise the system's limit on watched or open files.`,
        );
      this.#watchers.set(folder, undefined);
    }
  }

  #notice(folder: string, event: string, name: string | null): void {
    const path = join(folder, name ?? "");
    const isKnown = this.#places.has(path);
    const relists = event === "rename" && this.#listed.has(folder);
    if (isKnown) this.#touched.add(path);
    if (relists) this.#relisted.add(folder);
    if (isKnown && isEmptyOrGone(path)) this.#unfinished.add(path);
    else this.#unfinished.delete(path);
    if (isKnown || relists) this.#onEvent(this, this.#unfinished.size > 0);
  }
}
