import { HELP_OPTION } from "./command-line.ts";
import { COMMANDS } from "./command-table.ts";
import type { Command, Options } from "./command.ts";

function table(title: string, rows: (readonly [term: string, meaning: string])[]): string {
  const width = Math.max(...rows.map(([term]) => term.length));
  return [`${title}:`, ...rows.map(([term, meaning]) => `  ${term.padEnd(width)}  ${meaning}`)].join("\n");
}

function optionTable(options: Options): string {
  const rows = Object.entries({ ...options, ...HELP_OPTION }).map(([name, { short, value, description }]) => {
    return [`${short ? `-${short},` : "   "} --${name}${value ? ` ${value}` : ""}`, description] as const;
  });
  return table("Options", rows);
}

export function generalHelp(options: Options): string {
  const commands = Object.entries(COMMANDS).map(([name, { summary }]) => [name, summary] as const);
  return [
    "Usage: autoviv COMMAND [OPTIONS]",
    table("Commands", commands),
    optionTable(options),
    "Run `autoviv COMMAND --help` for the options of a command.",
  ].join("\n\n");
}

export function commandHelp(name: string, summary: string, command: Command): string {
  const usage = `Usage: autoviv ${name} [OPTIONS] ${command.operands}`.trimEnd();
  return [usage, `${summary}.`, command.details, optionTable(command.options)].filter(Boolean).join("\n\n");
}
