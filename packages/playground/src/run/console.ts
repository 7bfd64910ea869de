import { formatCount, MAX_OUTPUT_CHARACTERS, MAX_OUTPUT_LINES } from "../limits.ts";
import type { Level, RunEvent } from "./events.ts";
import { inspect } from "./inspect.ts";

const LEVELS: Record<string, Level> = {
  log: "log",
  info: "log",
  debug: "log",
  dir: "log",
  table: "log",
  warn: "warn",
  error: "error",
};

const LIMIT_REACHED = `Stopped at the output limit of ${formatCount(MAX_OUTPUT_LINES)} lines or ${formatCount(MAX_OUTPUT_CHARACTERS)} characters.`;

/** Sends what `console` is given, as text, up to the output limit. */
export function captureConsole(send: (event: RunEvent) => void): void {
  let linesLeft = MAX_OUTPUT_LINES;
  let charactersLeft = MAX_OUTPUT_CHARACTERS;
  let isFull = false;

  function print(level: Level, values: unknown[]): void {
    if (isFull) return;
    const whole = values.map((value) => (typeof value === "string" ? value : inspect(value))).join(" ");
    const lines = whole.slice(0, charactersLeft).split("\n", linesLeft);
    const text = lines.join("\n");
    isFull = lines.length === 0 || text.length < whole.length;
    linesLeft -= lines.length;
    charactersLeft -= text.length;
    if (text || !isFull) send({ type: "output", level, text });
    if (isFull) send({ type: "stopped", text: LIMIT_REACHED });
  }

  for (const [method, level] of Object.entries(LEVELS))
    Object.assign(console, { [method]: (...values: unknown[]) => print(level, values) });
}
