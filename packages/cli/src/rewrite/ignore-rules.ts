import { existsSync, readFileSync, statSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { decodeSource } from "@autoviv/compiler";
import ignore, { type Ignore } from "ignore";

interface IgnoreFile {
  readonly folder: string;
  readonly patterns: Ignore;
}

/** The .gitignore files that apply in one folder, outermost first. */
export type IgnoreRules = readonly IgnoreFile[];

function verdict(file: IgnoreFile, path: string, isFolder: boolean): ReturnType<Ignore["test"]> {
  return file.patterns.test(relative(file.folder, path).replaceAll(sep, "/") + (isFolder ? "/" : ""));
}

export function isIgnored(rules: IgnoreRules, path: string, isFolder: boolean): boolean {
  const verdicts = rules.map((file) => verdict(file, path, isFolder));
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}

/** The rules inside `folder`. A file that ignores the folder has been overruled, or we would not be here. */
export function enterFolder(outer: IgnoreRules, folder: string): IgnoreRules {
  const rules = outer.filter((file) => !verdict(file, folder, true).ignored);
  const path = join(folder, ".gitignore");
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) return rules;
  const patterns = ignore({ ignorecase: false, allowRelativePaths: true });
  return [...rules, { folder, patterns: patterns.add(decodeSource(readFileSync(path)).text) }];
}

/** The rules that reach an absolute `folder` from above: from its repository, or else from the working folder. */
export function inheritedRules(folder: string): IgnoreRules {
  const chain = [folder];
  while (dirname(chain[0]!) !== chain[0]) chain.unshift(dirname(chain[0]!));
  const repository = chain.findLastIndex((each) => existsSync(join(each, ".git")));
  const top = repository >= 0 ? repository : chain.indexOf(process.cwd());
  return top < 0 ? [] : chain.slice(top, -1).reduce(enterFolder, []);
}
