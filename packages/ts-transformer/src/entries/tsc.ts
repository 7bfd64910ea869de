import type TS from "typescript";
import { assertClassic, checkSettings } from "@autoviv/checker";
import { toSugarProgram } from "../program/program.ts";

interface PluginConfig {
  /** Treats an unbound `append`, `insert` or `merge` as the macro. */
  readonly builtins?: boolean;
}

/** The program transformer for ts-patch. Its signature names no type of TypeScript's, because 7 has none of them. */
export default function autoviv<Program>(
  program: Program,
  host: unknown,
  config: PluginConfig,
  extras: { readonly ts: unknown },
): Program {
  // Without `transformProgram`, ts-patch passes other arguments.
  if (!extras?.ts)
    throw new TypeError('autoviv/tsc needs "transformProgram": true in its entry of tsconfig.json.');
  const ts = extras.ts as typeof TS;
  assertClassic(ts.version, "autoviv/tsc");
  return toSugarProgram(
    ts,
    program as TS.Program,
    host as TS.CompilerHost | undefined,
    checkSettings(config),
  ) as Program;
}
