import { readFileSync } from "node:fs";
import { CompileError, decodeSource, type CompileWarning, type SourceMap } from "@autoviv/compiler";
import type { RollupError } from "rollup";
import type { Compiled, ModuleCompiler } from "../compile-module.ts";
import { MODULE_ID, parseModuleId } from "../module-id.ts";
import { tooOld } from "./too-old.ts";

/** What a UTF-16 byte-order mark becomes when it is read as UTF-8. */
const MISREAD_MARK = "\uFFFD\uFFFD";

/** A little wider than the compiler's own test, to do without the lookarounds that Rust's fast matcher lacks. */
const SUGAR = /(?:[^ \t\n/]|[^/]\/)#(?:[^A-Za-z0-9_$"']|$)|autoviv/;

export interface Context {
  readonly meta: object;
  readonly environment?: { readonly mode: string; readonly config?: object };
  error(error: Pick<RollupError, "message">): never;
  warn(warning: Pick<RollupError, "message">): void;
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
  ): { code: string; map: SourceMap | null } | null;
}

type Describe = (report: CompileError | CompileWarning) => RollupError;

/** These hosts count columns from 0. */
const atItsPlace: Describe = ({ reason, code, file, line, column, frame }) => ({
  message: `${reason} [${code}]`,
  code,
  id: file,
  loc: { file, line, column: column - 1 },
  frame,
});

export const inMessage: Describe = ({ message }) => ({ message });

const withoutStack = (description: RollupError): Error =>
  Object.assign(new Error(), description, { stack: "" });

/** A compile error as Vite and Rolldown show it, with no stack trace. */
export const toViteError = (error: CompileError): Error => withoutStack(atItsPlace(error));

/** Calls `compile` for a hook, and tells the host of its mistake or its warnings. */
export function reporting(
  context: Context,
  compile: () => Compiled | undefined,
  describe: Describe = atItsPlace,
): Compiled | undefined {
  let compiled;
  try {
    compiled = compile();
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
    // Rollup puts the position in the message only when it makes the Error itself.
    const isRollup = !("viteVersion" in context.meta || "rolldownVersion" in context.meta);
    return context.error(isRollup ? describe(error) : withoutStack(describe(error)));
  }
  // Of a warning, Vite 8 prints only the message in a build.
  const dropsPlace = "rolldownVersion" in context.meta && context.environment?.mode === "build";
  for (const warning of compiled?.warnings ?? []) context.warn((dropsPlace ? inMessage : describe)(warning));
  return compiled;
}

/** The `options` hook. Older versions of Rollup take no hook that has an `order`. */
export function checkRollupVersion(this: { meta: { rollupVersion: string } }): undefined {
  const { rollupVersion } = this.meta;
  if (rollupVersion.localeCompare("2.78", "en", { numeric: true }) < 0)
    throw tooOld("rollup", "Rollup 2.78", rollupVersion);
}

/** Runs ahead of other plugins, wherever it is listed. Rollup cannot say in time whether it wants a source map. */
export function transformHook(
  compiler: ModuleCompiler,
  wantsMap: (context: Context) => boolean = () => true,
): TransformHook {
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
      const compiled = reporting(this, () => compiler.compile(source, module));
      return compiled ? { code: compiled.code, map: wantsMap(this) ? compiled.map() : null } : null;
    },
  };
}
