// What the token before a `/`, a `<` or a `{` says about it.

export const After = {
  /** An operator or a bracket: an operand comes next. */
  operator: 0,
  operand: 1,
  /** `}` and `>`, which may or may not end an operand. */
  either: 2,
  /** The next word names a property, even if it is a keyword. */
  dot: 3,
  arrow: 4,
  /** A name or a keyword. */
  word: 5,
  /** `)`, whose meaning is in the word before its `(`. */
  parenthesis: 6,
} as const;
export type After = (typeof After)[keyof typeof After];

const BEFORE_OPERAND = new Set(
  "case default delete do else extends in instanceof new return throw typeof".split(" "),
);
/** Each is a keyword in some places, and a name or a type in others. */
const EITHER = new Set(["await", "of", "void", "yield"]);
const BEFORE_HEAD = new Set(["catch", "for", "if", "switch", "while", "with"]);
const WORD = /(?:[\w$]|[^\s\p{ASCII}])*/uy;

function wordAt(source: string, offset: number): string {
  if (offset < 0) return "";
  WORD.lastIndex = offset;
  WORD.test(source);
  return source.slice(offset, WORD.lastIndex);
}

/** Narrows `after` to `operator`, `operand` or `either`. `wordStart` is the offset of the word that it is about, or -1. */
export function settle(after: After, source: string, wordStart: number): After {
  if (after <= After.either) return after;
  if (after === After.arrow) return After.operator;
  if (after === After.dot) return After.either;
  const word = wordAt(source, wordStart);
  if (after === After.word)
    return BEFORE_OPERAND.has(word) ? After.operator : EITHER.has(word) ? After.either : After.operand;
  return BEFORE_HEAD.has(word) ? After.operator : word === "await" ? After.either : After.operand;
}
