import { printableName } from "@autoviv/compiler";
import { planInit, ProjectError, type Plan } from "@autoviv/init";
import type { Command, Option } from "../command.ts";
import { printDiff } from "../rewrite/diff.ts";
import { readEncodedFile, readText, writeEncodedFile, type EncodedFile } from "../rewrite/encoded-file.ts";
import { nameOf } from "../rewrite/rewrite-files.ts";
import { print } from "../terminal.ts";
import { UsageError, UserError } from "../user-error.ts";

const NEW_FILE: EncodedFile = { text: "", encoding: "utf-8", mark: "" };

/** Lines after an entry's first go one step further in. */
const section = (title: string, entries: readonly string[]): string[] =>
  entries.length > 0
    ? [[title, ...entries.map((entry) => `  ${entry.replaceAll("\n", "\n      ")}`)].join("\n")]
    : [];

function describe({ changes, todo, unsupported, hints }: Plan, isDryRun: boolean): string {
  const files = changes.map(({ path, isNew, summaries }) => {
    const name = printableName(nameOf(path)) + (isNew ? " (new)" : "");
    return summaries.length === 1 ? `${name}: ${summaries[0]}` : [`${name}:`, ...summaries].join("\n");
  });
  return [
    ...(files.length > 0 ? section(isDryRun ? "Would change:" : "Changed:", files) : ["Nothing to change."]),
    ...section("Left to do:", todo),
    ...section("Cannot read #:", unsupported),
    ...section("Good to know:", hints),
  ].join("\n\n");
}

export const command: Command<Record<"dry-run", Option>> = {
  operands: "",
  details:
    "It edits the configs and scripts of the package that you are in, and installs nothing. A config that it cannot edit safely is left whole, with the lines to add.",
  options: { "dry-run": { description: "Print a diff instead of changing the files" } },

  async run([operand], values) {
    if (operand !== undefined) throw new UsageError("init takes no path. Run it in the package's folder");
    const isDryRun = Boolean(values["dry-run"]);
    const plan = await planInit(process.cwd(), readText).catch((error: unknown) => {
      throw error instanceof ProjectError ? new UserError(error.message) : error;
    });
    for (const { path, isNew, text } of plan.changes) {
      const file = isNew ? NEW_FILE : readEncodedFile(path);
      if (isDryRun) printDiff(nameOf(path), file, text);
      else await writeEncodedFile(path, file, text);
    }
    print(describe(plan, isDryRun));
  },
};
