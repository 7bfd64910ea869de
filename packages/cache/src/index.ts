// Keeps compiled files between runs. Whatever goes wrong with it is a miss.
import { createHash, randomUUID } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";

/** A short name for a list of texts, bytes or JSON values. */
export function digest(...parts: readonly unknown[]): string {
  const hash = createHash("sha256");
  for (const part of parts) {
    const data = typeof part === "string" || part instanceof Uint8Array ? part : JSON.stringify([part]);
    hash.update(`${data.length}:`).update(data);
  }
  return hash.digest("hex").slice(0, 32);
}

function nearestModules(folder: string): string | undefined {
  const modules = join(folder, "node_modules");
  if (existsSync(modules)) return modules;
  return dirname(folder) === folder ? undefined : nearestModules(dirname(folder));
}

/** The built chunks are named by their hashes, which tell apart two builds of one version. */
function readVersion(): string {
  const own = dirname(fileURLToPath(import.meta.url));
  return digest(readFileSync(join(own, "../package.json")), readdirSync(own));
}

function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}

/**
 * JSON values in `node_modules/.cache/autoviv`. A `name`, such as a path and its options, has one entry, which holds
 * for one `content` and one version of autoviv. So the cache grows with the project, and not with each edit.
 */
export class Cache {
  readonly #folder: string | undefined;
  readonly #version = attempt(readVersion);

  /** Uses the nearest `node_modules` at or above `root`. With none, or with `AUTOVIV_CACHE=0`, nothing is kept. */
  constructor(root: string = process.cwd()) {
    const modules = this.#version && process.env.AUTOVIV_CACHE !== "0" && nearestModules(resolve(root));
    this.#folder = modules ? join(modules, ".cache", "autoviv") : undefined;
  }

  get<T>(name: unknown, content: unknown): T | undefined {
    const folder = this.#folder;
    if (!folder) return undefined;
    return attempt(() => {
      const entry = readFileSync(join(folder, digest(name)));
      const body = entry.subarray(entry.indexOf("\n") + 1);
      // One check finds both an entry that is out of date and one that is damaged.
      const seal = digest(this.#version, content, body);
      return entry.toString("latin1", 0, seal.length) === seal ? JSON.parse(body.toString()) : undefined;
    });
  }

  set(name: unknown, content: unknown, value: unknown): void {
    const folder = this.#folder;
    if (!folder) return;
    const body = Buffer.from(JSON.stringify(value));
    // Renaming is atomic, so another run sees a whole entry or none.
    const draft = join(folder, `${randomUUID()}.tmp`);
    try {
      mkdirSync(folder, { recursive: true });
      writeFileSync(draft, Buffer.concat([Buffer.from(`${digest(this.#version, content, body)}\n`), body]));
      renameSync(draft, join(folder, digest(name)));
    } catch {
      attempt(() => rmSync(draft, { force: true }));
    }
  }

  /** The kept value, or else what `compute` returns, which is then kept. */
  remember<T>(name: unknown, content: unknown, compute: () => T): T {
    const kept = this.get<T>(name, content);
    if (kept !== undefined) return kept;
    const value = compute();
    if (value !== undefined) this.set(name, content, value);
    return value;
  }
}
