// What a formatter gets for a file with operators: a text that it lays out the same way, and that tells where they went.
import { isTypeScript } from "@autoviv/compiler";
import { replaceEach } from "@autoviv/components";
import type { Source } from "./source.ts";

export interface FormatText {
  readonly text: string;
  /** The character that stands for an operator in it. */
  readonly mark: string;
  /** The formatted text with its operators, if it still has them all. */
  restore(formatted: string): string | undefined;
}

/** `m#[k!]`  →  `m![k!]`. A formatter keeps every `!`, in order. */
function asNonNull({ text, operators }: Source): FormatText {
  const hashes = new Set(operators);
  const marks = [...text.matchAll(/[#!]/g)].flatMap(({ 0: mark, index }) =>
    mark === "!" || hashes.has(index) ? mark : [],
  );
  return {
    mark: "!",
    // `x#==y` is not `x!==y`.
    text: text.replace(/#(=?)/g, (all, equals, index) => (hashes.has(index) ? `!${equals && " ="}` : all)),
    restore(formatted) {
      let count = 0;
      const restored = formatted.replaceAll("!", () => marks[count++] ?? "");
      return count === marks.length ? restored : undefined;
    },
  };
}

/** Letters that are one column wide, and one that has no width. */
const LETTERS = ["\u01c2", "\u01c1", "\u01c0", "\u01c3"];
export const EMPTY_NAME = "\u1160";

/**
 * JavaScript has no `!`, and under another name the file would miss its settings. So a letter joins the name beside the
 * operator, and where there is none, a property of the same width stands in.
 * `m#[a]#[b]#.push(v)`  →  `mǂ[a].EMPTY_NAME[b].ǂpush(v)`
 */
function asNames({ text, operators }: Source): FormatText {
  const letter = LETTERS.find((each) => !text.includes(each)) ?? LETTERS[0]!;
  const pieces = replaceEach(text, operators, "\0#").split("\0#");
  const marked = pieces.reduce((before, piece, index) => {
    if (/[\w$]/.test(pieces[index - 1]!.at(-1) ?? "")) return before + letter + piece;
    const dot = /^\s*\.(?=[\w$])/.exec(piece)?.[0];
    return before + (dot ? dot + letter + piece.slice(dot.length) : `.${EMPTY_NAME}${piece}`);
  });
  const marks = new RegExp(`\\s*\\.${EMPTY_NAME}|(\\s*\\.)?${letter}`, "g");
  return {
    text: marked,
    mark: letter,
    restore: (formatted) =>
      formatted.match(marks)?.length === operators.length ? formatted.replace(marks, "#$1") : undefined,
  };
}

export function formatTextOf(source: Source): FormatText {
  if (source.error) return { text: source.blanked, mark: " ", restore: () => source.text };
  const isTyped = source.scripts.every(({ options }) => isTypeScript(options.filename));
  return isTyped ? asNonNull(source) : asNames(source);
}

export const wouldChangeOperator = (name: string): string =>
  `formatting ${name} would change the meaning of a \`#\`, so the file is left as it is.`;
