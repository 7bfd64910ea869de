import { adopt, type Rewrite } from "@autoviv/codemods";
import { CompileError } from "@autoviv/compiler";
import type { Rule } from "eslint";
import { compilerOptionsOf } from "../options.ts";
import { locationOf, toSuggestion } from "./report.ts";

function findRewrites({ sourceCode, filename, languageOptions }: Rule.RuleContext): readonly Rewrite[] {
  try {
    return adopt(sourceCode.text, compilerOptionsOf(filename, languageOptions)).rewrites;
  } catch (error) {
    // That is for `no-compile-errors` to report.
    if (error instanceof CompileError) return [];
    throw error;
  }
}

export const preferOperator: Rule.RuleModule = {
  meta: {
    type: "suggestion",
    docs: { description: "Prefer `#` to hand-written code that creates a missing value" },
    // Not a fix: syntax cannot tell that a receiver is a map, or that a place never holds 0.
    hasSuggestions: true,
    schema: [],
    messages: { prefer: "Use `#` to create the missing value.", suggestion: "{{title}}" },
  },
  create: (context) => ({
    Program() {
      for (const rewrite of findRewrites(context)) {
        const title = /[\n\r]/.test(rewrite.text) ? "Rewrite with `#`" : `Write \`${rewrite.text.trim()}\``;
        const suggest = [toSuggestion({ title, edits: [rewrite] })];
        context.report({ loc: locationOf(context, rewrite), messageId: "prefer", suggest });
      }
    },
  }),
};
