// The TextMate grammar that is injected into those of JavaScript and TypeScript.

/** How many template substitutions and JSX expressions may be inside one another. */
const MAX_NESTING = 8;

/**
 * A selector cannot ask for the innermost scope. But a position is code exactly when, for some depth,
 * it is inside that many embedded expressions and no text has begun after them.
 */
function codeAtDepth(depth) {
  const inside = " meta.embedded".repeat(depth);
  return `L:source${inside} -comment -(source${inside} string) -(source${inside} meta.jsx.children)`;
}

const AFTER_OPERAND = /(?<=[\p{L}\p{M}\p{Nl}\p{Nd}_$)\]!#])/u.source;
const NO_PRIVATE_NAME = /(?![\p{L}\p{Nl}_$\\])/u.source;
// The host grammar would take a slash after `#` for the start of a regular expression.
const DIVISION = /(?:\s*(\/=)|\s*(\/)(?![/*]))?/u.source;

export const grammar = {
  scopeName: "autoviv.injection",
  injectionSelector: Array.from({ length: MAX_NESTING + 1 }, (_, depth) => codeAtDepth(depth)).join(", "),
  patterns: [
    {
      match: `${AFTER_OPERAND}(#)${NO_PRIVATE_NAME}${DIVISION}`,
      captures: {
        // Themes give `keyword.operator` the colour of plain text, and `keyword.operator.new` that of a keyword.
        1: { name: "keyword.operator.new.autoviv" },
        2: { name: "keyword.operator.assignment.compound" },
        3: { name: "keyword.operator.arithmetic" },
      },
    },
  ],
};
