// Gives a project's program the check text of each file that has sugar.
import { mayUseSugar, type Options } from "@autoviv/compiler";
import type TS from "typescript";
import {
  BUILTINS_FILE,
  HELPERS_FILE,
  isSourceName,
  readSettings,
  settingsFor,
  SetupError,
  type Settings,
} from "@autoviv/checker";
import { MappedFile } from "./model/mapped-file.ts";
import type { LooseTree } from "./text/loose-tree.ts";
import { parseLoosely } from "./text/parse.ts";
import { patch } from "./text/patch.ts";
import { read, type Reading } from "./text/reading.ts";
import { Snapshot } from "./text/snapshot.ts";

type ScriptInfo = TS.server.ScriptInfo;

interface Cached {
  /** The version of the source, and the settings that it was read with. */
  readonly key: string;
  /** Missing for a file without sugar. */
  readonly file?: MappedFile;
  /** The version of the check text. Projects share parsed files by it, and another may not have this plugin. */
  readonly version?: string;
  /** Kept while the file is open, so that an edit is parsed incrementally and can be patched in. */
  readonly editing?: { readonly tree: LooseTree; readonly base: Reading | undefined };
}

/** The name that an editor gives to a buffer that has no file yet. */
const isUntitled = (fileName: string): boolean => fileName.startsWith("^/");

export class MappedFiles {
  readonly #ts: typeof TS;
  readonly #project: TS.server.Project;
  readonly #cache = new WeakMap<ScriptInfo, Cached>();
  readonly #patched = new Set<ScriptInfo>();

  constructor(ts: typeof TS, project: TS.server.Project) {
    this.#ts = ts;
    this.#project = project;
  }

  /** Read each time, because tsconfig.json may have changed. */
  get settings(): Settings & { readonly problem?: string } {
    try {
      return readSettings(this.#project.getCompilerOptions().plugins);
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      return { problem: error.message };
    }
  }

  /** Nothing for a file without sugar. */
  get(fileName: string): MappedFile | undefined {
    return this.#lookUp(fileName)?.file;
  }

  install(): void {
    const project = this.#project;
    const getSnapshot = project.getScriptSnapshot.bind(project);
    const getVersion = project.getScriptVersion.bind(project);
    const getFileNames = project.getScriptFileNames.bind(project);

    project.getScriptSnapshot = (fileName) => {
      const own = getSnapshot(fileName);
      const file = own && this.get(fileName);
      return file ? new Snapshot(file.check.text, this) : own;
    };
    project.getScriptVersion = (fileName) => {
      const own = getVersion(fileName);
      return this.#lookUp(fileName)?.version ?? own;
    };
    project.getScriptFileNames = () => {
      const own = getFileNames();
      return own.length === 0
        ? own
        : [...own, HELPERS_FILE, ...(this.settings.builtins ? [BUILTINS_FILE] : [])];
    };
  }

  /** Gives each patched file its real check text. Until the next edit, no file is patched. */
  settle(): void {
    const project = this.#project as TS.server.Project & { markAsDirty(): void };
    // Brings in any edit that is still pending.
    project.getLanguageService();
    for (const info of this.#patched) {
      const { key, file, version, editing } = this.#cache.get(info)!;
      const settled = this.#guarded(info, key, () => this.#readWhole(info, key, editing!.tree));
      const isSameText = settled.file?.check.text === file!.check.text;
      this.#cache.set(info, isSameText ? { ...settled, version } : settled);
      if (!isSameText) project.markAsDirty();
    }
    this.#patched.clear();
  }

  #optionsFor({ fileName }: ScriptInfo): Options {
    return { ...settingsFor(fileName, this.settings), filename: fileName };
  }

  #lookUp(fileName: string): Cached | undefined {
    const mayHaveSugar = isSourceName(fileName) || isUntitled(fileName);
    const info = mayHaveSugar ? this.#project.projectService.getScriptInfo(fileName) : undefined;
    if (!info) return undefined;
    const key = `${info.getLatestVersion()}:autoviv${this.#optionsFor(info).builtins ? ":builtins" : ""}`;
    const cached = this.#cache.get(info);
    if (cached?.key === key) return cached;

    this.#patched.delete(info);
    const fresh = this.#guarded(info, key, () => this.#readEdit(info, key, cached?.editing));
    this.#cache.set(info, fresh);
    return fresh;
  }

  #readEdit(info: ScriptInfo, key: string, editing: Cached["editing"]): Cached {
    const snapshot = info.getSnapshot();
    const source = snapshot.getText(0, snapshot.getLength());
    if (!mayUseSugar(source, this.#optionsFor(info))) return { key };
    const tree = parseLoosely(this.#ts, info.fileName, source, info.scriptKind, editing?.tree);
    const base = editing?.base;
    const patched = base && patch(base, tree);
    if (!patched) return this.#readWhole(info, key, tree);
    this.#patched.add(info);
    const version = `${key}:patched:${this.#project.getProjectName()}`;
    return { key, version, file: new MappedFile(patched, tree.syntaxErrors), editing: { tree, base } };
  }

  #readWhole(info: ScriptInfo, key: string, tree: LooseTree): Cached {
    const base = read(tree, this.#optionsFor(info));
    const editing = info.isScriptOpen() ? { tree, base } : undefined;
    return base
      ? { key, version: key, file: new MappedFile(base, tree.syntaxErrors), editing }
      : { key, editing };
  }

  /** An exception while a program is built would leave the whole project without one. */
  #guarded(info: ScriptInfo, key: string, readFile: () => Cached): Cached {
    try {
      return readFile();
    } catch (error) {
      this.#project.projectService.logger.msg(
        `autoviv: cannot read ${info.fileName}: ${(error as Error).stack}`,
      );
      return { key };
    }
  }
}
