// Tells code from comments and literals without parsing, and gives up wherever only a parser could tell.
// It is one loop over local variables, because it reads every byte of a build.
import type { Range } from "../plan/plan.ts";
import { After, settle } from "./skim-context.ts";

export interface Skim {
  /** Each `#` in code that starts no private name. */
  readonly hashes: readonly number[];
  /** The outermost pairs of braces that look like a function's body and hold none of those. */
  readonly bodies: readonly Range[];
  /** The start and then the end of each comment and string. */
  readonly texts: readonly number[];
}

const HASHBANG = /\uFEFF?(?:#!.*)?/y;
const LINE_COMMENT = /\/\/.*/y;
const STRING = /"[^"\\\r\n]*(?:\\(?:\r\n|[^])[^"\\\r\n]*)*"|'[^'\\\r\n]*(?:\\(?:\r\n|[^])[^'\\\r\n]*)*'/y;
const REGULAR_EXPRESSION = /\/(?:[^\\/[\r\n]|\\.|\[(?:[^\\\]\r\n]|\\.)*\])+\/\w*/y;
const TEMPLATE_TEXT = /[^`\\$]*(?:(?:\\[^]|\$(?!\{))[^`\\$]*)*(?:`|\$\{)/y;
const NUMBER = /[\w.]+/y;
const PRIVATE_NAME = /#[\p{ID_Start}_$]/uy;
const NOT_SPACE = /\S/y;
/** Where a line may have ended since the last token, a statement may have too. */
const GAP = /[\r\n\u2028\u2029]/;

const IS_WORD = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[\w$]/.test(String.fromCharCode(code))),
);
/** What the stack of braces holds for a `{` that is no body, and for a `${`. For a body it holds the offset. */
const [BLOCK, SUBSTITUTION] = [-1, -2];

/** The end of the match at `offset`, or 0 if there is none. */
function endOf(pattern: RegExp, source: string, offset: number): number {
  pattern.lastIndex = offset;
  return pattern.test(source) ? pattern.lastIndex : 0;
}

/** `undefined` when in doubt: at JSX, and at a `/` that may start a regular expression or divide. */
export function skim(source: string, mayHaveJsx: boolean): Skim | undefined {
  const hashes: number[] = [];
  const bodies: Range[] = [];
  const texts: number[] = [];
  const braces: number[] = [];
  /** For each open `(`, where the word before it starts. */
  const heads: number[] = [];
  let after: After = After.operator;
  let wordStart = -1;
  let tokenEnd = 0;
  /** The depth of a `):`, whose return type ends at the next `{` there. */
  let signature = -1;

  for (let at = endOf(HASHBANG, source, 0); at < source.length;) {
    const code = source.charCodeAt(at);
    if (code <= 32) {
      at++;
      continue;
    }
    let end = at + 1;
    if (code >= 48 && code <= 57) {
      end = endOf(NUMBER, source, at);
      after = After.operand;
    } else if (code > 127 || IS_WORD[code]) {
      for (end = at; end < source.length; end++) {
        const next = source.charCodeAt(end);
        if (next > 127 ? !endOf(NOT_SPACE, source, end) : !IS_WORD[next]) break;
      }
      // Stands still at a rare kind of space.
      if (end === at) return undefined;
      after = after === After.dot ? After.operand : After.word;
      wordStart = at;
    } else {
      const character = source[at]!;
      switch (character) {
        case '"':
        case "'":
          texts.push(at, (end = endOf(STRING, source, at)));
          after = After.operand;
          break;
        case "/":
        case "<": {
          const next = source[end];
          if (character === "/" && (next === "/" || next === "*")) {
            end = next === "/" ? endOf(LINE_COMMENT, source, at) : source.indexOf("*/", at + 2) + 2;
            if (end < at + 2) return undefined;
            texts.push(at, (at = end));
            continue;
          }
          if (source.startsWith("<!--", at)) return undefined;
          if (character === "/" || mayHaveJsx) {
            const context = settle(after, source, wordStart);
            const isOperator = context === After.operand && !GAP.test(source.slice(tokenEnd, at));
            if (!isOperator && (character === "<" || context !== After.operator)) return undefined;
            if (!isOperator) end = endOf(REGULAR_EXPRESSION, source, at);
            else if (character === "<" && next === "<") end++;
            after = isOperator ? After.operator : After.operand;
          } else after = After.operator;
          break;
        }
        case "(":
          heads.push(after === After.word ? wordStart : -1);
          after = After.operator;
          break;
        case ")":
          if (heads.length === 0) return undefined;
          wordStart = heads.pop()!;
          if (source[end] === ":") signature = heads.length + braces.length;
          after = After.parenthesis;
          break;
        case "{": {
          const endsSignature = after !== After.operator && signature === heads.length + braces.length;
          // Warnings go by what a constructor assigns, so it is always parsed.
          const isBody =
            after === After.parenthesis
              ? settle(after, source, wordStart) === After.operand &&
                !source.startsWith("constructor", wordStart)
              : after === After.arrow || endsSignature;
          if (endsSignature) signature = -1;
          braces.push(isBody ? at : BLOCK);
          after = After.operator;
          break;
        }
        case "}":
        case "`": {
          const start = character === "`" ? SUBSTITUTION : braces.pop();
          if (start === undefined) return undefined;
          after = After.either;
          if (signature > heads.length + braces.length) signature = -1;
          if (start === SUBSTITUTION) {
            end = endOf(TEMPLATE_TEXT, source, end);
            after = source[end - 1] === "`" ? After.operand : After.operator;
            if (after === After.operator) braces.push(SUBSTITUTION);
          } else if (start !== BLOCK && (hashes.at(-1) ?? -1) < start) {
            while (bodies.length > 0 && bodies.at(-1)!.start > start) bodies.pop();
            bodies.push({ start, end });
          }
          break;
        }
        case "#":
          if (endOf(PRIVATE_NAME, source, at)) after = After.dot;
          else hashes.push(at);
          break;
        case ".":
          if (source.startsWith("..", end)) end += 2;
          after = end === at + 1 ? After.dot : After.operator;
          break;
        // As a postfix, `++`, `--` and TypeScript's `!` leave an operand one.
        case "+":
        case "-":
        case "!":
          if (source.startsWith("-->", at)) return undefined;
          if (character !== "!" && source[end] === character) end++;
          else if (character !== "!") after = After.operator;
          if (after !== After.operator)
            after = GAP.test(source.slice(tokenEnd, at)) ? After.operator : settle(after, source, wordStart);
          break;
        case "=":
          if (source[end] === ">") end++;
          after = end === at + 1 ? After.operator : After.arrow;
          signature = -1;
          break;
        case ";":
          after = After.operator;
          signature = -1;
          break;
        case ">":
          after = After.either;
          break;
        case "]":
          after = After.operand;
          break;
        // An escape can spell any name.
        case "\\":
          return undefined;
        default:
          after = After.operator;
      }
    }
    if (end === 0) return undefined;
    at = tokenEnd = end;
  }
  return braces.length + heads.length === 0 ? { hashes, bodies, texts } : undefined;
}
