import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { checkEncoding, detachedOperator } from "@autoviv/transpile";
import {
  analyze,
  createPlan,
  decodeSource,
  isStackOverflow,
  locate,
  parseSource,
  printPlan,
} from "@autoviv/compiler";
import { BUILTINS_OPTION, builtinsReader } from "../builtins.ts";
import type { Command } from "../command.ts";
import { printCode, printError } from "../terminal.ts";
import { UsageError, UserError, systemReason } from "../user-error.ts";

const OPTIONS = {
  filename: { value: "NAME", description: "The name whose extension picks the syntax, as in input.tsx" },
  builtins: BUILTINS_OPTION as typeof BUILTINS_OPTION,
} as const;

async function read(file: string | undefined): Promise<Uint8Array> {
  if (file === undefined && process.stdin.isTTY)
    throw new UsageError("name a file, or pipe one to standard input");
  if (file === undefined || file === "-") return buffer(process.stdin);
  return readFile(file).catch((error: unknown) => {
    throw new UserError(`${file}: ${systemReason(error)}`);
  });
}

/** The compiler leaves a file that it cannot parse to its host. Here there is none to say what is wrong. */
function explainUntouched(source: string, filename: string): void {
  try {
    const [fault] = parseSource(source, { filename }).faults;
    if (!fault) return;
    const mistake = detachedOperator(source, filename, fault.offset);
    if (mistake) throw mistake;
    const { line, column } = locate(source, fault.offset);
    printError(`${filename}:${line}:${column}: warning: ${fault.message}. The file is left as it is.`);
  } catch (error) {
    if (!isStackOverflow(error)) throw error;
  }
}

export const command: Command<typeof OPTIONS> = {
  operands: "[FILE]",
  details: "With no FILE, or with -, reads standard input. Types and JSX stay in the output.",
  options: OPTIONS,

  async run([file, extra], { filename = file && file !== "-" ? file : "<input>", builtins }) {
    if (extra !== undefined) throw new UsageError(`compile takes one file, but ${extra} is a second`);
    const bytes = await read(file);
    checkEncoding(bytes, filename);
    const { text } = decodeSource(bytes);
    // The whole file is parsed: no host comes after this to find a mistake in a skipped body.
    const analysis = analyze(text, { filename, builtins: builtinsReader(builtins)(filename) });
    const code = analysis ? printPlan(analysis, createPlan(analysis)).code : text;
    if (!analysis) explainUntouched(text, filename);
    for (const { message } of analysis?.warnings ?? []) console.error(message);
    printCode(code);
  },
};
