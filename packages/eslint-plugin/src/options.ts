import type { Options } from "@autoviv/compiler";
import type { Linter } from "eslint";

export function usesBuiltins(parserOptions: Linter.ParserOptions | undefined): boolean {
  return (parserOptions?.["autoviv"] as { builtins?: boolean } | undefined)?.builtins === true;
}

/** The compiler's options for a file, from ESLint's. */
export function compilerOptionsOf(
  filename: string,
  { sourceType, parserOptions }: Linter.LanguageOptions,
): Options {
  // "module" is only ESLint's default, so it says less than the extension does.
  const isScript = sourceType === "script" || sourceType === "commonjs";
  return { filename, builtins: usesBuiltins(parserOptions), ...(isScript && { sourceType: "script" }) };
}
