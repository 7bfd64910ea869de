// A copy of the project in a temporary folder, for a tool to read and write in place of the user's files.
//
// /home/me/app is at TEMP/home/me/app, and all else on the way there is linked. So the tool finds its configs, ignore
// files and packages as it always does, and a path in its output is the real one once the prefix is taken off.
import * as fs from "node:fs";
import { tmpdir } from "node:os";
import { dirname, isAbsolute, join, parse, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Survey } from "./survey.ts";

function stampOf(path: string): string | undefined {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  return stats && `${stats.mtimeMs} ${stats.size}`;
}

export class Mirror {
  readonly #root = fs.realpathSync.native(fs.mkdtempSync(join(tmpdir(), "autoviv-")));
  /** Of each file and of its copy, when that was made. */
  readonly #stamps = new Map<string, { readonly original?: string; readonly copy?: string }>();

  fill({ folders, files, settings, links }: Survey): void {
    for (const folder of folders) fs.mkdirSync(this.pathOf(folder), { recursive: true });
    for (const path of [...files, ...settings]) this.#copy(path);
    for (const { path, entry } of links) {
      // A link within the project must lead to the copy.
      const target = entry.isSymbolicLink()
        ? this.pathOf(resolve(dirname(path), fs.readlinkSync(path)))
        : path;
      this.#link(target, path);
    }
  }

  #copy(path: string): void {
    const original = stampOf(path);
    try {
      fs.copyFileSync(path, this.pathOf(path), fs.constants.COPYFILE_FICLONE);
    } catch (error) {
      // The tool then meets the same error, if it wants the file at all.
      if (/^E(?:ACCES|PERM|NOENT|BUSY)$/.test((error as NodeJS.ErrnoException).code!))
        return this.#link(path, path);
      throw error;
    }
    // So that a write is seen, however coarse the clock.
    fs.utimesSync(this.pathOf(path), 1e9, 1e9);
    this.#stamps.set(path, { original, copy: stampOf(this.pathOf(path)) });
  }

  #link(target: string, path: string): void {
    if (process.platform !== "win32") return fs.symlinkSync(target, this.pathOf(path));
    // Windows lets everyone link folders, but not files.
    try {
      if (fs.statSync(path).isDirectory()) fs.symlinkSync(target, this.pathOf(path), "junction");
      else if (fs.statSync(path).size < 2 ** 20) fs.copyFileSync(path, this.pathOf(path));
    } catch {
      // A system file.
    }
  }

  pathOf(path: string): string {
    return join(this.#root, resolve(path).replace(/^(\w):/, "$1"));
  }

  /** The argument, with an absolute path in it turned into the mirror's. */
  argumentFor(arg: string): string {
    const [, prefix, path] = /^(--[\w-]+=|!|)(.*)$/s.exec(arg)!;
    // An ignore pattern may start with a slash too.
    const top =
      isAbsolute(path!) && join(parse(path!).root, path!.slice(parse(path!).root.length).split(/[\\/]/)[0]!);
    return top && !prefix!.includes("pattern") && fs.existsSync(top) ? prefix + this.pathOf(path!) : arg;
  }

  withRealPaths(output: string): string {
    const real = parse(process.cwd()).root;
    const spellings = [
      (path: string) => pathToFileURL(path).href,
      (path: string) => JSON.stringify(path).slice(1, -1),
      (path: string) => path.replaceAll(sep, "/"),
      (path: string) => path,
    ];
    const copy = join(this.pathOf(real), sep);
    return spellings.reduce((text, spell) => text.replaceAll(spell(copy), () => spell(real)), output);
  }

  read(path: string): string {
    return fs.readFileSync(this.pathOf(path), "utf8");
  }

  write(path: string, text: string): void {
    // The original may be read-only, and then so is its copy.
    fs.rmSync(this.pathOf(path));
    fs.writeFileSync(this.pathOf(path), text);
  }

  /** The files whose copies have been written. */
  written(): string[] {
    return [...this.#stamps].flatMap(([path, { copy }]) => (stampOf(this.pathOf(path)) === copy ? [] : path));
  }

  /** Takes back what was written to a copy. */
  reset(path: string): void {
    this.#copy(path);
  }

  /** Whether something else has changed the user's file since it was copied. */
  isStale(path: string): boolean {
    return stampOf(path) !== this.#stamps.get(path)?.original;
  }

  remove(): void {
    fs.rmSync(this.#root, { recursive: true, force: true, maxRetries: 3 });
  }
}
