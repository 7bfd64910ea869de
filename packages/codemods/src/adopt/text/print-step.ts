// Turns a step into text, with the comments and the indentation of the code that it replaces.
import { LINE_BREAK, type Range } from "@autoviv/compiler";
import type { Comment } from "@babel/types";
import type { Part, Step } from "../match.ts";
import type { Rewrite } from "../result.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { between } from "./parts.ts";
import { guardFor, lineStart } from "../../syntax/semicolons.ts";

const CHECKER_COMMENT = /@ts-(?:expect-error|ignore)/;
const WORD = /[\p{ID_Continue}$#]/u;

const indentAt = (source: string, offset: number): string =>
  /^[ \t]*/.exec(source.slice(lineStart(source, offset), offset))![0];

/** The text of `range`, with its later lines moved as far as its first. The lines of a literal are data. */
function moved(tree: ParsedFile, range: Range, destination: number): string {
  const text = tree.source.slice(range.start, range.end);
  if (!LINE_BREAK.test(text)) return text;
  const [from, to] = [indentAt(tree.source, range.start), indentAt(tree.source, destination)];
  if (from === to) return text;
  const literals = tree
    .all("TemplateElement", "StringLiteral", "DirectiveLiteral")
    .filter(({ start, end }) => start! >= range.start && end! <= range.end);
  return text.replace(new RegExp(`(?<=[\\r\\n])${from}(?![\\r\\n])`, "g"), (indent, index: number) => {
    const offset = range.start + index;
    return literals.some(({ start, end }) => start! < offset && offset <= end!) ? indent : to;
  });
}

function lineEndingNear(source: string, offset: number): string {
  return /\r\n?|\n/.exec(source.slice(offset))?.[0] ?? /\r\n?|\n/.exec(source)?.[0] ?? "\n";
}

/** The edit that carries out `step`, or nothing if a comment cannot be kept. */
export function printStep(tree: ParsedFile, step: Step): Rewrite | undefined {
  const { source } = tree;
  const { start, end, parts, sites, statement } = step;
  const print = (part: Part): string => (typeof part === "string" ? part : moved(tree, part, start));
  const isKept = ({ start: offset }: Comment): boolean =>
    parts.some((part) => typeof part !== "string" && part.start <= offset! && offset! < part.end);
  const comments = tree.commentsIn(step);
  // A cast inside a key that was spelled several times is needed once.
  const casts = comments
    .filter((comment) => isKept(comment) && /^\* @type /.test(comment.value))
    .map(({ value }) => value);
  // The annotation of a `new Map()` goes with it.
  const isSpare = ({ value }: Comment): boolean =>
    casts.includes(value) || /^\s*[@#]__PURE__\s*$/.test(value);
  const homeless = comments.filter((comment) => !isKept(comment) && !isSpare(comment));
  if (homeless.length > 0 && !statement) return undefined;
  // These comments are about exactly one line.
  const nearby = [
    ...homeless,
    ...(statement && LINE_BREAK.test(source.slice(start, end)) ? [tree.commentBefore(start)] : []),
  ];
  if (nearby.some((comment) => comment && CHECKER_COMMENT.test(comment.value))) return undefined;

  let code = parts.map(print).join("");
  const guard = statement && guardFor(tree, statement, code);
  if (guard === "add") code = `;${code}`;
  // return(x ??= []).pop()
  if (WORD.test(source[start - 1] ?? "") && source[start] === "(" && WORD.test(code[0] ?? "") && sites > 0)
    code = ` ${code}`;
  if (code.endsWith("#") && WORD.test(source[end] ?? "")) code += " ";

  const above = homeless.map((comment) => {
    return (
      print(between(comment.start!, comment.end!)) + lineEndingNear(source, start) + indentAt(source, start)
    );
  });
  return { start: guard === "remove" ? start - 1 : start, end, text: above.join("") + code, sites };
}
