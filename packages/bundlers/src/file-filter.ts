import { realpathSync } from "node:fs";
import type { Options, Patterns } from "./options.ts";
import { matchesPattern, withSlashes } from "./path-pattern.ts";

export type FileFilter = (file: string) => boolean;

const NODE_MODULES = /(?:^|[\\/])node_modules[\\/]/;

const toList = (patterns: Patterns | null | undefined): (string | RegExp)[] => [patterns ?? []].flat();

function matcher(pattern: string | RegExp): FileFilter {
  // Unlike `test`, `search` keeps no position between calls.
  return pattern instanceof RegExp ? (file) => file.search(pattern) !== -1 : matchesPattern(pattern);
}

function anyOf(patterns: readonly (string | RegExp)[]): FileFilter {
  const matchers = patterns.map(matcher);
  return (file) => matchers.some((matches) => matches(withSlashes(file)));
}

/** A host that preserves symbolic links reaches a workspace package through `node_modules`. */
function isInstalled(file: string): boolean {
  if (!NODE_MODULES.test(file)) return false;
  try {
    return NODE_MODULES.test(realpathSync.native(file));
  } catch {
    return true;
  }
}

/** Applies `include` and `exclude`. An `include` that names `node_modules` overrides the default `exclude`. */
export function createFileFilter({ include, exclude }: Options): FileFilter {
  const included = toList(include);
  const isIncluded = included.length === 0 ? () => true : anyOf(included);
  const isAskedFor = anyOf(included.filter((pattern) => String(pattern).includes("node_modules")));
  const isExcluded: FileFilter = exclude
    ? anyOf(toList(exclude))
    : (file) => isInstalled(file) && !isAskedFor(file);
  return (file) => isIncluded(file) && !isExcluded(file);
}
