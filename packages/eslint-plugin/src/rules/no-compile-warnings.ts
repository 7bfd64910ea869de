import type { Rule } from "eslint";
import { reportEach } from "./report.ts";

export const noCompileWarnings: Rule.RuleModule = {
  meta: {
    type: "problem",
    docs: { description: "Report the uses of `#` that compile, but are probably mistakes" },
    hasSuggestions: true,
    schema: [],
    messages: { warning: "{{reason}} [{{code}}]", suggestion: "{{title}}" },
  },
  create: (context) => ({ Program: () => reportEach(context, "warning") }),
};
