import type { Analysis, Fix, Range } from "@autoviv/compiler";
import { analyzeScripts } from "@autoviv/components";
import type { AST, Rule } from "eslint";
import type { Services } from "../language.ts";
import { compilerOptionsOf } from "../options.ts";

function scriptsOf({ sourceCode, filename, languageOptions }: Rule.RuleContext): readonly Analysis[] {
  const { autoviv } = sourceCode.parserServices as Services;
  return autoviv?.scripts ?? analyzeScripts(sourceCode.text, compilerOptionsOf(filename, languageOptions));
}

export function locationOf({ sourceCode }: Rule.RuleContext, { start, end }: Range): AST.SourceLocation {
  return { start: sourceCode.getLocFromIndex(start), end: sourceCode.getLocFromIndex(end) };
}

/** Needs a message with the id `suggestion`. */
export function toSuggestion({ title, edits }: Fix): Rule.SuggestionReportDescriptor {
  return {
    messageId: "suggestion",
    data: { title },
    fix: (fixer) => edits.map(({ start, end, text }) => fixer.replaceTextRange([start, end], text)),
  };
}

/** Reports the compiler's errors or its warnings. Needs a message whose id is `kind`. */
export function reportEach(context: Rule.RuleContext, kind: "error" | "warning"): void {
  for (const script of scriptsOf(context)) {
    for (const found of script[`${kind}s`]) {
      context.report({
        loc: locationOf(context, found),
        messageId: kind,
        data: { reason: found.reason, code: found.code },
        suggest: found.fixes.map(toSuggestion),
      });
    }
  }
}
