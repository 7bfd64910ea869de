import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { Declarations, findTsconfig, readCompilerOptions } from "@autoviv/build";
import { findTypeScript, hasTransformEntry, isNative, isSourceName } from "@autoviv/checker";
import type { InputOptions } from "./hooks.ts";

/** After `ts-patch install`, every tool that loads TypeScript goes through `autoviv/tsc`. */
function isPatched(folder: string): boolean {
  const { version, require } = findTypeScript([folder, process.cwd()]);
  const { plugins } = readCompilerOptions(findTsconfig({ folder }));
  return !isNative(version) && hasTransformEntry(plugins) && "originalCreateProgram" in require("typescript");
}

async function hasSugar(folder: string, file: string | undefined, builtins: boolean): Promise<boolean> {
  const declarations = await Declarations.open({ folder, builtins });
  try {
    return declarations.hasSugar(file);
  } finally {
    declarations.close();
  }
}

/** Fails the build if `tool` would read a `#`. It may still bundle declarations that are already written. */
export async function refuseIfMisled(
  tool: string,
  { input = [], cwd = process.cwd() }: InputOptions,
  builtins: boolean,
): Promise<void> {
  const inputs = (typeof input === "string" ? [input] : Object.values(input)).map((each) =>
    resolve(cwd, each),
  );
  if (inputs.length > 0 && inputs.every((file) => /\.d\.[cm]?ts$/.test(file))) return;
  // An input may be a page or a virtual module.
  const file = inputs.find((each) => isSourceName(each) && existsSync(each));
  const folder = file ? dirname(file) : cwd;
  if (isPatched(folder) || !(await hasSugar(folder, file, builtins))) return;
  const message =
    `autoviv: ${tool} reads files from disk, where it cannot make sense of \`#\`, and would write wrong declarations. ` +
    "Write them with `autoviv build --declaration --emitDeclarationOnly` in its place, or build with tsdown.";
  throw Object.assign(new Error(message), { stack: message });
}
