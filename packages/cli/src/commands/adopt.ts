import {
  adopt,
  type Helper,
  Projects,
  readHelper,
  SKIP_REASONS,
  type SkipReason,
  withTypes,
} from "@autoviv/codemods";
import { printableName } from "@autoviv/compiler";
import { builtinsReader } from "../builtins.ts";
import type { Command, Option } from "../command.ts";
import { readEncodedFile } from "../rewrite/encoded-file.ts";
import { findFiles } from "../rewrite/find-files.ts";
import { count, PATHS_HELP, rewriteFiles, WRITE_OPTION } from "../rewrite/rewrite-files.ts";
import { print } from "../terminal.ts";
import { UsageError } from "../user-error.ts";

const PLACES_SHOWN = 3;

interface FileSummary {
  readonly sites: number;
  readonly linesSaved: number;
  readonly skips: readonly { readonly reason: SkipReason; readonly place: string }[];
}

const countLines = (text: string): number => text.split(/\r\n?|\n/).length;

/** Each helper, with what its definition shows if one of the files has it. */
function findHelpers(names: readonly string[], paths: readonly string[]): Helper[] {
  const bad = names.find((name) => !/^[\w$]+(\.[\w$]+)*$/.test(name));
  if (bad !== undefined)
    throw new UsageError("--helper takes a function's name, such as getOrCreate or utils.ensure");
  // What cannot be read is reported when its turn comes.
  const files = names.length > 0 ? findFiles(paths, () => {}) : [];
  const sourceOf = (path: string): string => {
    try {
      return readEncodedFile(path).text;
    } catch {
      return "";
    }
  };
  return names.map((name) => {
    const definitions = files.flatMap((filename) => readHelper(sourceOf(filename), { filename }, name) ?? []);
    if (definitions.length === 1) return definitions[0]!;
    const answers = new Set(definitions.map(({ passesKey }) => passesKey));
    return { name, passesKey: answers.size === 1 ? answers.has(true) : undefined };
  });
}

function rewrite(
  source: string,
  filename: string,
  helpers: readonly Helper[],
): { code: string; summary: FileSummary } {
  const { code, rewrites, skips } = adopt(source, { filename, helpers });
  const summary = {
    sites: rewrites.reduce((sum, { sites }) => sum + sites, 0),
    linesSaved: countLines(source) - countLines(code),
    skips: skips.map(({ reason, line, column }) => ({
      reason,
      place: `${printableName(filename)}:${line}:${column}`,
    })),
  };
  return { code, summary };
}

function describeSkips(skips: FileSummary["skips"], shown: number): string[] {
  return Object.entries(SKIP_REASONS).flatMap(([reason, sentence]) => {
    const places = skips.filter((skip) => skip.reason === reason).map((skip) => skip.place);
    if (places.length === 0) return [];
    const rest = places.length > shown ? [`and ${places.length - shown} more (--verbose lists them)`] : [];
    const lines = [...places.slice(0, shown), ...rest].map((line) => `    ${line}`);
    return [`  ${places.length} skipped: ${sentence}`, ...lines];
  });
}

export const command: Command<Record<"write" | "verbose", Option> & { helper: Option & { multiple: true } }> =
  {
    operands: "PATHS...",
    details: PATHS_HELP,
    options: {
      write: WRITE_OPTION,
      verbose: { description: "List every skipped site" },
      helper: {
        value: "NAME",
        multiple: true,
        description: "Also rewrite calls of this (map, key, factory) function",
      },
    },

    async run(paths, { write, verbose, helper = [] }) {
      const helpers = findHelpers(helper, paths);
      const projects = new Projects(builtinsReader(undefined));
      const { summaries, totals, exitCode } = await rewriteFiles({
        paths,
        write,
        rewrite: async (source, filename) =>
          rewrite(source, filename, await withTypes(helpers, projects, filename, source)),
      }).finally(() => projects.close());
      const sum = (key: "sites" | "linesSaved"): number =>
        summaries.reduce((total, file) => total + file[key], 0);
      const skips = summaries.flatMap((file) => file.skips);
      const headline = [
        `${count(sum("sites"), "site")} rewritten`,
        `${count(sum("linesSaved"), "line")} saved`,
        `${count(skips.length, "site")} skipped`,
      ].join(", ");
      print([`${headline}.`, ...describeSkips(skips, verbose ? Infinity : PLACES_SHOWN), totals].join("\n"));
      return exitCode;
    },
  };
