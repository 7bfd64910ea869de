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

/** A plugin may list a function that loads its parser. */
async function loadParser(plugin: Plugin, name: string): Promise<Parser> {
  const parser = plugin.parsers![name] as Parser | (() => Promise<Parser>);
  return typeof parser === "function" ? parser() : parser;
}

function wrapParser(name: string, stock: Parser, isOurs: IsOurs): Parser {
  /** Prettier uses only the last plugin that has a parser. Files with no operator go to the one that ours hides. */
  async function withHiddenParser<T>(
    options: ParserOptions,
    use: (parser: Parser) => T | Promise<T>,
  ): Promise<T> {
    const plugins = options.plugins as Plugin[];
    const earlier = plugins.slice(0, Math.max(0, plugins.findIndex(isOurs)));
    const plugin = earlier.findLast(({ parsers }) => parsers?.[name]);
    const hidden = plugin ? await loadParser(plugin, name) : stock;
    // That parser may look for the last plugin too, and must not find ours.
    options.plugins = plugins.filter((other) => !isOurs(other));
    try {
      return await use(hidden.astFormat === stock.astFormat ? hidden : stock);
    } finally {
      options.plugins = plugins;
    }
  }

  return {
    ...stock,
    preprocess(text, options) {
      if (readOperators(text, name, options.filepath)) return text;
      return withHiddenParser(options, (parser) => parser.preprocess?.(text, options) ?? text);
    },
    async parse(text, options) {
      const tree = readOperators(text, name, options.filepath);
      if (tree) return parseWithOperators(tree, stock, options);
      try {
        return await withHiddenParser(options, (parser) => parser.parse(text, options));
      } catch (error) {
        const ours = findSyntaxError(text, name, options.filepath);
        throw ours ? toPrettierError(ours) : error;
      }
    },
  };
}

export function createParsers(isOurs: IsOurs): Parsers {
  const loaders = Object.entries(STOCK_PLUGINS).map(([name, load]) => [
    name,
    async () => wrapParser(name, await loadParser(await load(), name), isOurs),
  ]);
  return Object.fromEntries(loaders) as Parsers;
}
