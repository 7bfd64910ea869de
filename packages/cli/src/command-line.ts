import { parseArgs } from "node:util";
import type { Command, Option, Options, Values } from "./command.ts";
import { UsageError } from "./user-error.ts";

export const HELP_OPTION: Options = { help: { short: "h", description: "Show this help" } };

interface CommandLine {
  readonly operands: string[];
  readonly values: Values<Options>;
}

function tokenize(args: string[], options: Options): NonNullable<ReturnType<typeof parseArgs>["tokens"]> {
  const toConfig = ({ value, short }: Option) =>
    ({ type: value ? "string" : "boolean", ...(short && { short }) }) as const;
  const config = Object.entries(options).map(([name, option]) => [name, toConfig(option)]);
  // Not strict, because its messages suggest `--` for a misspelled option and it cannot stop at an operand.
  return parseArgs({ args, options: Object.fromEntries(config), strict: false, tokens: true }).tokens;
}

export function parseCommandLine(
  args: string[],
  {
    options,
    stopsAtOperand,
    forwardsArguments,
  }: Pick<Command, "options" | "stopsAtOperand" | "forwardsArguments">,
): CommandLine {
  if (forwardsArguments)
    return { operands: args, values: { help: args.includes("--help") || args.includes("-h") } };
  const known = { ...options, ...HELP_OPTION };
  const operands: string[] = [];
  const values: Record<string, unknown> = {};

  for (const token of tokenize(args, known)) {
    if (token.kind === "positional") {
      if (stopsAtOperand) return { operands: args.slice(token.index), values: values as Values<Options> };
      operands.push(token.value);
    }
    if (token.kind !== "option") continue;

    const { name, rawName, value, inlineValue } = token;
    const option = Object.hasOwn(known, name) ? known[name] : undefined;
    if (!option) throw new UsageError(`unknown option ${rawName}`);
    if (!option.value && value !== undefined) throw new UsageError(`${rawName} takes no value`);
    if (option.value && (!value || (!inlineValue && /^-./.test(value)))) {
      throw new UsageError(`${rawName} needs a value: ${rawName} ${option.value}`);
    }
    values[name] = option.multiple ? [values[name] ?? [], value].flat() : (value ?? true);
  }
  return { operands, values: values as Values<Options> };
}
