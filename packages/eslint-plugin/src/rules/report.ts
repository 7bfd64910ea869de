import { type Analysis, analyze, type Fix, type Range } from "@autoviv/compiler";
import type { AST, Rule } from "eslint";
import type { Services } from "../language.ts";
import { compilerOptionsOf } from "../options.ts";

export function analysisOf({
  sourceCode,
  filename,
  languageOptions,
}: Rule.RuleContext): Analysis | undefined {
  const { autoviv } = sourceCode.parserServices as Services;
  return autoviv ? autoviv.analysis : analyze(sourceCode.text, compilerOptionsOf(filename, languageOptions));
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
