// `--watch` on TypeScript 7: one compiler process, and a live snapshot of each project.
import { SetupError } from "@autoviv/checker";
import { printable } from "@autoviv/compiler";
import { isPretty, noteUnfollowedReferences } from "../../request.ts";
import type { API, Diagnostic, Native } from "../api.ts";
import { readProjects, type Invocation, type Projects } from "../configs.ts";
import { printDiagnostics, printResult, printSummary } from "../report.ts";
import { Inputs, WatchLimitError } from "./inputs.ts";
import { LiveProject, type Reader } from "./live-project.ts";
import { Settler, type OnEvent } from "./settle.ts";
import { printEnd, printStart } from "./status.ts";

/** What the user can mend while the watch goes on: a setting, a refused signature, an output that cannot be written. */
function describeMendable(error: unknown): string {
  const isMendable = error instanceof SetupError || (error instanceof Error && "path" in error);
  if (!isMendable || error instanceof WatchLimitError) throw error;
  return `autoviv: ${printable(error.message)}`;
}

const isDisconnection = (error: unknown): boolean =>
  error instanceof Error && /^(EBADF|EPIPE|ECONNRESET)\b|\bchild process\b/i.test(error.message);

class Watch {
  readonly #native: Native;
  readonly #invocation: Invocation;
  readonly #onEvent: OnEvent;
  readonly #api: API;
  #reader: Reader | undefined;
  #configInputs: Inputs | undefined;
  #configs: Projects & { readonly failure?: string } = { projects: [], errors: [] };
  /** By the JSON of their configuration without its files, so that one whose options change starts anew. */
  readonly #live = new Map<string, LiveProject>();

  constructor(native: Native, invocation: Invocation, onEvent: OnEvent) {
    this.#native = native;
    this.#invocation = invocation;
    this.#onEvent = onEvent;
    this.#api = native.start(
      (fileName) => this.#reader?.substitute?.(fileName),
      (path, access) => this.#reader?.observe(path, access),
    );
  }

  /** Compiles and reports, if anything has changed. */
  run(): void {
    const isFirst = !this.#configInputs;
    const reconfigured = (isFirst || this.#configInputs!.takeChanges().length > 0) && this.#readConfigs();
    const changed = [...this.#live.values()].filter((project) => project.hasChanged());
    if (!isFirst && !reconfigured && changed.length === 0) return;

    const { request, commandLine } = this.#invocation;
    const { projects, errors, failure } = this.#configs;
    const { options } = projects.at(-1)?.config ?? commandLine;
    const all: (readonly Diagnostic[])[] = [errors];
    const failures = failure ? [failure] : [];
    printStart(isFirst, options);
    printDiagnostics(this.#native, errors, isPretty(options));
    for (const [index, project] of [...this.#live.values()].entries()) {
      const { config } = projects[index]!;
      if (!request.buildsReferences) noteUnfollowedReferences(config);
      this.#reader = project;
      try {
        all.push(printResult(this.#native, project.compile(), isPretty(config.options)));
      } catch (error) {
        failures.push(describeMendable(error));
      }
    }
    for (const line of failures) console.error(line);
    if (isPretty(options) && !request.buildsReferences) printSummary(all.flat());
    printEnd(all.flat().length + failures.length, options);
  }

  /** Returns whether they say anything new. A stray file in an included folder does not. */
  #readConfigs(): boolean {
    const [before, oldInputs] = [JSON.stringify(this.#configs), this.#configInputs];
    const inputs = (this.#reader = this.#configInputs = new Inputs(this.#onEvent));
    try {
      this.#configs = readProjects(this.#api, this.#invocation, inputs.observe);
    } catch (error) {
      this.#configs = { projects: [], errors: [], failure: describeMendable(error) };
    }
    oldInputs?.close();

    const old = new Map(this.#live);
    this.#live.clear();
    for (const project of this.#configs.projects) {
      const key = JSON.stringify({ ...project, config: { ...project.config, fileNames: [] } });
      const live = old.get(key) ?? new LiveProject(this.#native, this.#api, project, this.#onEvent);
      live.relist(project);
      this.#live.set(key, live);
      old.delete(key);
    }
    for (const project of old.values()) project.close();
    return JSON.stringify(this.#configs) !== before;
  }

  close(): void {
    this.#configInputs?.close();
    for (const project of this.#live.values()) project.stopWatching();
    this.#api.close();
  }
}

async function follow(native: Native, invocation: Invocation): Promise<never> {
  const settler = new Settler();
  const session = new Watch(native, invocation, settler.onEvent);
  try {
    for (;;) {
      session.run();
      await settler.settled();
    }
  } finally {
    session.close();
  }
}

/** Runs until the process is ended, or the compiler fails. */
export const watch = (native: Native, invocation: Invocation): Promise<never> =>
  // Closing the API talks to the compiler too, so this comes after it.
  follow(native, invocation).catch((error: unknown) => {
    throw isDisconnection(error)
      ? new SetupError("TypeScript's process has ended, so the watch stops.")
      : error;
  });
