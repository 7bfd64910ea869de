// What differs between the native linters and formatters. The flags are written as arguments.ts reads them.
import { findFlag, withFlags, withoutFlags } from "./arguments.ts";

type Arguments = readonly string[];

/** From 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** As the tool reports it. */
export interface Report {
  readonly path: string;
  /** As a comment names it. Missing for what no comment can suppress, such as a syntax error. */
  readonly rule: string | undefined;
  readonly isSyntaxError: boolean;
  readonly start: Position;
  /** The column may lie past the end of the line, and then counts on through the next ones. */
  readonly end: Position;
}

export interface Linter {
  /** What a column counts. */
  readonly unit: "byte" | "character";
  /** Asks for every finding, as JSON. */
  readonly jsonFlags: Arguments;
  readReports(json: string): Report[];
  /** The text of the comments between which a rule is suppressed. Each ends with the word "autoviv". */
  readonly comments: Record<"start" | "end", (rule: string) => string>;
  /** Puts right the summary of a run that only reads, when an earlier one has fixed files. */
  countFixed?(output: string, count: number): string;
}

/** What one command line asks for. Both lists are command lines that do one job alone, and write nothing yet. */
export interface Jobs {
  readonly lint?: Arguments;
  readonly format?: Arguments;
  readonly writes: boolean;
}

export interface NativeTool {
  /** Nothing for a command that reads no source. */
  jobsOf(args: Arguments): Jobs | undefined;
  /** The flags that make it write. The first does so for a formatter. */
  readonly writeFlags: Arguments;
  /** The flags that choose what is reported, and how. */
  readonly reportFlags: Arguments;
  /** With the reason for each. */
  readonly refusedFlags: Readonly<Record<string, string>>;
  /** A setting that is refused like a flag. It needs the package, and the tool shows it when given the flag. */
  readonly refusedSetting?: {
    readonly package: string;
    readonly printFlag: string;
    readonly pattern: RegExp;
    readonly reason: string;
  };
  /** A mode that works only in part, and what to say whenever it is on. */
  readonly caveat?: { readonly flag: string; readonly setting: RegExp; readonly text: string };
  readonly stdinFlag?: string;
  readonly reportFileFlag?: string;
  /** For a tool that does not heed FORCE_COLOR. */
  readonly colorFlag?: string;
  readonly linter?: Linter;
  /** For a tool that lints and formats in one run. */
  readonly both?: {
    /** The text of a comment that keeps the formatter off a file. */
    readonly unformatted: string;
    /** Starts the part of the output that shows how a file should be formatted. The first group is its path. */
    readonly formatHeading: RegExp;
    /** Asks for every such section. */
    readonly allFlags: Arguments;
  };
}

const ABOUT_ITSELF = ["--help", "-h", "--version", "-V"];
const READS_ONCE = "it reads a copy of the project that is made once";

interface OxlintDiagnostic {
  /** Missing for a file that cannot be read. */
  readonly filename?: string;
  readonly message: string;
  readonly code?: string;
  readonly labels: readonly { readonly span: Position & { readonly length: number } }[];
}

const NO_TYPES = "it would get wrong types for `#`. Use `autoviv check`";
const OXLINT_FIX = ["--fix", "--fix-suggestions", "--fix-dangerously"];

const oxlint: NativeTool = {
  jobsOf: (args) =>
    findFlag(args, [...ABOUT_ITSELF, "--init", "--rules", "--print-config"])
      ? undefined
      : { lint: args, writes: !!findFlag(args, OXLINT_FIX) },
  writeFlags: OXLINT_FIX,
  reportFlags: ["--format=", "-f=", "--quiet", "--silent", "--debug="],
  refusedFlags: { "--lsp": READS_ONCE, "--type-check": NO_TYPES },
  refusedSetting: {
    package: "oxlint-tsgolint",
    printFlag: "--print-config",
    pattern: /(?<=")typeCheck(?=": true)/,
    reason: NO_TYPES,
  },
  caveat: {
    flag: "--type-aware",
    setting: /"typeAware": true/,
    text: "oxlint's type-aware rules do not see a type that comes through a #, and may miss a fault there. ESLint's do.",
  },
  linter: {
    unit: "byte",
    jsonFlags: ["--format=json"],
    readReports: (json) =>
      (JSON.parse(json).diagnostics as OxlintDiagnostic[]).flatMap(({ filename, message, code, labels }) => {
        if (filename === undefined) return [];
        const { line = 1, column = 1, length = 0 } = labels[0]?.span ?? {};
        const [, plugin, rule] = /^(?:eslint-plugin-)?(.+?)(?:-eslint)?\(([a-z].*)\)$/.exec(code ?? "") ?? [];
        return {
          path: filename,
          rule: rule && `${plugin}/${rule}`,
          isSyntaxError: !rule && !/^Unused .* directive/.test(message),
          start: { line, column },
          end: { line, column: column + length },
        };
      }),
    comments: {
      start: (rule) => `oxlint-disable ${rule} -- autoviv`,
      end: (rule) => `oxlint-enable ${rule} -- autoviv`,
    },
  },
};

const OXFMT_CHECK = ["--check", "--list-different"];

const oxfmt: NativeTool = {
  jobsOf: (args) =>
    findFlag(args, [...ABOUT_ITSELF, "--init", "--migrate="])
      ? undefined
      : { format: args, writes: !findFlag(args, OXFMT_CHECK) },
  writeFlags: ["--write"],
  reportFlags: OXFMT_CHECK,
  refusedFlags: { "--lsp": READS_ONCE },
  stdinFlag: "--stdin-filepath=",
};

interface BiomeDiagnostic {
  readonly category?: string;
  readonly location?: { readonly path?: string; readonly start?: Position; readonly end?: Position };
}

const BIOME_WRITE = ["--write", "--fix", "--unsafe"];

function biomeJobs(args: Arguments): Jobs | undefined {
  if (findFlag(args, ABOUT_ITSELF)) return undefined;
  const [command, ...rest] = args;
  const writes = command !== "ci" && !!findFlag(args, ["--write", "--fix"]);
  if (command === "lint" || command === "format") return { [command]: args, writes };
  if (command !== "check" && command !== "ci") return undefined;
  const checkWithout = (parts: Arguments, flags: Arguments = []): Arguments => {
    const switches = parts.map((part) => `--${part}-enabled=`);
    const others = withoutFlags(rest, [...switches, ...flags, "--threads="]);
    return ["check", ...switches.map((flag) => `${flag}false`), ...others];
  };
  const format = checkWithout(["linter", "assist"], ["--only=", "--skip=", "--enforce-assist="]);
  return {
    lint: withFlags(
      checkWithout(["formatter"]),
      ["--no-errors-on-unmatched"].filter((flag) => !args.includes(flag)),
    ),
    format,
    writes,
  };
}

const biome: NativeTool = {
  jobsOf: biomeJobs,
  writeFlags: BIOME_WRITE,
  reportFlags: ["--reporter=", "--reporter-file=", "--max-diagnostics=", "--diagnostic-level=", "--colors="],
  refusedFlags: {
    "--watch": READS_ONCE,
    "--use-server": READS_ONCE,
    "--suppress": "it would also suppress what only a `#` seems to cause",
  },
  stdinFlag: "--stdin-file-path=",
  reportFileFlag: "--reporter-file=",
  colorFlag: "--colors=force",
  linter: {
    unit: "character",
    jsonFlags: ["--reporter=json", "--max-diagnostics=none", "--colors=off"],
    readReports: (json) =>
      (JSON.parse(json).diagnostics as BiomeDiagnostic[]).flatMap(({ category = "", location = {} }) => {
        const { path, start, end } = location;
        if (path !== undefined && typeof path !== "string") throw new Error("its JSON has an older shape");
        const rule = category === "plugin" ? "lint/plugin" : /^(?:lint|assist)\/.*/.exec(category)?.[0];
        return path && start && end ? { path, rule, isSyntaxError: category === "parse", start, end } : [];
      }),
    comments: {
      start: (rule) => `biome-ignore-start ${rule}: autoviv`,
      end: (rule) => `biome-ignore-end ${rule}: autoviv`,
    },
    countFixed: (output, count) =>
      output
        .replace("No fixes applied.", `Fixed ${count} ${count === 1 ? "file" : "files"}.`)
        .replace(
          /("changed": ?)0(,\s*"unchanged": ?)(\d+)/,
          (_, changed, unchanged, all) => changed + count + unchanged + (all - count),
        ),
  },
  both: {
    unformatted: "biome-ignore-all format: autoviv",
    allFlags: ["--max-diagnostics=none"],
    formatHeading: /^(.+) format ━/,
  },
};

export const NATIVE_TOOLS: Readonly<Record<string, NativeTool>> = { oxlint, oxfmt, biome };
