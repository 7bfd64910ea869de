// Rules do not know the operator, so a fix that is right for JavaScript may be wrong here:
// `dot-notation` would turn the property `x#.class` into the entry `x#["class"]`. Such a report loses its fix.
import { analyze, type Analysis, summarizeOperators } from "@autoviv/compiler";
import type { Linter, Rule } from "eslint";
import { meta } from "./meta.ts";

/** Most fixes are layout or far from any `#`, and checking one costs a parse of the file. */
function mayMatter({ range: [start, end], text }: Rule.Fix, { source, sites }: Analysis): boolean {
  const replaced = source.slice(start, end);
  if (source[start - 1] === "#" || source[end] === "#") return true;
  if (replaced.trim() === "" && text.trim() === "") return false;
  if (/#|\b(?:const|using|import)\b/.test(`${replaced} ${text}`)) return true;
  return sites.some(({ node }) => start <= node.end! + 1 && end >= node.start!);
}

function withoutHarmfulFixes(
  messages: Linter.LintMessage[],
  source: string,
  filename: string,
): Linter.LintMessage[] {
  const hasEdits = messages.some(({ fix, suggestions }) => fix ?? suggestions);
  const analysis = hasEdits && source.includes("#") ? analyze(source, { filename }) : undefined;
  if (!analysis?.operators.length) return messages;

  const meaningOf = (each: Analysis | undefined): string =>
    `${summarizeOperators(each?.tree)} ${each?.errors.length}`;
  const meaning = meaningOf(analysis);
  function isHarmless(fix: Rule.Fix): boolean {
    if (!mayMatter(fix, analysis!)) return true;
    const fixed = source.slice(0, fix.range[0]) + fix.text + source.slice(fix.range[1]);
    return meaningOf(analyze(fixed, { filename })) === meaning;
  }

  return messages.map((message) => {
    if (message.ruleId?.startsWith("autoviv/")) return message;
    const { fix, suggestions: offered, ...report } = message;
    const suggestions = offered?.filter((suggestion) => isHarmless(suggestion.fix));
    return { ...report, ...(fix && isHarmless(fix) && { fix }), ...(suggestions?.length && { suggestions }) };
  });
}

function createFixGuard(): Linter.Processor {
  // ESLint passes the text to `preprocess` only.
  const sources = new Map<string, string>();
  return {
    meta,
    supportsAutofix: true,
    preprocess(text, filename) {
      // The range of a fix does not count a byte-order mark.
      sources.set(filename, text.replace(/^\uFEFF/, ""));
      return [text];
    },
    postprocess(messages, filename) {
      const source = sources.get(filename)!;
      sources.delete(filename);
      return withoutHarmfulFixes(messages.flat(), source, filename);
    },
  };
}

export const fixGuard: Linter.Processor = createFixGuard();
