// For a client that does not report changes on disk.
import { existsSync, watch, type FSWatcher } from "node:fs";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import type * as LSP from "vscode-languageserver-protocol";
import type { Census } from "./projects.ts";

const [CREATED, CHANGED, DELETED] = [1, 2, 3] as const;

/** Sources, configuration, and what may be a folder. Not an editor's swap files. */
const MATTERS = /\.(?:[cm]?[jt]sx?|json)$|^[^.]+$/;

export class DiskWatcher {
  readonly #report: (change: LSP.FileEvent) => void;
  readonly #watchers = new Map<string, FSWatcher>();

  constructor(report: (change: LSP.FileEvent) => void) {
    this.#report = report;
  }

  /** Watches the folders of these files, and those above them up to their tsconfig.json. */
  follow({ members, configFiles }: Census): void {
    const roots = configFiles.map((file) => dirname(file));
    const folders = new Set(roots);
    for (const { fileName } of members.values()) {
      if (fileName.includes("/node_modules/")) continue;
      for (let folder = dirname(fileName); !folders.has(folder); folder = dirname(folder)) {
        folders.add(folder);
        if (!roots.some((root) => folder.startsWith(`${root}/`))) break;
      }
    }
    for (const folder of this.#watchers.keys()) if (!folders.has(folder)) this.#unwatch(folder);
    for (const folder of folders) if (!this.#watchers.has(folder)) this.#watch(folder);
  }

  #watch(folder: string): void {
    try {
      const watcher = watch(folder, { persistent: false }, (event, name) => {
        if (!name || !MATTERS.test(name)) return;
        const path = join(folder, name);
        // A watcher stays with a folder that is removed, and not with one that is put in its place.
        if (event === "rename") this.#unwatch(path.replaceAll("\\", "/"));
        const type = event === "change" ? CHANGED : existsSync(path) ? CREATED : DELETED;
        this.#report({ uri: pathToFileURL(path).href, type });
      });
      watcher.on("error", () => this.#unwatch(folder));
      this.#watchers.set(folder, watcher);
    } catch {
      // The folder is gone, or a buffer has none. The next census tries again.
    }
  }

  #unwatch(folder: string): void {
    this.#watchers.get(folder)?.close();
    this.#watchers.delete(folder);
  }
}
