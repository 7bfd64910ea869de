// Plugins that sort imports parse the text themselves. They get a comment for each operator.
import { replaceEach, unusedComment } from "@autoviv/components";
import type { Parser, ParserOptions } from "prettier";
import { after, type MaybePromise, type Neighbour } from "./neighbours.ts";

/** prettier-plugin-svelte moves each script into an attribute, as Base64. */
const SNIPPED_SCRIPT = /(?<=✂prettier:content✂=")[^"]+/g;

/** The text with `#` for each mark, if it has `count` of them. */
function restore(text: string, mark: string, count: number): string | undefined {
  let found = 0;
  const unmark = (part: string): string => part.replaceAll(mark, () => (found++, "#"));
  // Latin-1 gives each byte a character and gives it back, and the mark is ASCII.
  const restored = unmark(text).replace(SNIPPED_SCRIPT, (script) => btoa(unmark(atob(script))));
  return found === count ? restored : undefined;
}

/** Runs the `preprocess` of the neighbour's parser, if it has one. */
export function preprocessWith(
  neighbour: Neighbour,
  text: string,
  options: ParserOptions,
  findOperators: () => readonly number[],
): MaybePromise<string> {
  return after(neighbour.parserIfTimely(), (parser: Parser | undefined) => {
    if (!parser?.preprocess) return text;
    const run = (input: string): MaybePromise<string> =>
      neighbour.run(() => parser.preprocess!(input, options), input.length - text.length);
    const operators = findOperators();
    if (operators.length === 0) return run(text);

    const mark = unusedComment(text);
    return after(run(replaceEach(text, operators, mark)), (result) => {
      const restored = restore(result, mark, operators.length);
      if (restored !== undefined) return restored;
      throw new Error(
        `autoviv/prettier: ${neighbour.label} would add or remove a \`#\`, so the file is left as it is.`,
      );
    });
  });
}
