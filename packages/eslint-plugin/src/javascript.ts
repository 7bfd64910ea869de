// ESLint's own JavaScript language.
import { ESLint, type Linter, type SourceCode } from "eslint";
import type { Program, VisitorKeys } from "./tree.ts";

export interface File {
  readonly path: string;
  readonly body: string;
}

export interface Context {
  readonly languageOptions: Linter.LanguageOptions;
}

export interface Parsed {
  readonly ok: true;
  readonly ast: Program;
  readonly parserServices: object;
  readonly visitorKeys: VisitorKeys;
  readonly scopeManager?: SourceCode["scopeManager"];
}

export interface Failed {
  readonly ok: false;
  readonly errors: readonly { message: string; line: number; column: number }[];
}

export interface JavaScriptLanguage {
  normalizeLanguageOptions(options: Linter.LanguageOptions): Linter.LanguageOptions;
  parse(file: File, context: Context): Parsed | Failed;
  createSourceCode(file: File, parsed: Parsed, context: Context): SourceCode;
}

function findLanguage(): JavaScriptLanguage {
  const language = ESLint.defaultConfig?.[0]?.plugins?.["@"]?.languages?.["js"];
  if (language && !/^9\.(?:[12]?\d|3[0-8])\./.test(ESLint.version))
    return language as unknown as JavaScriptLanguage;
  throw new Error(`autoviv/eslint works with ESLint 9.39 and 10, and this project has ${ESLint.version}.`);
}

export const javascript: JavaScriptLanguage = findLanguage();
