import type { Analysis, Declaration, Plan, Range } from "@autoviv/compiler";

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

/**
 * Astro lifts exports out of the function that the frontmatter becomes, so they need temporaries of their own.
 * `let _a; …; export const n = …`  →  `var _a; …; export var _a; export const n = …`
 */
export function declareForExports(
  { ast }: Analysis,
  { declarations, rewrites }: Plan,
): readonly Declaration[] {
  const statements = ast?.program.body ?? [];
  const lifted = statements.find(
    ({ type, start, end }) =>
      type.startsWith("Export") && rewrites.some((site) => start! <= site.start && site.end <= end!),
  );
  const starts = new Set(statements.map(({ start }) => start));
  const isTopLevel = ({ position, range }: Declaration): boolean =>
    position === "before-statement" && starts.has(range.start);
  const names = declarations.filter(isTopLevel).flatMap(({ names }) => names);
  if (!lifted || names.length === 0) return declarations;
  const range = { start: lifted.start!, end: lifted.end! };
  return [
    ...declarations.map((each) => (isTopLevel(each) ? { ...each, keyword: "var" as const } : each)),
    { keyword: "export var" as "var", names, position: "before-statement", range },
  ];
}
