// The program that JavaScript is emitted from, kept between runs. Making it anew resolves every import again.
import type { Snapshot } from "../api.ts";
import { openVariant, type WithVariant } from "../program.ts";
import { readText } from "../sources.ts";

/** For one set of files and options. A file keeps the text that it was last given, until it is edited. */
export class LiveVariant {
  #snapshot: Snapshot | undefined;
  readonly #given = new Map<string, string>();
  readonly #edited = new Set<string>();

  invalidate(edited: readonly string[]): void {
    for (const fileName of edited) this.#edited.add(fileName);
  }

  readonly use: WithVariant = (compilation, options, texts, use) => {
    const { native, program, sources } = compilation;
    const before = this.#snapshot;
    const current = Array.from(
      this.#edited,
      (fileName) => [fileName, sources.byName.get(fileName)?.check.text ?? readText(fileName) ?? ""] as const,
    );
    const changed = [...new Map([...current, ...texts])].filter(
      ([name, text]) => this.#given.get(name) !== text,
    );
    this.#snapshot =
      before?.update({ fileSystem: native.createFileSystemLayer(changed), ensurePrograms: true }) ??
      openVariant(compilation, options, changed);
    if (before !== this.#snapshot) before?.dispose();
    for (const [name, text] of changed) this.#given.set(name, text);
    this.#edited.clear();
    return use(this.#snapshot.getProgram(program.id)!);
  };

  close(): void {
    this.#snapshot?.dispose();
  }
}
