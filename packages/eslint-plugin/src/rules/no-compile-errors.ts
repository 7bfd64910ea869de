import type { Rule } from "eslint";
import { reportEach } from "./report.ts";

export const noCompileErrors: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: { description: "Report the uses of `#` and of the macros that the compiler rejects" },
    hasSuggestions: true,
    schema: [],
    messages: { error: "{{reason}} [{{code}}]", suggestion: "{{title}}" },
  },
  create: (context) => ({ Program: () => reportEach(context, "error") }),
};
