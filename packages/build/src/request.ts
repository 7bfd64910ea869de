// What `autoviv check` and `autoviv build` read of their arguments. TypeScript itself reads the rest.
import { statSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { SetupError } from "@autoviv/checker";

export interface Request {
  /** For tsc's own parser, without `--build` and `--builtins`. */
  readonly args: readonly string[];
  readonly buildsReferences: boolean;
  /** Whether `--builtins` was given. A project can also ask for it in its tsconfig.json. */
  readonly builtins: boolean;
}

/** Like tsc, this takes a flag with one dash or two, in any case. */
const isFlag = (argument: string, names: readonly string[]): boolean =>
  names.some(
    (name) => argument.startsWith("-") && argument.replace(/^--?/, "").toLowerCase() === name.toLowerCase(),
  );

export const hasFlag = ({ args }: Request, ...names: string[]): boolean =>
  args.some((each) => isFlag(each, names));

export const withoutFlags = (args: readonly string[], ...names: string[]): string[] =>
  args.filter((argument) => !isFlag(argument, names));

export function refuseFlags({ args }: Request, names: readonly string[], reason: string): void {
  const refused = args.find((argument) => isFlag(argument, names));
  if (refused) throw new SetupError(`${refused} ${reason}`);
}

/** These are about tsc itself, and not about the sources. */
const TSC_ONLY = [
  "all",
  "diagnostics",
  "extendedDiagnostics",
  "generateCpuProfile",
  "generateTrace",
  "init",
  "showConfig",
];

export function readRequest(args: readonly string[], emits: boolean): Request {
  const request = {
    args: [...withoutFlags(args, "b", "build", "builtins"), ...(emits ? [] : ["--noEmit"])],
    buildsReferences: args.some((argument) => isFlag(argument, ["b", "build"])),
    builtins: args.some((argument) => isFlag(argument, ["builtins"])),
  };
  refuseFlags(request, TSC_ONLY, "is not supported here. Run tsc itself for it.");
  return request;
}

const isDirectory = (path: string): boolean =>
  statSync(path, { throwIfNoEntry: false })?.isDirectory() === true;

/** Where to look for `typescript`: from the project that `-p` names, and then from here. */
export function searchFolders({ args }: Request): string[] {
  const flag = args.findIndex((argument) => isFlag(argument, ["p", "project"]));
  const project = resolve((flag !== -1 && args[flag + 1]) || ".");
  return [isDirectory(project) ? project : dirname(project), process.cwd()];
}

/** The tsconfig.json that a project's path means. */
export const configOf = (project: string): string =>
  resolve(project, isDirectory(project) ? "tsconfig.json" : "");

export function* foldersUp(folder: string): Generator<string> {
  yield folder;
  if (dirname(folder) !== folder) yield* foldersUp(dirname(folder));
}

const isFile = (path: string): boolean => statSync(path, { throwIfNoEntry: false })?.isFile() === true;

/** One of tsc's own complaints about where the project is. */
export interface Refusal {
  readonly code: number;
  readonly text: string;
}

/** The tsconfig.json to use, as tsc picks it, or nothing if files are named. */
export function findConfig(
  project: string | undefined,
  fileNames: readonly string[],
): string | Refusal | undefined {
  if (project === undefined) {
    if (fileNames.length > 0) return undefined;
    const found = [...foldersUp(process.cwd())]
      .map((folder) => resolve(folder, "tsconfig.json"))
      .find(isFile);
    return (
      found ?? {
        code: 5081,
        text: `Cannot find a tsconfig.json file at the current directory: ${process.cwd()}.`,
      }
    );
  }
  if (fileNames.length > 0) {
    return { code: 5042, text: "Option 'project' cannot be mixed with source files on a command line." };
  }
  if (isFile(configOf(project))) return configOf(project);
  return isDirectory(project)
    ? { code: 5057, text: `Cannot find a tsconfig.json file at the specified directory: '${project}'.` }
    : { code: 5058, text: `The specified path does not exist: '${project}'.` };
}

/** As tsc does, this goes on to do nothing and succeed, which is easily taken for a clean check. */
export function noteUnfollowedReferences(config: {
  readonly fileNames: readonly unknown[];
  readonly projectReferences?: readonly unknown[];
}): void {
  if (config.fileNames.length > 0 || !config.projectReferences?.length) return;
  console.error(
    'autoviv: nothing is checked, because this project has no files, only "references". Add --build to follow them.',
  );
}

export function isPretty({ pretty }: { readonly pretty?: unknown }): boolean {
  return typeof pretty === "boolean" ? pretty : process.stdout.isTTY === true && !process.env.NO_COLOR;
}

/** tsc's exit codes. */
export const Exit = { success: 0, outputsSkipped: 1, outputsGenerated: 2 } as const;
