import type { Command } from "../command.ts";
import { typeScriptCommand } from "./check.ts";

export const command: Command = typeScriptCommand(true);
