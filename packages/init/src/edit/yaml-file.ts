// Edits a config in YAML by splicing, as config-file.ts does for the rest.
import { isMap, isScalar, isSeq, parseDocument, visit, type Document } from "yaml";
import { indentAt, insertAt, splice, type Splice } from "./splice.ts";
import { Unsafe } from "./unsafe.ts";

function parse(text: string): Document.Parsed {
  const document = parseDocument(text);
  const [error] = document.errors;
  if (error) throw new Unsafe(`it has a syntax error on line ${error.linePos?.[0].line ?? 1}`);
  return document;
}

function spliceFor(text: string, key: string, item: string): Splice {
  const { contents } = parse(text);
  if (contents && (!isMap(contents) || contents.flow)) throw new Unsafe("it is not a plain list of settings");
  const value = contents?.get(key, true) as unknown;
  if (value === undefined) {
    const indent = contents ? indentAt(text, contents.range[0]) : "";
    return insertAt(
      text.length,
      `${/(^|\n)$/.test(text) ? "" : "\n"}${indent}${key}:\n${indent}  - ${item}\n`,
    );
  }
  if (isScalar(value) && typeof value.value === "string") {
    const [start, end] = value.range!;
    return { start, end, text: `[${text.slice(start, end)}, ${item}]` };
  }
  if (!isSeq(value)) throw new Unsafe(`its \`${key}\` is not a list`);
  const [start, end] = value.range!;
  const last = value.items.at(-1);
  if (!last) return insertAt(end - 1, item);
  if (!isScalar(last)) throw new Unsafe(`its \`${key}\` is not a list of names`);
  const lastEnd = last.range![1];
  const quote = /["']/.exec(text[lastEnd - 1]!)?.[0] ?? "";
  if (value.flow) return insertAt(lastEnd, `, ${quote}${item}${quote}`);
  const restOfLine = /^.*/.exec(text.slice(lastEnd))![0];
  return insertAt(lastEnd + restOfLine.length, `\n${indentAt(text, start)}- ${quote}${item}${quote}`);
}

/** Makes `item` one of the list at a top-level key. It takes the place of a name that matches `replaces`. */
export function addToYamlList(text: string, key: string, item: string, replaces?: RegExp): string {
  const names: Splice[] = [];
  visit(parse(text), {
    Scalar: (_, { value, range }) =>
      void names.push({ start: range![0], end: range![1], text: String(value) }),
  });
  if (names.some((name) => name.text === item)) return text;
  const replaced = names.filter((name) => replaces?.test(name.text)).map((name) => ({ ...name, text: item }));
  const result = splice(text, replaced.length > 0 ? replaced : [spliceFor(text, key, item)]);
  if (![(parse(result).toJS() as Record<string, unknown>)[key]].flat().includes(item))
    throw new Unsafe(`init cannot add to its \`${key}\``);
  return result;
}
