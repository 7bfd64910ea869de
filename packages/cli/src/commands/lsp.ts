import { SetupError } from "@autoviv/checker";
import { serve } from "@autoviv/editor";
import type { Command } from "../command.ts";
import { printError } from "../terminal.ts";

export const command: Command = {
  operands: "",
  details:
    "An editor starts it. It stands in front of the language server of the project's own TypeScript 7.",
  options: {
    stdio: { description: "Talk over standard input and output, which is the only way" },
    clientProcessId: { value: "PID", description: "Ignored: some editors add it" },
  },
  async run() {
    const exitCode = await serve(process.stdin, process.stdout).catch((error: unknown) => {
      if (!(error instanceof SetupError)) throw error;
      printError(`autoviv: ${error.message}`);
      return 1;
    });
    // The client may keep its end of the input open.
    process.exit(exitCode);
  },
};
