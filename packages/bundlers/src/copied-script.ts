// A script that a host ships as it is, as an asset. Most are someone else's, minified, and large.
import { Script } from "node:vm";
import { decodeSource, mayUseSugar } from "@autoviv/compiler";
import type { Compiled, ModuleCompiler } from "./compile-module.ts";

/** What keeps the usual module from being a function's body. It holds no quote and no `#`. */
const MODULE_SYNTAX =
  /\b(?<![.$])(?:import\.(?=meta)|(?:import|export)\b[\w$\s,*{}]*?\bfrom\s*(?=["'])|export\s*\{[\w$\s,]*\}|export\s+(?:default\b)?)/g;

function isFunctionBody(source: string): boolean {
  try {
    new Script(`async () => {${source}\n}`);
    return true;
  } catch {
    return false;
  }
}

/** A match may be in a comment, which must still end. */
const lineBreaksOf = (text: string): string => text.replace(/.+/g, " ");

/** True only of code with no `#` operator. The engine finds that out many times as fast as the compiler. */
export const isStandardJavaScript = (source: string): boolean =>
  isFunctionBody(source) || isFunctionBody(source.replace(MODULE_SYNTAX, lineBreaksOf));

export const textOf = (content: string | Uint8Array): string =>
  typeof content === "string" ? content : decodeSource(content).text;

/** Undefined for a file that stays as it is. Throws `CompileError`. */
export function compileCopy(source: string, file: string, compiler: ModuleCompiler): Compiled | undefined {
  // A .ts file may also be a video.
  if (source.includes("\0") || !mayUseSugar(source, compiler) || !compiler.accepts(file)) return undefined;
  const mayUseMacros = compiler.builtins || source.includes("autoviv");
  return !mayUseMacros && isStandardJavaScript(source) ? undefined : compiler.compile(source, { file });
}
