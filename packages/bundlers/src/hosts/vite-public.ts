// Vite promises to ship public/ as it is, so `#` in a script there is refused.
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join, sep } from "node:path";
import { unescape } from "node:querystring";
import { CompileError, findCandidates } from "@autoviv/compiler";
import type { Connect, ResolvedConfig } from "vite";
import type { ModuleCompiler } from "../compile-module.ts";
import { isStandardJavaScript, textOf } from "../copied-script.ts";
import { steps } from "../libraries.ts";
import { toViteError } from "./rollup.ts";

const RUNNABLE_FILE = /\.[cm]?js$/;
const REASON =
  "Vite ships the files in its public folder as they are, so `#` would reach the browser. Move this file among " +
  "your sources and import it with `?url`, or name it in autoviv's `exclude` if it is never run.";

function checkFile(file: string, { accepts }: ModuleCompiler): void {
  if (!RUNNABLE_FILE.test(file) || !existsSync(file) || !statSync(file).isFile() || !accepts(file)) return;
  const source = textOf(readFileSync(file));
  if (findCandidates(source).length === 0 || isStandardJavaScript(source)) return;
  const start = steps().firstOperator(source, file);
  if (start === undefined) return;
  throw toViteError(
    new CompileError({ code: "syntax", reason: REASON, start, end: start + 1 }, source, file),
  );
}

export function checkPublicFolder(folder: string, compiler: ModuleCompiler): void {
  if (!existsSync(folder)) return;
  for (const name of readdirSync(folder, { recursive: true, encoding: "utf8" }))
    checkFile(join(folder, name), compiler);
}

/** The dev server checks a file when it is asked for. */
export function checkPublicRequests(
  { base, publicDir }: ResolvedConfig,
  compiler: ModuleCompiler,
): Connect.NextHandleFunction {
  const folder = join(publicDir, sep);
  return ({ url = "" }, _, next) => {
    const [path = ""] = url.split("?");
    const file = join(folder, unescape(path.slice(path.startsWith(base) ? base.length : 0)));
    if (file.startsWith(folder)) checkFile(file, compiler);
    next();
  };
}
