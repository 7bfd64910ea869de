import { createRequire } from "node:module";
import type TS from "typescript";

const STANDARD_LIBRARY = /\/lib\/lib\.es5\.d\.ts$/;

/**
 * The TypeScript that made `program`, which lies beside its standard library. A monorepo may have several, and the
 * numbers of their node kinds differ. It is loaded on demand, because it is optional.
 */
export function loadTypeScriptOf(program: TS.Program): typeof TS {
  const library = program
    .getSourceFiles()
    .find((file) => STANDARD_LIBRARY.test(file.fileName) && program.isSourceFileDefaultLibrary(file));
  const path = library?.fileName.replace(STANDARD_LIBRARY, "/lib/typescript.js") ?? "typescript";
  return createRequire(import.meta.url)(path) as typeof TS;
}
