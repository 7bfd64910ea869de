import { readFile } from "node:fs/promises";
import { buffer } from "node:stream/consumers";
import { decodeSource, transform } from "@autoviv/compiler";
import type { Command } from "../command.ts";
import { UsageError, UserError, systemReason } from "../user-error.ts";

const OPTIONS = {
  filename: { value: "NAME", description: "The name whose extension picks the syntax, as in input.tsx" },
  builtins: { description: "Treat append, insert and merge as macros with no import" },
} as const;

async function read(file: string | undefined): Promise<Uint8Array> {
  if (file === undefined && process.stdin.isTTY)
    throw new UsageError("name a file, or pipe one to standard input");
  if (file === undefined || file === "-") return buffer(process.stdin);
  return readFile(file).catch((error: unknown) => {
    throw new UserError(`${file}: ${systemReason(error)}`);
  });
}

export const command: Command<typeof OPTIONS> = {
  operands: "[FILE]",
  details: "With no FILE, or with -, reads standard input. Types and JSX stay in the output.",
  options: OPTIONS,

  async run([file, extra], { filename = file === "-" ? undefined : file, builtins }) {
    if (extra !== undefined) throw new UsageError(`compile takes one file, but ${extra} is a second`);
    const { text } = decodeSource(await read(file));
    process.stdout.write(transform(text, { filename, builtins }).code);
  },
};
