import type { Range } from "@autoviv/compiler";

const OPENING = /^(?:\s|<!--(?:(?!-->)[^])*-->)*---/;
const COMMENT = /\/\/.*|\/\*[^]*?\*\//;
const STRING = /"(?:[^"\\\n]|\\[^])*"|'(?:[^'\\\n]|\\[^])*'/;
const REGEX = /\/(?<=(?:^|[=(,:!&|?;{[>]|\breturn)[ \t]*\/)(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\//;
const CODE_PART = `${COMMENT.source}|${STRING.source}|${REGEX.source}|---|[\`{}]`;
const TEMPLATE_PART = "\\\\[^]|`|\\$\\{";

/** The code between the two `---` that start an Astro file. A `---` in a string or comment ends nothing. */
export function findFrontmatter(source: string): Range | undefined {
  const start = OPENING.exec(source)?.[0].length;
  if (start === undefined) return undefined;
  const [code, template] = [new RegExp(CODE_PART, "gm"), new RegExp(TEMPLATE_PART, "g")];
  const open: string[] = [];
  for (let offset = start; ;) {
    const isInTemplate = open.at(-1) === "`";
    const pattern = isInTemplate ? template : code;
    pattern.lastIndex = offset;
    const part = pattern.exec(source);
    if (!part) break;
    const [text] = part;
    offset = pattern.lastIndex;
    if (text === "---") return { start, end: part.index };
    if (text === "}" || (text === "`" && isInTemplate)) open.pop();
    else if (text === "`" || text === "{" || text === "${") open.push(text);
  }
  // The code has a mistake, which is better shown than hidden.
  const end = source.indexOf("\n---", start);
  return end === -1 ? undefined : { start, end: end + 1 };
}
