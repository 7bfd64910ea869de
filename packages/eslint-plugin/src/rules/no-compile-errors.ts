import type { Rule } from "eslint";
import { analysisOf, locationOf, toSuggestion } from "./report.ts";

export const noCompileErrors: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: { description: "Report the uses of `#` and of the macros that the compiler rejects" },
    hasSuggestions: true,
    schema: [],
    messages: { error: "{{reason}} [{{code}}]", suggestion: "{{title}}" },
  },
  create: (context) => ({
    Program() {
      for (const error of analysisOf(context)?.errors ?? []) {
        context.report({
          loc: locationOf(context, error),
          messageId: "error",
          data: { reason: error.reason, code: error.code },
          suggest: error.fixes.map(toSuggestion),
        });
      }
    },
  }),
};
