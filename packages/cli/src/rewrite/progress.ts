import { printableName } from "@autoviv/compiler";

const CLEAR_LINE = "\r\x1b[K";

const isInteractive = (): boolean => process.stderr.isTTY && process.env.TERM !== "dumb";

/** Shows `[3/120] src/a.js` on a terminal, in place of the last such line. */
export function showProgress(position: number, total: number, name: string): void {
  if (!isInteractive()) return;
  const line = printableName(`[${position}/${total}] ${name}`);
  // A line that wraps could not be cleared.
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
}

export function clearProgress(): void {
  if (isInteractive()) process.stderr.write(CLEAR_LINE);
}
