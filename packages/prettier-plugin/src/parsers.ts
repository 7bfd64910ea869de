import type { Parser, ParserOptions, Plugin } from "prettier";
import { toPrettierError } from "./errors.ts";
import { parseWithOperators } from "./parse.ts";
import { findSyntaxError, readOperators } from "./syntax.ts";

type Parsers = NonNullable<Plugin["parsers"]>;
type IsOurs = (plugin: Plugin) => boolean;

const babel = (): Promise<Plugin> => import("prettier/plugins/babel");
const acorn = (): Promise<Plugin> => import("prettier/plugins/acorn");
const STOCK_PLUGINS: Record<string, () => Promise<Plugin>> = {
  babel,
  "babel-ts": babel,
  "babel-flow": babel,
  typescript: () => import("prettier/plugins/typescript"),
  flow: () => import("prettier/plugins/flow"),
  acorn,
  espree: acorn,
  meriyah: () => import("prettier/plugins/meriyah"),
};

/** A plugin may list its parser as a promise, or as a function that loads it. */
type ListedParser = Parser | Promise<Parser> | (() => Promise<Parser>);

const load = async (parser: ListedParser): Promise<Parser> =>
  typeof parser === "function" ? parser() : parser;

function wrapParser(name: string, stock: Parser, isOurs: IsOurs): Parser {
  /** Prettier uses only the last plugin that has a parser. Files with no operator go to the one that ours hides. */
  function hiddenParser({ plugins }: ParserOptions): ListedParser {
    const earlier = (plugins as Plugin[]).slice(0, Math.max(0, (plugins as Plugin[]).findIndex(isOurs)));
    return earlier.findLast(({ parsers }) => parsers && name in parsers)?.parsers![name] ?? stock;
  }

  /** The hidden parser may look for the last plugin too, and must not find ours. */
  function withoutUs<T>(options: ParserOptions, run: () => T): T {
    const { plugins } = options;
    options.plugins = (plugins as Plugin[]).filter((plugin) => !isOurs(plugin));
    try {
      return run();
    } finally {
      options.plugins = plugins;
    }
  }

  return {
    ...stock,
    // Not async, because older versions of Prettier do not wait for it.
    preprocess(text, options) {
      const hidden = hiddenParser(options) as Partial<Parser>;
      if (!hidden.preprocess || readOperators(text, name, options.filepath)) return text;
      return withoutUs(options, () => hidden.preprocess!(text, options));
    },
    async parse(text, options) {
      const tree = readOperators(text, name, options.filepath);
      if (tree) return parseWithOperators(tree, stock, options);
      const hidden = await load(hiddenParser(options));
      const parser = hidden.astFormat === stock.astFormat ? hidden : stock;
      try {
        return await withoutUs(options, () => parser.parse(text, options));
      } catch (error) {
        const ours = findSyntaxError(text, name, options.filepath);
        throw ours ? toPrettierError(ours) : error;
      }
    },
  };
}

export function createParsers(isOurs: IsOurs): Parsers {
  const loaders = Object.entries(STOCK_PLUGINS).map(([name, loadPlugin]) => [
    name,
    async () => wrapParser(name, await load((await loadPlugin()).parsers![name]!), isOurs),
  ]);
  return Object.fromEntries(loaders) as Parsers;
}
