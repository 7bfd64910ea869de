import { realpathSync } from "node:fs";
import { isBuiltin } from "node:module";
import { isTypeScript } from "@autoviv/compiler";
import { memoize, type Resolver } from "@autoviv/project";
import type { FirstPass } from "./first-pass.ts";

/** The TypeScript files that a file imports, ahead of their loading. */
export class SourceGraph {
  /** Undefined for a file with a mistake, which is reported if the file is loaded. */
  readonly passOf: (path: string) => FirstPass | undefined;
  readonly #sourcesFrom: (importer: string) => (specifier: string) => string | undefined;
  readonly #reachNoAwait = new Set<string>();

  constructor(resolver: Resolver, passOf: (path: string) => FirstPass) {
    const realPath = memoize((path) => realpathSync(path));
    this.passOf = memoize((path) => {
      try {
        return passOf(path);
      } catch {
        return undefined;
      }
    });
    this.#sourcesFrom = memoize((importer) =>
      memoize((specifier) => {
        const path = resolver.source(specifier, importer, "import") ?? resolver.exact(specifier, importer);
        return isTypeScript(path) ? realPath(path!) : undefined;
      }),
    );
  }

  sourceOf(specifier: string, importer: string): string | undefined {
    return isBuiltin(specifier) ? undefined : this.#sourcesFrom(importer)(specifier);
  }

  /** Whether loading the file runs a top-level `await`. */
  reachesAwait(root: string): boolean {
    const reached = new Set([root]);
    for (const path of reached) {
      if (this.#reachNoAwait.has(path)) continue;
      const pass = this.passOf(path);
      if (pass?.syntax.awaitsAt !== undefined) return true;
      for (const specifier of pass?.links?.specifiers ?? [])
        reached.add(this.sourceOf(specifier, path) ?? root);
    }
    for (const path of reached) this.#reachNoAwait.add(path);
    return false;
  }
}
