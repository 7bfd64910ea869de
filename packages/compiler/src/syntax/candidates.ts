// The cheap test for files worth parsing. Only the syntax tree can tell an operator from a `#` in a string.
import type { Options } from "../options.ts";

const AFTER_EXPRESSION = /(?<=(?:[\w$)\]}!>.]|[^\p{ASCII}\s]|\+\+|--)#)/u;
// After a literal it is a mistake at best, so only the likely ones count, and not `#` or //# in a comment.
const AFTER_LITERAL = /(?<=(?:['"`]|[^/]\/)#)(?![`!/*])/u;
const STARTS_NO_TOKEN = /(?![\p{ID_Start}\w$\\'"])/u;
/** A `#` that touches what may end an expression, and that starts no private name, number or string. */
const CANDIDATE = new RegExp(
  `#(?:${AFTER_EXPRESSION.source}|${AFTER_LITERAL.source})#*${STARTS_NO_TOKEN.source}`,
  "gu",
);
const RUNTIME_IMPORT = /autoviv(?:\/runtime)?["']/;
const MACRO_NAME = /\b(?<![\w$)\]]\.)(?:append|insert|merge)\b/;

export function mayUseBuiltins(source: string, options: Options): boolean {
  return options.builtins === true && MACRO_NAME.test(source);
}

export function mayUseMacros(source: string, options: Options): boolean {
  return RUNTIME_IMPORT.test(source) || mayUseBuiltins(source, options);
}

/** False means that the compiler would leave the file untouched. */
export function mayUseSugar(source: string, options: Options = {}): boolean {
  return source.search(CANDIDATE) !== -1 || mayUseMacros(source, options);
}

/** The offset of every `#` that could be the operator. */
export function findCandidates(source: string): number[] {
  const offsets: number[] = [];
  for (const match of source.matchAll(CANDIDATE)) {
    for (let index = 0; index < match[0].length; index++) offsets.push(match.index + index);
  }
  return offsets;
}

/** Puts a space at each offset, so that every position holds. */
export function blank(source: string, offsets: readonly number[]): string {
  let text = "";
  let cursor = 0;
  for (const offset of offsets) {
    text += source.slice(cursor, offset) + " ";
    cursor = offset + 1;
  }
  return text + source.slice(cursor);
}
