import { readFileSync } from "node:fs";
import { CompileError, decodeSource } from "@autoviv/compiler";
import type { RollupError } from "rollup";
import type { Compiled, ModuleCompiler } from "../compile-module.ts";
import { MODULE_ID, parseModuleId } from "../module-id.ts";

/** What a UTF-16 byte-order mark becomes when it is read as UTF-8. */
const MISREAD_MARK = "\uFFFD\uFFFD";

/** A little wider than the compiler's own test, to do without the lookarounds that Rust's fast matcher lacks. */
const SUGAR = /#(?:[^A-Za-z0-9_$"']|$)|autoviv/;

export interface Context {
  readonly meta: object;
  error(error: Pick<RollupError, "message">): never;
}

/** What Rollup, Rolldown and Vite have in common. */
interface TransformHook {
  order: "pre";
  filter: { id: RegExp; code: RegExp };
  handler(
    this: Context,
    code: string,
    id: string,
    meta?: { moduleType?: string; ssr?: boolean },
  ): Compiled | null;
}

/** These hosts count columns from 0. */
function describe({ reason, code, file, line, column, frame }: CompileError): RollupError {
  return { message: `${reason} [${code}]`, code, id: file, loc: { file, line, column: column - 1 }, frame };
}

/** A compile error as Vite and Rolldown show it, with no stack trace. */
export const toViteError = (error: CompileError): Error =>
  Object.assign(new Error(), describe(error), { stack: "" });

/** Calls `compile` for a hook, and tells the host of a mistake. */
export function reporting(context: Context, compile: () => Compiled | undefined): Compiled | undefined {
  try {
    return compile();
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    // Rollup puts the position in the message only when it makes the Error itself.
    const isRollup = !("viteVersion" in context.meta || "rolldownVersion" in context.meta);
    return context.error(isRollup ? describe(error) : toViteError(error));
  }
}

/** Runs ahead of other plugins, wherever it is listed. */
export function transformHook(compiler: ModuleCompiler): TransformHook {
  return {
    order: "pre",
    // Rolldown applies this without calling into JavaScript.
    filter: {
      id: MODULE_ID,
      code: compiler.builtins ? new RegExp(`${SUGAR.source}|append|insert|merge`) : SUGAR,
    },
    handler(code, id, meta) {
      const module = parseModuleId(id, meta?.moduleType);
      if (!module) return null;
      const source = code.startsWith(MISREAD_MARK) ? decodeSource(readFileSync(module.file)).text : code;
      return reporting(this, () => compiler.compile(source, module)) ?? null;
    },
  };
}
