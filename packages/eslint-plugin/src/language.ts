// ESLint's JavaScript language, with the operator. The user's own parser reads the text with each `#` blanked;
// rules then get the real text, so their columns, fixes and disable comments need no mapping.
import { type Analysis, CompileError } from "@autoviv/compiler";
import { analyzeScripts, blankScripts } from "@autoviv/components";
import type { ESLint } from "eslint";
import { withBlanking } from "./blanking-parser.ts";
import {
  type Context,
  type Failed,
  type File,
  javascript,
  type JavaScriptLanguage,
  type Parsed,
} from "./javascript.ts";
import { compilerOptionsOf } from "./options.ts";
import { markWrites } from "./references.ts";
import { TypeInformation } from "./typed/services.ts";
import { addOperators, OPERATOR_KEYS } from "./tree.ts";
import { noteOperatorsIn } from "./withhold-fixes.ts";

/** What the language adds to `sourceCode.parserServices`. */
export interface Services {
  readonly autoviv?: { readonly scripts: readonly Analysis[] };
}

/** Like typescript-eslint's own programs, ours last from one file to the next. */
const types = new TypeInformation();

function failWith({ reason, line, column }: CompileError): Failed {
  return { ok: false, errors: [{ message: reason, line, column }] };
}

function parseWithOperators(file: File, scripts: readonly Analysis[], context: Context): Parsed | Failed {
  const errors = scripts.flatMap((script) => script.errors);
  // The parser would stop at the first `#`. The compiler knows where the real mistake is.
  const fatal = errors.find(({ code }) => code === "syntax" || code === "too-large");
  if (fatal) return failWith(fatal);

  const blanked = { ...file, body: blankScripts(file.body, scripts) };
  const parserOptions = types.parserOptionsFor(file, blanked.body, context.languageOptions);
  const parsed = javascript.parse(blanked, {
    languageOptions: { ...context.languageOptions, parserOptions },
  });
  // The parser may reject what the compiler explains better, such as `a?.b#[k] = v`.
  if (!parsed.ok) return errors[0] ? failWith(errors[0]) : parsed;

  // Scopes come first: their analysis would take the key in `[m#[k]] = pair` for a target.
  const scopeManager =
    parsed.scopeManager ?? javascript.createSourceCode(blanked, parsed, context).scopeManager;
  try {
    for (const { tree } of scripts) {
      markWrites(scopeManager, tree!);
      addOperators(parsed.ast, tree!, { ...parsed.visitorKeys, ...OPERATOR_KEYS });
    }
  } catch (error) {
    if (error instanceof CompileError) return failWith(error);
    throw error;
  }
  noteOperatorsIn(file);
  return { ...parsed, scopeManager, visitorKeys: { ...parsed.visitorKeys, ...OPERATOR_KEYS } };
}

const withOperator: JavaScriptLanguage = {
  ...javascript,
  normalizeLanguageOptions(options) {
    const normalized = javascript.normalizeLanguageOptions(options);
    return { ...normalized, parser: withBlanking(normalized.parser!) };
  },
  parse(file, context) {
    const scripts = analyzeScripts(file.body, compilerOptionsOf(file.path, context.languageOptions));
    const sugared = scripts.filter(({ operators }) => operators.length > 0);
    const parsed =
      sugared.length > 0 ? parseWithOperators(file, sugared, context) : javascript.parse(file, context);
    if (!parsed.ok) return parsed;
    const services = types.servicesFor(
      parsed,
      sugared.length > 0,
      context.languageOptions.parserOptions ?? {},
    );
    return { ...parsed, parserServices: { ...services, autoviv: { scripts } } satisfies Services };
  },
};

type Language = NonNullable<ESLint.Plugin["languages"]>[string];
export const language: Language = withOperator as unknown as Language;
