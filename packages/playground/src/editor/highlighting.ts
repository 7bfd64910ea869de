import { javascript } from "@codemirror/lang-javascript";
import { Language as EditorLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tagHighlighter, tags } from "@lezer/highlight";
import type { Language } from "../program.ts";

const NOT_A_PRIVATE_NAME = /#(?![\p{ID_Start}$_\\])/gu;

const TOKEN_CLASSES = tagHighlighter([
  { tag: tags.keyword, class: "keyword" },
  { tag: [tags.string, tags.regexp], class: "string" },
  { tag: [tags.number, tags.bool, tags.null], class: "literal" },
  { tag: [tags.typeName, tags.className], class: "type" },
  { tag: tags.propertyName, class: "property" },
  { tag: tags.comment, class: "comment" },
]);

/** CodeMirror's JavaScript, reading a space for each `#`, which would otherwise derail its parser. */
export function highlighting(language: Language): Extension {
  const base = javascript({ jsx: language.endsWith("x"), typescript: language.startsWith("ts") }).language;
  const parser: EditorLanguage["parser"] = Object.create(base.parser);
  parser.createParse = (input, fragments, ranges) => {
    const text = input.read(0, input.length).replace(NOT_A_PRIVATE_NAME, " ");
    return base.parser.startParse(text, fragments, ranges);
  };
  return [new EditorLanguage(base.data, parser, [], base.name), syntaxHighlighting(TOKEN_CLASSES)];
}
