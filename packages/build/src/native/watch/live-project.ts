// One project under watch. An edit moves its snapshot on. Any other change may alter what an import means, and
// starts a new one.
import type { API, Native, Observer } from "../api.ts";
import type { ProjectConfig } from "../configs.ts";
import { fileNamesOf, openCheckedProgram, type CheckedProgram } from "../program.ts";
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
  readonly #project: ProjectConfig;
  readonly #sources: SugarSources;
  readonly #inputs: Inputs;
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

  /** Looks at the disk, and says whether a run is due. */
  hasChanged(): boolean {
    this.#changes = [...this.#changes, ...this.#inputs.takeChanges()];
    return this.#changes.length > 0;
  }

  compile(): ProjectResult {
    const changes = this.#changes.splice(0);
    const last = this.#last;
    if (last && changes.length === 0) return { ...last, listing: [] };
    // After a run that throws, nothing kept is trusted.
    this.#last = undefined;
    for (const { name } of changes) this.#sources.forget(name);

    const before = this.#checked;
    const files = before ? fileNamesOf(before.program) : [];
    const known = new Set<string>(files);
    const edited = changes.map(({ name }) => name);
    const onlyEdits = before && last && changes.every(({ name, isEdit }) => isEdit && known.has(name));
    const checked = onlyEdits ? update(before, edited) : openCheckedProgram(this.#api, this.#project);
    this.#checked = checked;
    try {
      const filesNow = fileNamesOf(checked.program);
      const isAlike = onlyEdits && filesNow.join("\0") === files.join("\0");
      if (!isAlike) this.#restart(new Set(filesNow));
      const affected = isAlike && this.#graph.affected(before.program, checked.program, edited);
      if (affected) this.#results.invalidate(edited, affected);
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

  #restart(files: ReadonlySet<string>): void {
    this.#graph = new ImportGraph();
    for (const fileName of this.#sources.byName.keys()) {
      if (!files.has(fileName)) this.#sources.forget(fileName);
    }
  }
}

function update({ snapshot, program }: CheckedProgram, changed: string[]): CheckedProgram {
  const next = snapshot.update({ fileNotifications: { changed }, ensurePrograms: true });
  return { snapshot: next, program: next.getProgram(program.id)! };
}
