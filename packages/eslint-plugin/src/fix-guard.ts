// Rules do not know the operator, so a fix that is right for JavaScript may be wrong here:
// `dot-notation` would turn the property `x#.class` into the entry `x#["class"]`.
import { type Analysis, summarizeOperators } from "@autoviv/compiler";
import { analyzeScripts } from "@autoviv/components";

export interface TextFix {
  readonly range: readonly [start: number, end: number];
  readonly text: string;
}

/** Most fixes are layout or far from any `#`, and checking one costs a parse of the file. */
function mayMatter({ range: [start, end], text }: TextFix, source: string, scripts: Analysis[]): boolean {
  const replaced = source.slice(start, end);
  if (source[start - 1] === "#" || source[end] === "#") return true;
  if (replaced.trim() === "" && text.trim() === "") return false;
  if (/#|\b(?:const|using|import)\b/.test(`${replaced} ${text}`)) return true;
  return scripts.some(({ sites }) => sites.some(({ node }) => start <= node.end! + 1 && end >= node.start!));
}

/** In any order, because a fix may swap the scripts of a component. */
const meaningOf = (scripts: Analysis[]): string =>
  scripts
    .filter(({ operators }) => operators.length > 0)
    .map(({ tree, errors }) => `${summarizeOperators(tree)} ${errors.length}`)
    .sort()
    .join("\n\n");

/** Tells whether a fix to a file leaves each `#` with the meaning that it has, and adds no compile error. */
export function createFixGuard(source: string, filename: string): (fix: TextFix) => boolean {
  const scripts = analyzeScripts(source, { filename });
  const meaning = meaningOf(scripts);
  return (fix) => {
    if (!mayMatter(fix, source, scripts)) return true;
    const fixed = source.slice(0, fix.range[0]) + fix.text + source.slice(fix.range[1]);
    return meaningOf(analyzeScripts(fixed, { filename })) === meaning;
  };
}
