import { writeSync } from "node:fs";
import Module from "node:module";
import { pathToFileURL } from "node:url";
import {
  isMainThread,
  MessageChannel,
  parentPort,
  receiveMessageOnPort,
  type MessagePort,
} from "node:worker_threads";
import { printable } from "@autoviv/compiler";
import { ownFile } from "@autoviv/project";
import { mapTestCoverage } from "./coverage.ts";
import { ImportHooks } from "./import-hooks.ts";
import { Loader, type Report } from "./loader.ts";
import { hookRequire } from "./require-hooks.ts";

const REGISTERED = Symbol.for("autoviv.registered");
/** For each major version, the first release in which `registerHooks` leaves imported CommonJS intact. */
const FIRST_SOUND_HOOKS: Readonly<Record<string, string>> = { 22: "22.22.3", 24: "24.11.1", 25: "25.1.0" };

function hasSoundSyncHooks(version: string): boolean {
  const major = parseInt(version);
  const first = FIRST_SOUND_HOOKS[major];
  const order = (release: string): number =>
    release.split(".").reduce((sum, part) => sum * 1000 + parseInt(part), 0);
  return major > 25 || (first !== undefined && order(version) >= order(first));
}

const builtinsFrom = ({ AUTOVIV_BUILTINS }: NodeJS.ProcessEnv): boolean | undefined =>
  AUTOVIV_BUILTINS ? !["0", "false"].includes(AUTOVIV_BUILTINS) : undefined;

/** Both threads may compile a file, and each thing is said once. */
const reported = new Set<string>();
const isNew = (text: string): boolean => reported.size < reported.add(text).size;

function report({ warnings, dependencies }: Report): void {
  for (const warning of warnings.filter(isNew)) process.stderr.write(`${warning}\n`);
  const files = dependencies.filter(isNew);
  if (files.length > 0) process.send?.({ "watch:require": files });
}

/** A port for reports from the thread of the hooks. It does not keep the program alive. */
function reportPort(): MessagePort {
  const { port1, port2 } = new MessageChannel();
  port1.on("message", report).unref();
  process.on("exit", () => {
    for (let left; (left = receiveMessageOnPort(port1));) report(left.message);
  });
  return port2;
}

/** A mistake that nothing catches ends the program with its code frame, and not with the loader's stack. */
function reportUncaughtMistakes(): void {
  process.on("uncaughtExceptionMonitor", (error: Partial<Error & { frame: string }> | undefined) => {
    const isMistake =
      error?.name === "ConfigError"
        ? "configFile" in error
        : error?.name === "CompileError" && "frame" in error;
    const isHandled =
      process.listenerCount("uncaughtException") > 0 || process.hasUncaughtExceptionCaptureCallback();
    if (!isMistake || isHandled) return;
    writeSync(process.stderr.fd, `${printable(error!.message!)}\n`);
    process.exit(1);
  });
}

/** Makes `import` and `require` in this thread compile the program's files. */
export function register(): void {
  if (REGISTERED in process) return;
  Object.defineProperty(process, REGISTERED, { value: true });

  const builtins = builtinsFrom(process.env);
  const loader = new Loader(builtins, report);
  const inThisThread = hasSoundSyncHooks(process.versions.node);
  if (inThisThread) {
    const hooks = new ImportHooks(loader);
    const { registerHooks } = Module as unknown as { registerHooks(hooks: object): void };
    registerHooks({ resolve: hooks.resolve.bind(hooks), load: hooks.load.bind(hooks) });
  } else if (isMainThread || parentPort) {
    // A thread with no parent is that of the hooks, where `--require` runs too.
    const port = reportPort();
    Module.register(pathToFileURL(ownFile("register-hooks.mjs")), {
      data: { builtins, port },
      transferList: [port],
    });
  }
  hookRequire(loader, inThisThread);
  process.setSourceMapsEnabled(true);
  if (!isMainThread) return;
  reportUncaughtMistakes();
  mapTestCoverage();
}
