// The scripts of a component come back to our script parsers. These let the parser of the whole file get that far.
import { analyzeScripts, blankScripts, operatorsOf } from "@autoviv/components";
import type { Analysis } from "@autoviv/compiler";
import type { Parser } from "prettier";
import { toPrettierError } from "./errors.ts";
import { type IsOurs, load, Neighbour } from "./neighbours.ts";
import { preprocessWith } from "./preprocess.ts";

type Traits = Omit<Parser, "parse">;

const loadVue = async (): Promise<Parser> => load((await import("prettier/plugins/html")).parsers.vue);
const OFFSETS: Omit<Traits, "astFormat"> = { locStart: (node) => node.start, locEnd: (node) => node.end };

/** What Prettier reads from a parser before it passes the options, which lead to the real one. */
const TRAITS: Record<string, () => Promise<Traits>> = {
  vue: loadVue,
  svelte: async () => ({ ...OFFSETS, astFormat: "svelte-ast", hasPragma: (await loadVue()).hasPragma }),
  astro: async () => ({ ...OFFSETS, astFormat: "astro" }),
};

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
      try {
        return await neighbour.run(() => parser.parse(text, options));
      } catch (error) {
        // Since version 1, Astro's plugin parses the scripts here. It still prints them from the original text.
        const scripts = name === "astro" ? scriptsOf(text) : [];
        if (operatorsOf(scripts).length === 0) throw error;
        const mistake = scripts.flatMap(({ errors }) => errors).find(({ code }) => code === "syntax");
        if (mistake) throw toPrettierError(mistake);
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
