// Adds to an array, an object or a call's arguments, in the layout that it has.
import type { ArrayExpression, CallExpression, Node, ObjectExpression } from "@babel/types";
import { indentAt, insertAt, lineBefore, type Splice } from "./splice.ts";
import type { Style } from "./values.ts";

export type List = ArrayExpression | CallExpression | ObjectExpression;

const COMMENTS_ON_LINE = /^(?:[ \t]*(?:\/\*[^]*?\*\/|\/\/.*))*/;
const COMMENTS = /\/\*[^]*?\*\/|\/\/.*/g;

function itemsOf(list: List): Node[] {
  if (list.type === "ArrayExpression") return list.elements.filter((element) => element !== null);
  return list.type === "ObjectExpression" ? list.properties : list.arguments;
}

/** A call's arguments can be added to only at the end. */
export function addToList(source: string, list: List, item: string, first: boolean, style: Style): Splice[] {
  const items = itemsOf(list);
  const close = list.end! - 1;
  const contentEnd = source.slice(0, close).trimEnd().length;
  const closesOnOwnLine = source.slice(contentEnd, close).includes("\n");
  const indented = (text: string, indent: string): string => text.replaceAll("\n", `\n${indent}`);
  const outer = indentAt(source, list.start!);
  const last = items.at(-1);

  if (!last) {
    if (!closesOnOwnLine && list.type !== "ObjectExpression") return [insertAt(close, indented(item, outer))];
    const text = `${indented(`\n${item}`, outer + style.indent)}${style.lastComma}\n${outer}`;
    return [{ start: contentEnd, end: close, text }];
  }

  const whole = source.slice(list.start! + 1, close);
  if (
    item.includes("\n") &&
    !whole.includes("\n") &&
    list.type === "ObjectExpression" &&
    !/\/\*/.test(whole)
  ) {
    // It is too long to share the object's one line, so each property gets its own.
    const lines = items
      .map(({ start, end }) => source.slice(start!, end!))
      .toSpliced(first ? 0 : items.length, 0, item);
    const text = `${indented(`\n${lines.join(",\n")}`, outer + style.indent)}${style.lastComma}\n${outer}`;
    return [{ start: list.start! + 1, end: close, text }];
  }

  const neighbour = first ? items[0]! : last;
  const indent = indentAt(source, neighbour.start!);
  const onOwnLine = lineBefore(source, neighbour.start!) === indent;
  if (first) {
    if (!onOwnLine) return [insertAt(neighbour.start!, `${indented(item, indent)}, `)];
    const open = list.start! + 1;
    return [
      insertAt(open + COMMENTS_ON_LINE.exec(source.slice(open))![0].length, indented(`\n${item},`, indent)),
    ];
  }
  if (!onOwnLine || !closesOnOwnLine) return [insertAt(last.end!, `, ${indented(item, indent)}`)];
  const hasComma = source.slice(last.end!, close).replace(COMMENTS, "").includes(",");
  const line = indented(`\n${item}`, indent);
  return hasComma
    ? [insertAt(contentEnd, `${line},`)]
    : [insertAt(last.end!, ","), insertAt(contentEnd, line)];
}
