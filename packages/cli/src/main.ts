import { createRequire } from "node:module";
import { parseCommandLine } from "./command-line.ts";
import { COMMANDS } from "./command-table.ts";
import { commandHelp, generalHelp } from "./help.ts";
import { printError } from "./terminal.ts";
import { describeUserError, UsageError } from "./user-error.ts";

const OPTIONS = { version: { short: "v", description: "Show the version" } };
const EXIT_FAILURE = 1;
const EXIT_USAGE = 2;

const readVersion = (): string => createRequire(import.meta.url)("autoviv/package.json").version;

async function dispatch(args: string[]): Promise<number | void> {
  const general = parseCommandLine(args, { options: OPTIONS, stopsAtOperand: true });
  const [name, ...rest] = general.operands;
  if (general.values.version) return console.log(readVersion());
  if (name === "help") return dispatch(["--help", ...rest]);
  if (name === undefined) {
    if (general.values.help) return console.log(generalHelp(OPTIONS));
    console.error(generalHelp(OPTIONS));
    return EXIT_USAGE;
  }

  const entry = Object.hasOwn(COMMANDS, name) ? COMMANDS[name] : undefined;
  if (!entry) {
    const hint = /\.[cm]?[jt]sx?$/.test(name) ? `. To run the file: autoviv run ${name}` : "";
    throw new UsageError(`unknown command ${name}${hint}`);
  }
  const { command } = await entry.load();
  const { operands, values } = parseCommandLine(rest, command);
  if (general.values.help || values.help) return console.log(commandHelp(name, entry.summary, command));
  return command.run(operands, values);
}

function report(error: unknown, [name = ""]: string[]): number {
  const message = describeUserError(error);
  if (message === undefined) throw error;
  printError(message);
  if (!(error instanceof UsageError)) return EXIT_FAILURE;
  console.error(`Run \`autoviv ${Object.hasOwn(COMMANDS, name) ? `${name} ` : ""}--help\` for usage.`);
  return EXIT_USAGE;
}

export async function main(args: string[]): Promise<void> {
  // A reader such as `head` may leave early. The command still finishes, so that no file is left half done.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") process.exit(report(error, args));
  });
  const exitCode = await dispatch(args).catch((error: unknown) => report(error, args));
  if (exitCode) process.exitCode = exitCode;
}
