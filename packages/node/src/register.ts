import { writeSync } from "node:fs";
import Module from "node:module";
import { pathToFileURL } from "node:url";
import { isMainThread } from "node:worker_threads";
import { printable } from "@autoviv/compiler";
import { ownFile } from "./files.ts";
import { ImportHooks } from "./import-hooks.ts";
import { Loader, type LoaderOptions } from "./loader.ts";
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

function optionsFrom({ AUTOVIV_BUILTINS }: NodeJS.ProcessEnv): LoaderOptions {
  return { builtins: AUTOVIV_BUILTINS ? !["0", "false"].includes(AUTOVIV_BUILTINS) : undefined };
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

  const options = optionsFrom(process.env);
  const loader = new Loader(options);
  const inThisThread = hasSoundSyncHooks(process.versions.node);
  if (inThisThread) {
    const hooks = new ImportHooks(loader);
    const { registerHooks } = Module as unknown as { registerHooks(hooks: object): void };
    registerHooks({ resolve: hooks.resolve.bind(hooks), load: hooks.load.bind(hooks) });
  } else {
    Module.register(pathToFileURL(ownFile("register-hooks.mjs")), { data: options });
  }
  hookRequire(loader, inThisThread);
  process.setSourceMapsEnabled(true);
  if (isMainThread) reportUncaughtMistakes();
}
