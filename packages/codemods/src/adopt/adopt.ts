// Rewrites in passes of small steps until none is left, so that nested idioms collapse and a second run finds nothing.
import { CompileError, indexFrom, isStackOverflow, lineStarts, type Options } from "@autoviv/compiler";
import { rewriteScripts } from "../scripts.ts";
import { findMatches, type Reach } from "./find-matches.ts";
import type { Helper } from "./helpers.ts";
import { findNearMisses } from "./near-misses.ts";
import { countWhile } from "../lists.ts";
import { isStep, type Refusal } from "./match.ts";
import { readSource } from "../read-source.ts";
import type { Adoption, Rewrite, Skip } from "./result.ts";
import { ParsedFile } from "../syntax/parsed-file.ts";
import { applyRewrites, compose, rangeBefore, rangesAfter } from "./text/compose.ts";
import { printStep } from "./text/print-step.ts";

export interface AdoptOptions extends Options {
  readonly helpers?: readonly Helper[];
}

/** A step that led to a compile error, in a form that outlasts changes elsewhere in the file. */
const identify = (source: string, { start, end, text }: Rewrite): string =>
  `${source.slice(start, end)}\0${text}`;

interface Pass {
  readonly edits: readonly Rewrite[];
  readonly refusals: readonly Refusal[];
}

function planPass(
  tree: ParsedFile,
  helpers: readonly Helper[],
  rejected: ReadonlySet<string>,
  reach: Reach,
): Pass {
  const candidates: Rewrite[] = [];
  const refusals: Refusal[] = [];
  for (const match of findMatches(tree, helpers, reach)) {
    const edit = isStep(match) ? printStep(tree, match) : undefined;
    if (edit && !rejected.has(identify(tree.source, edit))) candidates.push(edit);
    else if (!isStep(match)) refusals.push(match);
    else if (match.sites > 0) refusals.push({ ...match, reason: edit ? "would-not-compile" : "comment" });
  }

  // Inner and later steps go first: a run of creations folds from its last statement upwards.
  let limit = Infinity;
  const edits = candidates
    .sort((a, b) => b.start - a.start || a.end - b.end)
    .filter(({ start, end }) => {
      const isClear = end <= limit;
      limit = start;
      return isClear;
    });
  return { edits: edits.reverse(), refusals };
}

function toSkips(source: string, rewrites: readonly Rewrite[], refusals: readonly Refusal[]): Skip[] {
  const after = rangesAfter(rewrites);
  const lines = lineStarts(source);
  // What a rewrite has begun is not a skipped site, even if it could go no further.
  const rewritten = new Set(after.map(({ start }) => start));
  return refusals
    .filter((refusal) => !rewritten.has(refusal.start))
    .map((refusal) => {
      const { start, end } = rangeBefore(rewrites, after, refusal);
      const line = indexFrom(lines, start + 1);
      return { start, end, line, column: start - lines[line - 1]! + 1, reason: refusal.reason };
    })
    .sort((a, b) => a.start - b.start);
}

function adoptInPasses(source: string, options: AdoptOptions): Adoption {
  const rejected = new Set<string>();
  const original = readSource(source, options);
  if (original instanceof CompileError) throw original;

  let rewrites: Rewrite[] = [];
  for (let tree = new ParsedFile(original, [], options); ;) {
    const plan = (reach: Reach): Pass => planPass(tree, options.helpers ?? [], rejected, reach);
    // Most passes only take the last one's results further.
    const near = tree.hasAdopted ? plan("adopted") : undefined;
    const { edits, refusals } = near?.edits.length ? near : plan("file");
    if (edits.length === 0)
      return {
        code: tree.source,
        rewrites,
        skips: toSkips(source, rewrites, [...refusals, ...findNearMisses(tree, refusals)]),
      };

    const next = readSource(applyRewrites(tree.source, edits), options);
    if (next instanceof CompileError) {
      const culprit = Math.max(0, countWhile(rangesAfter(edits), ({ start }) => start <= next.start) - 1);
      rejected.add(identify(tree.source, edits[culprit]!));
      continue;
    }
    rewrites = compose(rewrites, tree.source, edits);
    tree = new ParsedFile(next, rangesAfter(rewrites), options);
  }
}

function adoptScript(source: string, options: AdoptOptions): Adoption {
  try {
    return adoptInPasses(source, options);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
    const reason = "The file is nested too deeply to be read.";
    throw new CompileError({ code: "too-large", reason, start: 0, end: 0 }, source, options.filename);
  }
}

/** Rewrites hand-written create-if-missing idioms with `#`. Throws `CompileError` if `source` has a mistake. */
export function adopt(source: string, options: AdoptOptions = {}): Adoption {
  const parts: Adoption[] = [];
  // A script that stays in its page may never meet the compiler.
  const code = rewriteScripts(
    source,
    options,
    ({ staysInPage }) => !staysInPage,
    (script) => {
      parts.push(adoptScript(script.text, script.options));
      return parts.at(-1)!.code;
    },
  );
  if (code === undefined) return adoptScript(source, options);
  return {
    code,
    rewrites: parts.flatMap(({ rewrites }) => rewrites),
    skips: parts.flatMap(({ skips }) => skips),
  };
}
