import { runTool, TOOL_NAMES, ToolError } from "@autoviv/exec";
import type { Command } from "../command.ts";
import { UsageError, UserError } from "../user-error.ts";

export const command: Command = {
  operands: "TOOL [ARGUMENTS...]",
  details: `It runs the project's own copy, with its own config, output and exit code. Everything after TOOL goes to the tool.\nTools: ${TOOL_NAMES.join(", ")}.`,
  options: {},
  stopsAtOperand: true,
  run([name, ...args]) {
    if (name === undefined) throw new UsageError(`name a tool to run: ${TOOL_NAMES.join(", ")}`);
    return runTool(name, args).catch((error: unknown) => {
      throw error instanceof ToolError ? new UserError(error.message) : error;
    });
  },
};
