// The lines that `tsc --watch` puts around a run. Editors' problem matchers read them.
import { EOL } from "node:os";
import { isPretty } from "../../request.ts";
import type { ParsedCommandLine } from "../api.ts";

type Options = ParsedCommandLine["options"];

const CLEAR_SCREEN = "\x1b[2J\x1b[3J\x1b[H";

function printStatus(message: string, options: Options): void {
  const now = new Date();
  const parts = [now.getHours() % 12 || 12, now.getMinutes(), now.getSeconds()];
  const time = `${parts.map((part) => String(part).padStart(2, "0")).join(":")} ${now.getHours() < 12 ? "AM" : "PM"}`;
  process.stdout.write(
    `${isPretty(options) ? `[\x1b[90m${time}\x1b[0m]` : `${time} -`} ${message}${EOL}${EOL}`,
  );
}

export function printStart(isFirst: boolean, options: Options): void {
  if (!options.preserveWatchOutput) process.stdout.write(CLEAR_SCREEN);
  printStatus(
    isFirst
      ? "Starting compilation in watch mode..."
      : "File change detected. Starting incremental compilation...",
    options,
  );
}

export function printEnd(errors: number, options: Options): void {
  printStatus(`Found ${errors} error${errors === 1 ? "" : "s"}. Watching for file changes.`, options);
}
