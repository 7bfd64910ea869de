// What a string in `include` or `exclude` selects: a file, a folder or a glob.
import { existsSync, realpathSync } from "node:fs";
import { dirname, isAbsolute, normalize, posix, resolve, sep } from "node:path";
import { globMatcher } from "./libraries.ts";

type Matcher = (path: string) => boolean;

/** A glob that ends in a plain name, as `packages/{a,b}/src` does, may name folders. */
const ENDS_IN_NAME = /(?:^|\/)[^/*?[\]{}()]+$/;

export const withSlashes = (path: string): string => path.replaceAll(sep, "/");

/** Windows ignores case, and its tools differ over that of the drive letter. */
const folded = (path: string): string => (sep === "/" ? path : path.toLowerCase());

function matchesGlob(glob: string): Matcher {
  const name = glob.replace(/\/$/, "");
  if (name !== glob) return globMatcher([`${name}/**/*`]);
  return globMatcher(ENDS_IN_NAME.test(glob) ? [name, `${name}/**/*`] : [name]);
}

/** Applies `matches` to the part of a path that is below `base`, which is "" for `base` itself. */
function below(base: string, matches: Matcher): Matcher {
  const prefix = base.replace(/\/?$/, "/");
  return (path) =>
    folded(`${path}/`.slice(0, prefix.length)) === folded(prefix) && matches(path.slice(prefix.length));
}

function toAbsolute(pattern: string): string {
  if (isAbsolute(pattern)) return withSlashes(normalize(pattern));
  // Beside slashes, a backslash is a glob's escape.
  const [, steps = "", rest = ""] = /^((?:\.\.?(?:\/|$))*)(.*)/s.exec(
    posix.normalize(pattern.includes("/") ? pattern : withSlashes(pattern)),
  )!;
  return withSlashes(resolve(steps)).replace(/\/?$/, "/") + rest;
}

/** Takes paths with forward slashes. As much of a pattern as exists is taken literally, be it `app/[id]` or `C:/a (1)`. */
export function matchesPattern(pattern: string): Matcher {
  if (pattern.startsWith("**")) return matchesGlob(pattern);
  const path = toAbsolute(pattern);
  let base = path;
  while (!existsSync(base) && dirname(base) !== base) base = dirname(base);
  const glob = path.slice(base.length).replace(/^\//, "");
  const matchesRest = glob === "" ? () => true : matchesGlob(glob);
  // Most hosts follow symbolic links.
  const real = existsSync(base) ? withSlashes(realpathSync.native(base)) : base;
  const matchers = [below(path, () => true), below(base, matchesRest), below(real, matchesRest)];
  return (file) => matchers.some((matches) => matches(file));
}
