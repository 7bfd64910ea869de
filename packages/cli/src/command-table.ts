import type { Command } from "./command.ts";

export interface CommandEntry {
  readonly summary: string;
  /** A command loads only when it is used, with the optional peers that it needs. */
  readonly load: () => Promise<{ command: Command }>;
}

export const COMMANDS: Readonly<Record<string, CommandEntry>> = {
  // NAME: { summary: "Do something", load: () => import("./commands/NAME.ts") },
};
