import { once } from "node:events";
import { existsSync } from "node:fs";
import Module, { createRequire, syncBuiltinESMExports } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import threads from "node:worker_threads";
import { findEntry, hasSourceExtension, register } from "@autoviv/node";
import type { Command } from "../command.ts";
import { UsageError, UserError } from "../user-error.ts";

const OPTIONS = {
  builtins: { description: "Treat append, insert and merge as macros with no import" },
  watch: { description: "Run it again whenever a file that it loads changes" },
} as const;

function entryOf(file: string): string {
  const path = resolve(file);
  const entry = findEntry(path);
  if (entry && hasSourceExtension(entry)) return entry;
  if (entry) throw new UserError(`${file}: not a JavaScript or TypeScript file`);
  const reason = existsSync(path) ? "has no entry point: name a file to run" : "no such file or directory";
  throw new UserError(`${file}: ${reason}`);
}

/** Node does the watching, in a process of its own, which gets this one's signals. */
async function watch(args: string[]): Promise<number> {
  const { spawn } = await import("node:child_process");
  const child = spawn(process.execPath, [...process.execArgv, "--watch", ...args], { stdio: "inherit" });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const)
    process.on(signal, () => child.kill(signal === "SIGINT" ? signal : "SIGTERM"));
  const [code] = await once(child, "exit");
  return code ?? 1;
}

const importFlags = (loader: string): string[] => ["--import", pathToFileURL(loader).href];

/** `fork` passes on `process.execArgv`, but a worker inherits only the flags that Node was really started with. */
function passOn(loader: string): void {
  const flags = importFlags(loader);
  process.execArgv.push(...flags);
  threads.Worker = class Worker extends threads.Worker {
    constructor(file: string | URL, options?: threads.WorkerOptions) {
      // Node skips `--import` for a script that is given as text.
      const execArgv = options?.execArgv ?? (options?.eval ? ["--require", loader] : flags);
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
  run([file, ...args], { builtins, watch: isWatched }) {
    if (file === undefined) throw new UsageError("name a file to run");
    const entry = entryOf(file);
    if (builtins) process.env.AUTOVIV_BUILTINS = "1";

    const loader = createRequire(import.meta.url).resolve("autoviv/register");
    if (isWatched) return watch([...importFlags(loader), entry, ...args]);

    register();
    passOn(loader);
    process.stdout.removeAllListeners("error");
    process.argv.splice(1, Infinity, entry, ...args);
    // On a fresh stack, where what it throws is uncaught and not a failure of this command.
    setImmediate(Module.runMain, entry);
  },
};
