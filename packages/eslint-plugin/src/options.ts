import type { Options } from "@autoviv/compiler";
import type { Linter } from "eslint";

/** The compiler's options for a file, from ESLint's. */
export function compilerOptionsOf(
  filename: string,
  { sourceType, parserOptions }: Linter.LanguageOptions,
): Options {
  const settings = parserOptions?.["autoviv"] as { builtins?: boolean } | undefined;
  // "module" is only ESLint's default, so it says less than the extension does.
  const isScript = sourceType === "script" || sourceType === "commonjs";
  return { filename, builtins: settings?.builtins === true, ...(isScript && { sourceType: "script" }) };
}
