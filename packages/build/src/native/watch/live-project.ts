// One project under watch. Its snapshot moves on, unless a change may alter what an import means: that starts a new one.
import type { API, Native, Observer } from "../api.ts";
import type { ProjectConfig } from "../configs.ts";
import { checkedProgramParams, fileNamesOf, openCheckedProgram, type CheckedProgram } from "../program.ts";
import { compileProject, type ProjectResult } from "../project.ts";
import { SugarSources } from "../sources.ts";
import { ImportGraph } from "./affected.ts";
import { Inputs, type Change } from "./inputs.ts";
import { Results } from "./results.ts";
import type { OnEvent } from "./settle.ts";

/** The project that the compiler is reading files for. */
export interface Reader {
  readonly observe: Observer;
  readonly substitute?: SugarSources["substitute"];
}

export class LiveProject implements Reader {
  readonly #native: Native;
  readonly #api: API;
  readonly #sources: SugarSources;
  readonly #inputs: Inputs;
  #project: ProjectConfig;
  #hasNewRoots = false;
  #checked: CheckedProgram | undefined;
  #graph = new ImportGraph();
  #results = new Results();
  #last: ProjectResult | undefined;
  #changes: Change[] = [];

  constructor(native: Native, api: API, project: ProjectConfig, onEvent: OnEvent) {
    this.#native = native;
    this.#api = api;
    this.#project = project;
    this.#sources = new SugarSources(project.settings);
    this.#inputs = new Inputs(onEvent);
  }

  readonly observe: Observer = (path, access) => this.#inputs.observe(path, access);
  readonly substitute = (fileName: string): string | undefined => this.#sources.substitute(fileName);

  /** Takes a configuration that differs at most in its list of files. */
  relist(project: ProjectConfig): void {
    this.#hasNewRoots ||= project.config.fileNames.join("\0") !== this.#project.config.fileNames.join("\0");
    this.#project = project;
  }

  /** Looks at the disk, and says whether a run is due. */
  hasChanged(): boolean {
    this.#changes = [...this.#changes, ...this.#inputs.takeChanges()];
    return this.#changes.length > 0;
  }

  compile(): ProjectResult {
    const changes = this.#changes.splice(0);
    const last = this.#last;
    if (last && changes.length === 0 && !this.#hasNewRoots) return { ...last, listing: [] };
    // After a run that throws, nothing kept is trusted.
    this.#last = undefined;
    for (const { name } of changes) this.#sources.forget(name);

    const before = this.#checked;
    const known = new Set(before && fileNamesOf(before.program));
    const movesOn = before && last && changes.every(({ name, isEdit }) => isEdit && known.has(name));
    const checked = movesOn ? this.#update(before, changes) : openCheckedProgram(this.#api, this.#project);
    this.#checked = checked;
    this.#hasNewRoots = false;
    try {
      const files = new Set(fileNamesOf(checked.program));
      const difference = {
        edited: changes.map(({ name }) => name).filter((name) => files.has(name)),
        added: [...files].filter((name) => !known.has(name)),
        removed: [...known].filter((name) => !files.has(name)),
      };
      for (const fileName of difference.removed) this.#sources.forget(fileName);
      if (!movesOn) this.#graph = new ImportGraph();
      const affected = movesOn && this.#graph.affected(before.program, checked.program, difference);
      if (affected) this.#results.invalidate(difference, affected);
      else {
        this.#results.close();
        this.#results = new Results();
      }
    } finally {
      if (before?.snapshot !== checked.snapshot) before?.snapshot.dispose();
      this.#api.clearSourceFileCache();
    }
    const compilation = {
      ...checked,
      ...this.#project,
      native: this.#native,
      sources: this.#sources,
    };
    return (this.#last = compileProject(compilation, this.#results.reuse(this.#api, compilation)));
  }

  stopWatching(): void {
    this.#inputs.close();
  }

  close(): void {
    this.stopWatching();
    this.#results.close();
    this.#checked?.snapshot.dispose();
  }

  #update({ snapshot, program: { id } }: CheckedProgram, changes: readonly Change[]): CheckedProgram {
    const next = snapshot.update({
      fileNotifications: { changed: changes.map(({ name }) => name) },
      reconfigurePrograms: this.#hasNewRoots ? [{ id, ...checkedProgramParams(this.#project) }] : undefined,
      ensurePrograms: true,
    });
    return { snapshot: next, program: next.getProgram(id)! };
  }
}
