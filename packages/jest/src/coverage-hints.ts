// esbuild drops `/* istanbul ignore next */` but keeps `/*!istanbul ignore next */`, which is just as long.
import type { Compiled, SourceFile } from "@autoviv/node";
import { editCompiled } from "./edit.ts";

/**
 * After creating, `#` falls back on the new value in case the place did not keep it. No test of a plain Map can
 * take that branch, so it does not count.
 *
 *     m.get(k) ?? _new    ->    m.get(k) ?? <hint> _new
 */
function ignoreFallbacks({ source, desugared }: SourceFile): Compiled {
  const fallbacks = [...desugared.code.matchAll(/(?<=\?\? )_\w+(?=\))/g)].filter(
    ([name]) => !source.includes(name),
  );
  if (fallbacks.length === 0) return desugared;
  return editCompiled(desugared, (output) => {
    for (const { index } of fallbacks) output.appendLeft(index, "/* istanbul ignore next */ ");
  });
}

export function keepCoverageHints(file: SourceFile): SourceFile {
  const { code, map } = ignoreFallbacks(file);
  return { ...file, desugared: { code: code.replace(/(\/[/*]) (?=istanbul ignore )/g, "$1!"), map } };
}

export const restoreCoverageHints = ({ code, map }: Compiled): Compiled => ({
  code: code.replace(/(\/[/*])!(?=istanbul ignore )/g, "$1 "),
  map,
});
