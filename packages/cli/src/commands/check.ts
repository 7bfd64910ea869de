import { runTypeScript } from "@autoviv/build";
import { SetupError } from "@autoviv/checker";
import type { Command } from "../command.ts";
import { UserError } from "../user-error.ts";

/** A command that stands in for `tsc`. */
export function typeScriptCommand(emits: boolean): Command {
  return {
    operands: "[FILES...]",
    details: `It uses the project's own TypeScript, takes the options of tsc, and exits as tsc${emits ? "" : " --noEmit"} does.`,
    options: {
      project: { short: "p", value: "PATH", description: "The tsconfig.json to use, or its folder" },
      build: { short: "b", description: "Do the referenced projects too" },
      watch: { short: "w", description: "Run again when a file changes" },
      builtins: { description: "Treat an unbound append, insert or merge as the macro" },
    },
    forwardsArguments: true,
    run: (args) =>
      runTypeScript(args, { emits }).catch((error: unknown) => {
        throw error instanceof SetupError ? new UserError(error.message) : error;
      }),
  };
}

export const command: Command = typeScriptCommand(false);
