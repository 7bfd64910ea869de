// The scripts of a component come back to our script parsers. These let the parser of the whole file get that far.
import { analyzeScripts, blankScripts, operatorsOf } from "@autoviv/components";
import type { Analysis } from "@autoviv/compiler";
import type { Parser, ParserOptions, Printer } from "prettier";
import { toPrettierError } from "./errors.ts";
import { type IsOurs, load, Neighbour } from "./neighbours.ts";
import { preprocessWith } from "./preprocess.ts";
import { textOf } from "./verify.ts";

type Traits = Omit<Parser, "parse">;

const loadVue = async (): Promise<Parser> => load((await import("prettier/plugins/html")).parsers.vue);
const OFFSETS: Omit<Traits, "astFormat"> = { locStart: (node) => node.start, locEnd: (node) => node.end };

/** What Prettier reads from a parser before it passes the options, which lead to the real one. */
const TRAITS: Record<string, () => Promise<Traits>> = {
  vue: loadVue,
  svelte: async () => ({ ...OFFSETS, astFormat: "svelte-ast", hasPragma: (await loadVue()).hasPragma }),
  astro: async () => ({ ...OFFSETS, astFormat: "astro" }),
};

/** With `embeddedLanguageFormatting` off, Astro's plugin prints the frontmatter from the tree, which has no operator. */
function verifyWhenPrinted(options: ParserOptions, hasEveryOperator: (formatted: string) => boolean): void {
  const stock = options["printer"] as Printer;
  options["printer"] = {
    ...stock,
    print(path, ...rest) {
      const doc = stock.print(path, ...rest);
      if (!path.isRoot || hasEveryOperator(textOf(doc, options))) return doc;
      throw new Error(
        "autoviv/prettier: formatting would remove a `#`, so the file is left as it is. " +
          "Leave `embeddedLanguageFormatting` on, or set `astroSkipFrontmatter`.",
      );
    },
  } satisfies Printer;
}

function wrapParser(name: string, traits: Traits, isOurs: IsOurs): Parser {
  const scriptsOf = (text: string): Analysis[] => analyzeScripts(text, { filename: `file.${name}` });
  return {
    ...traits,
    preprocess: (text, options) =>
      preprocessWith(new Neighbour(name, options, isOurs), text, options, () =>
        operatorsOf(scriptsOf(text).filter(({ tree }) => tree)),
      ),
    async parse(text, options) {
      const neighbour = new Neighbour(name, options, isOurs);
      const parser = await neighbour.parser();
      // The nodes of each version have their positions elsewhere.
      Object.assign(options, { locStart: parser.locStart, locEnd: parser.locEnd });
      try {
        return await neighbour.run(() => parser.parse(text, options));
      } catch (error) {
        // Since version 1, Astro's plugin parses the scripts here. It still prints them from the original text.
        const scripts = name === "astro" ? scriptsOf(text) : [];
        const count = operatorsOf(scripts).length;
        if (count === 0) throw error;
        const mistake = scripts.flatMap(({ errors }) => errors).find(({ code }) => code === "syntax");
        if (mistake) throw toPrettierError(mistake);
        verifyWhenPrinted(options, (formatted) => operatorsOf(scriptsOf(formatted)).length === count);
        return neighbour.run(() => parser.parse(blankScripts(text, scripts), options));
      }
    },
  };
}

export function createMarkupParsers(isOurs: IsOurs): Record<string, () => Promise<Parser>> {
  const loaders = Object.entries(TRAITS).map(([name, loadTraits]) => [
    name,
    async () => wrapParser(name, await loadTraits(), isOurs),
  ]);
  return Object.fromEntries(loaders);
}
