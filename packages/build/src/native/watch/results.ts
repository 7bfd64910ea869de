// What earlier runs found and wrote, and the files for which that no longer holds.
import { existsSync } from "node:fs";
import { dirname } from "node:path";
import { groupBy } from "@autoviv/compiler";
import type { API, Diagnostic, Program } from "../api.ts";
import { isAboutOptions, type Checks } from "../diagnostics.ts";
import { emit, type Emitted } from "../emit.ts";
import { fileNamesOf, type Compilation } from "../program.ts";
import type { Reuse } from "../project.ts";
import { readText } from "../sources.ts";
import type { Difference } from "./affected.ts";
import { LiveVariant } from "./live-variant.ts";

/** This library has every global type that some syntax needs, but for those of `using`. */
const isAmpleLibrary = (fileName: string): boolean => fileName.endsWith("/lib.es2018.d.ts");

/** One stage's diagnostics. */
class ByFile {
  #found: Map<string, Diagnostic[]> | undefined;
  readonly #stale = new Set<string>();

  invalidate(affected: ReadonlySet<string>, removed: readonly string[]): void {
    const files = new Set([...affected, ...removed]);
    for (const fileName of affected) this.#stale.add(fileName);
    // A diagnostic may quote a line of another file.
    for (const [fileName, diagnostics] of this.#found ?? []) {
      const related = diagnostics.flatMap(({ relatedInformation = [] }) => relatedInformation);
      if (related.some((each) => files.has(each.fileName ?? ""))) this.#stale.add(fileName);
    }
    for (const fileName of removed) {
      this.#found?.delete(fileName);
      this.#stale.delete(fileName);
    }
  }

  get(check: (files?: readonly string[]) => Diagnostic[]): Diagnostic[] {
    if (!this.#found || this.#stale.size > 0) {
      const fresh = check(this.#found && [...this.#stale]);
      const kept = [...(this.#found ?? [])].filter(([fileName]) => !this.#stale.has(fileName));
      this.#found = new Map([...kept, ...groupBy(fresh, ({ fileName = "" }) => fileName as string)]);
      this.#stale.clear();
    }
    return [...this.#found.values()].flat();
  }
}

/** An edit can need a global type, as `using` needs `Disposable`. That shows in a program of the edited files alone. */
function mayLackGlobalType(api: API, program: Program, edited: readonly string[]): boolean {
  const suspects = fileNamesOf(program).some(isAmpleLibrary)
    ? edited.filter((fileName) => /\busing\b/.test(readText(fileName) ?? ""))
    : edited;
  if (suspects.length === 0) return false;
  const options = { ...program.getCompilerOptions(), noResolve: true, types: [], skipLibCheck: true };
  const alone = api.createProgram(suspects, options);
  const diagnostics = alone.getGlobalDiagnostics();
  alone.dispose();
  return !diagnostics.every(isAboutOptions);
}

export class Results {
  readonly #semantic = new ByFile();
  readonly #declaration = new ByFile();
  #variant = new LiveVariant();
  /** The files edited since there were no global diagnostics. */
  #sinceNoGlobals: Set<string> | undefined;
  /** The last whole emit, if nothing in it failed, and the files affected since. */
  #emitted:
    { inputs: ReadonlySet<string>; outputs: Set<string>; samples: string[]; stale: Set<string> } | undefined;

  invalidate({ edited, added, removed }: Difference, affected: ReadonlySet<string>): void {
    this.#semantic.invalidate(affected, removed);
    this.#declaration.invalidate(affected, removed);
    // Which files there are bears on where the outputs go.
    if (added.length + removed.length > 0) {
      this.#emitted = undefined;
      this.#variant.close();
      this.#variant = new LiveVariant();
    }
    this.#variant.invalidate(edited);
    for (const fileName of [...edited, ...added]) this.#sinceNoGlobals?.add(fileName);
    for (const fileName of removed) this.#sinceNoGlobals?.delete(fileName);
    for (const fileName of affected) this.#emitted?.stale.add(fileName);
  }

  reuse(api: API, compilation: Compilation): Reuse {
    return {
      checks: (afresh) => ({
        global: () => this.#global(api, compilation, afresh),
        semantic: () => this.#semantic.get((files) => afresh.semantic(files)),
        declaration: () => this.#declaration.get((files) => afresh.declaration(files)),
      }),
      emit: () => {
        const emitted = this.#emitStale(compilation) ?? this.#emitAll(compilation);
        // Whatever watches the outputs should hear only of those that differ.
        return {
          ...emitted,
          outputs: new Map([...emitted.outputs].filter(([name, text]) => readText(name) !== text)),
        };
      },
    };
  }

  close(): void {
    this.#variant.close();
  }

  /** Asking for these checks every file. */
  #global(api: API, { program }: Compilation, afresh: Checks): Diagnostic[] {
    const edited = this.#sinceNoGlobals;
    const diagnostics = !edited || mayLackGlobalType(api, program, [...edited]) ? afresh.global() : [];
    this.#sinceNoGlobals = diagnostics.length === 0 ? new Set() : undefined;
    return diagnostics;
  }

  #emitAll(compilation: Compilation): Emitted {
    this.#emitted = undefined;
    const emitted = emit(compilation, undefined, this.#variant.use);
    const outputs = new Set(emitted.outputs.keys());
    const samples = [...new Map(Array.from(outputs, (name) => [dirname(name), name])).values()];
    if (isWhole(emitted)) this.#emitted = { inputs: emitted.inputs, outputs, samples, stale: new Set() };
    return emitted;
  }

  #emitStale(compilation: Compilation): Emitted | undefined {
    if (!this.#emitted) return undefined;
    const { inputs, outputs, samples, stale } = this.#emitted;
    // One output of each folder shows whether they have been cleaned away.
    if (!samples.every((name) => existsSync(name))) return undefined;
    const files = [...stale].filter((fileName) => inputs.has(fileName));
    const emitted = emit(compilation, files, this.#variant.use);
    stale.clear();
    return isWhole(emitted) && [...emitted.outputs.keys()].every((name) => outputs.has(name))
      ? emitted
      : undefined;
  }
}

const isWhole = ({ emitSkipped, diagnostics }: Emitted): boolean => !emitSkipped && diagnostics.length === 0;
