import { analyzeScripts, blankScripts } from "@autoviv/components";
import type { Linter } from "eslint";

type Parse = (text: string, options?: { filePath?: string }) => unknown;

/** The same parser, reading `#` as a space. Rules such as `import/named` call it themselves, on imported files. */
export function withBlanking(parser: Linter.Parser): Linter.Parser {
  const methods = parser as unknown as Partial<Record<string, Parse>>;
  const blanking = (name: string): [string, Parse] => [
    name,
    (text, options) => {
      const scripts = text.includes("#") ? analyzeScripts(text, { filename: options?.filePath }) : [];
      const parsed = scripts.filter(({ ast }) => ast);
      return methods[name]!(blankScripts(text, parsed), options);
    },
  ];
  return {
    ...parser,
    ...Object.fromEntries(["parse", "parseForESLint"].filter((name) => methods[name]).map(blanking)),
  };
}
