import { existsSync } from "node:fs";
import Module, { createRequire, syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import threads from "node:worker_threads";
import { findSource, hasSourceExtension } from "@autoviv/node";
import type { Command } from "../command.ts";
import { UsageError, UserError } from "../user-error.ts";

const OPTIONS = {
  builtins: { description: "Treat append, insert and merge as macros with no import" },
} as const;

function findEntry(file: string): string {
  const path = resolve(file);
  const entry = findSource(path);
  if (entry && !hasSourceExtension(entry))
    throw new UserError(`${file}: not a JavaScript or TypeScript file`);
  if (entry) return entry;
  if (!existsSync(path)) throw new UserError(`${file}: no such file or directory`);
  try {
    return createRequire(import.meta.url).resolve(path);
  } catch {
    throw new UserError(`${file}: has no entry point: name a file to run`);
  }
}

/** `fork` passes on `process.execArgv`, but a worker inherits only the flags that Node was really started with. */
function passOn(register: string): void {
  const flags = ["--import", pathToFileURL(register).href];
  process.execArgv.push(...flags);
  threads.Worker = class Worker extends threads.Worker {
    constructor(file: string | URL, options?: threads.WorkerOptions) {
      // Node skips `--import` for a script that is given as text.
      const execArgv = options?.execArgv ?? (options?.eval ? ["--require", register] : flags);
      super(file, { ...options, execArgv });
    }
  };
  syncBuiltinESMExports();
}

export const command: Command<typeof OPTIONS> = {
  operands: "FILE [ARGUMENTS...]",
  details: "Everything after FILE goes to the program. Types are removed, not checked.",
  options: OPTIONS,
  stopsAtOperand: true,

  // The program takes over this process, so that signals, standard streams and the exit code are its own.
  run([file, ...args], { builtins }) {
    if (file === undefined) throw new UsageError("name a file to run");
    const entry = findEntry(file);
    if (builtins) process.env.AUTOVIV_BUILTINS = "1";

    const require = createRequire(import.meta.url);
    require("autoviv/register");
    passOn(require.resolve("autoviv/register"));
    process.stdout.removeAllListeners("error");
    process.argv.splice(1, Infinity, entry, ...args);
    // On a fresh stack, where what it throws is uncaught and not a failure of this command.
    setImmediate(Module.runMain, entry);
  },
};
