// ESLint's JavaScript language, with the operator. The user's own parser reads the text with each `#` blanked;
// rules then get the real text, so their columns, fixes and disable comments need no mapping.
import { type Analysis, analyze, CompileError } from "@autoviv/compiler";
import { ESLint, type Linter, type SourceCode } from "eslint";
import { withBlanking } from "./blanking-parser.ts";
import { compilerOptionsOf } from "./options.ts";
import { markWrites } from "./references.ts";
import { TypeInformation } from "./typed/services.ts";
import { addOperators, OPERATOR_KEYS, type Program, type VisitorKeys } from "./tree.ts";

interface File {
  readonly path: string;
  readonly body: string;
}

interface Context {
  readonly languageOptions: Linter.LanguageOptions;
}

interface Parsed {
  readonly ok: true;
  readonly ast: Program;
  readonly parserServices: object;
  readonly visitorKeys: VisitorKeys;
  readonly scopeManager?: SourceCode["scopeManager"];
}

interface Failed {
  readonly ok: false;
  readonly errors: readonly { message: string; line: number; column: number }[];
}

interface JavaScriptLanguage {
  normalizeLanguageOptions(options: Linter.LanguageOptions): Linter.LanguageOptions;
  parse(file: File, context: Context): Parsed | Failed;
  createSourceCode(file: File, parsed: Parsed, context: Context): SourceCode;
}

/** What the language adds to `sourceCode.parserServices`. */
export interface Services {
  readonly autoviv?: { readonly analysis: Analysis | undefined };
}

const javascript = ESLint.defaultConfig[0]!.plugins!["@"]!.languages!["js"] as unknown as JavaScriptLanguage;

/** Like typescript-eslint's own programs, ours last from one file to the next. */
const types = new TypeInformation();

function failWith({ reason, line, column }: CompileError): Failed {
  return { ok: false, errors: [{ message: reason, line, column }] };
}

function parseWithOperators(file: File, analysis: Analysis, context: Context): Parsed | Failed {
  const parserOptions = types.parserOptionsFor(
    file.path,
    analysis,
    context.languageOptions.parserOptions ?? {},
  );
  const blanked = { ...file, body: analysis.blanked };
  const parsed = javascript.parse(blanked, {
    languageOptions: { ...context.languageOptions, parserOptions },
  });
  // The parser may reject what the compiler explains better, such as `a?.b#[k] = v`.
  if (!parsed.ok) return analysis.errors[0] ? failWith(analysis.errors[0]) : parsed;

  // Scopes come first: their analysis would take the key in `[m#[k]] = pair` for a target.
  const scopeManager =
    parsed.scopeManager ?? javascript.createSourceCode(blanked, parsed, context).scopeManager;
  markWrites(scopeManager, analysis.tree!);
  try {
    addOperators(parsed.ast, analysis.tree!, parsed.visitorKeys);
  } catch (error) {
    if (error instanceof CompileError) return failWith(error);
    throw error;
  }
  return { ...parsed, scopeManager, visitorKeys: { ...parsed.visitorKeys, ...OPERATOR_KEYS } };
}

function parseAnalyzed(file: File, analysis: Analysis | undefined, context: Context): Parsed | Failed {
  if (!analysis?.operators.length) return javascript.parse(file, context);
  // The parser would stop at the first `#`. The compiler knows where the real mistake is.
  const fatal = analysis.errors.find(({ code }) => code === "syntax" || code === "too-large");
  return fatal ? failWith(fatal) : parseWithOperators(file, analysis, context);
}

const withOperator: JavaScriptLanguage = {
  ...javascript,
  normalizeLanguageOptions(options) {
    const normalized = javascript.normalizeLanguageOptions(options);
    return { ...normalized, parser: withBlanking(normalized.parser!) };
  },
  parse(file, context) {
    const analysis = analyze(file.body, compilerOptionsOf(file.path, context.languageOptions));
    const parsed = parseAnalyzed(file, analysis, context);
    if (!parsed.ok) return parsed;
    const services = types.servicesFor(parsed, analysis, context.languageOptions.parserOptions ?? {});
    return { ...parsed, parserServices: { ...services, autoviv: { analysis } } satisfies Services };
  },
};

type Language = NonNullable<ESLint.Plugin["languages"]>[string];
export const language: Language = withOperator as unknown as Language;
