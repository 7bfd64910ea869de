import type { Command } from "./command.ts";

export interface CommandEntry {
  readonly summary: string;
  /** A command loads only when it is used, with the optional peers that it needs. */
  readonly load: () => Promise<{ command: Command }>;
}

export const COMMANDS: Readonly<Record<string, CommandEntry>> = {
  init: { summary: "Set up the tools of a project to read #", load: () => import("./commands/init.ts") },
  run: { summary: "Run a JavaScript or TypeScript file", load: () => import("./commands/run.ts") },
  compile: {
    summary: "Print a file with # and the macros compiled",
    load: () => import("./commands/compile.ts"),
  },
  check: { summary: "Type-check a TypeScript project", load: () => import("./commands/check.ts") },
  build: {
    summary: "Type-check and compile a TypeScript project",
    load: () => import("./commands/build.ts"),
  },
  lsp: { summary: "Serve an editor, on TypeScript 7", load: () => import("./commands/lsp.ts") },
  exec: {
    summary: "Run a checker, linter or formatter that takes no plugin",
    load: () => import("./commands/exec.ts"),
  },
  adopt: {
    summary: "Rewrite hand-written create-if-missing code with #",
    load: () => import("./commands/adopt.ts"),
  },
  eject: { summary: "Rewrite # and the macros as plain code", load: () => import("./commands/eject.ts") },
};
