import { relative, resolve } from "node:path";
import { RewriteError } from "@autoviv/codemods";
import { CompileError, printableName } from "@autoviv/compiler";
import type { Option } from "../command.ts";
import { printError } from "../terminal.ts";
import { systemReason, UsageError, UserError } from "../user-error.ts";
import { printDiff } from "./diff.ts";
import { findFiles, withSlashes } from "./find-files.ts";
import { clearProgress, showProgress } from "./progress.ts";
import { readEncodedFile, withLineEndingsOf, writeEncodedFile } from "./encoded-file.ts";

export const WRITE_OPTION: Option = { description: "Change the files instead of printing a diff" };

export const PATHS_HELP: string =
  "PATHS are files, folders and globs. node_modules and what .gitignore lists are skipped below them.";

interface Rewritten<Summary> {
  readonly code: string;
  readonly summary: Summary;
}

export interface Job<Summary> {
  readonly paths: readonly string[];
  readonly write: boolean | undefined;
  /** Gives the new text, and whatever the command wants to report. Throws `CompileError` for a bad file. */
  rewrite(source: string, filename: string): Rewritten<Summary> | Promise<Rewritten<Summary>>;
}

export interface Outcome<Summary> {
  /** One for each file that did not fail. */
  readonly summaries: readonly Summary[];
  /** The closing line: how many files were read, changed and failed. */
  readonly totals: string;
  readonly exitCode: number;
}

export const count = (number: number, noun: string): string => `${number} ${noun}${number === 1 ? "" : "s"}`;

export const nameOf = (path: string): string => withSlashes(relative(process.cwd(), resolve(path))) || ".";

function describeFailure(error: unknown, name: string): string {
  if (error instanceof CompileError) return error.message;
  if (error instanceof UserError || error instanceof RewriteError)
    return `autoviv: ${name}: ${error.message}`;
  if (error instanceof Error && "syscall" in error) return `autoviv: ${name}: ${systemReason(error)}`;
  return `autoviv: ${name}: internal error, please report it: ${String(error)}`;
}

function describeTotals(read: number, changed: number, failed: number, write: boolean | undefined): string {
  return [
    `${write ? "Changed" : "Would change"} ${changed} of ${count(read, "file")}.`,
    failed > 0 && `${count(failed, "path")} failed and ${failed === 1 ? "was" : "were"} left unchanged.`,
    changed > 0 && !write && "Run again with --write to apply.",
  ]
    .filter(Boolean)
    .join(" ");
}

/** Passes each file through `job.rewrite`, and prints a diff or writes it. One file's failure stops no other. */
export async function rewriteFiles<Summary>(job: Job<Summary>): Promise<Outcome<Summary>> {
  if (job.paths.length === 0 || job.paths.includes(""))
    throw new UsageError("name a file, a folder or a glob");
  const summaries: Summary[] = [];
  let changed = 0;
  let failed = 0;
  const fail = (message: string): void => {
    clearProgress();
    printError(message);
    failed++;
  };

  const paths = findFiles(job.paths, (path, reason) =>
    fail(`autoviv: ${printableName(nameOf(path))}: ${reason}`),
  );
  for (const [index, path] of paths.entries()) {
    const name = nameOf(path);
    showProgress(index + 1, paths.length, name);
    try {
      const file = readEncodedFile(path);
      const { code, summary } = await job.rewrite(file.text, name);
      if (code !== file.text) {
        const text = withLineEndingsOf(file.text, code);
        clearProgress();
        if (job.write) await writeEncodedFile(path, file, text);
        else printDiff(name, file, text);
        changed++;
      }
      summaries.push(summary);
    } catch (error) {
      fail(describeFailure(error, printableName(name)));
    }
  }
  clearProgress();
  return {
    summaries,
    totals: describeTotals(paths.length, changed, failed, job.write),
    exitCode: failed ? 1 : 0,
  };
}
