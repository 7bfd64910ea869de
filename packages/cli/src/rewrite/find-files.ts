import { lstatSync, readdirSync, realpathSync, statSync } from "node:fs";
import { join, relative, resolve, sep } from "node:path";
import { dialectOfFile } from "@autoviv/components";
import picomatch from "picomatch";
import { systemReason } from "../user-error.ts";
import { enterFolder, type IgnoreRules, inheritedRules, isIgnored } from "./ignore-rules.ts";

const SOURCE_FILE = /\.(?:[cm]?[jt]s|[jt]sx)$/i;
const DECLARATION_FILE = /\.d\.[cm]?ts$/i;
const SKIPPED_FOLDERS = ["node_modules", ".git"];

type OnProblem = (path: string, reason: string) => void;

export const withSlashes = (path: string): string => path.replaceAll(sep, "/");

/** Symbolic links are not followed, because they may lead out of the project. */
function walk(folder: string, outer: IgnoreRules, onProblem: OnProblem): string[] {
  try {
    const rules = enterFolder(outer, folder);
    const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
    return entries.flatMap((entry) => {
      const path = join(folder, entry.name);
      const isWanted = entry.isDirectory()
        ? !SKIPPED_FOLDERS.includes(entry.name)
        : entry.isFile() &&
          (SOURCE_FILE.test(entry.name) || dialectOfFile(entry.name)) &&
          !DECLARATION_FILE.test(entry.name);
      if (!isWanted || isIgnored(rules, path, entry.isDirectory())) return [];
      return entry.isDirectory() ? walk(path, rules, onProblem) : [path];
    });
  } catch (error) {
    onProblem(folder, systemReason(error));
    return [];
  }
}

/** A glob's fixed beginning, and a test for the files below it that the rest matches or that a matched folder holds. */
function readGlob(pattern: string): { base: string; matches: (file: string) => boolean } {
  const scanned = picomatch.scan(withSlashes(pattern), { unescape: true });
  const base = resolve(scanned.base);
  const rest = scanned.glob.replace(/\/$/, "");
  const isMatch = picomatch(rest ? [rest, `${rest}/**`] : "**", { dot: true });
  const matches = (file: string): boolean => {
    const path = withSlashes(relative(base, file));
    return path === "" || (!path.startsWith("../") && isMatch(path));
  };
  return { base, matches };
}

const exists = (path: string): boolean => lstatSync(path, { throwIfNoEntry: false }) !== undefined;

function expand(operand: string, onProblem: OnProblem): string[] {
  const below = (folder: string): string[] => walk(folder, inheritedRules(folder), onProblem);
  // A name such as `[id].js` is a path if it exists.
  if (exists(operand) || !picomatch.scan(withSlashes(operand)).isGlob) {
    return statSync(operand).isDirectory() ? below(resolve(operand)) : [resolve(operand)];
  }
  const { base, matches } = readGlob(operand);
  const files = exists(base) ? below(base).filter(matches) : [];
  if (files.length === 0) onProblem(operand, "no JavaScript or TypeScript file matches");
  return files;
}

/** The absolute paths of the files that `operands` stand for, each file once. `!GLOB` leaves files out. */
export function findFiles(operands: readonly string[], onProblem: OnProblem): string[] {
  const isExclusion = (operand: string): boolean => /^![^(]/.test(operand) && !exists(operand);
  const exclusions = operands.filter(isExclusion).map((operand) => readGlob(operand.slice(1)));
  const byRealPath = new Map<string, string>();

  for (const operand of operands.filter((each) => !isExclusion(each))) {
    try {
      for (const file of expand(operand, onProblem)) {
        const realPath = realpathSync(file);
        if (byRealPath.has(realPath) || exclusions.some(({ matches }) => matches(file))) continue;
        byRealPath.set(realPath, file);
      }
    } catch (error) {
      onProblem(operand, systemReason(error));
    }
  }
  return [...byRealPath.values()];
}
