import type { Parser, Plugin } from "prettier";
import { toPrettierError } from "./errors.ts";
import { type IsOurs, load, Neighbour } from "./neighbours.ts";
import { parseWithOperators } from "./parse.ts";
import { preprocessWith } from "./preprocess.ts";
import { findSyntaxError, readOperators } from "./syntax.ts";
import type { Node } from "./tree.ts";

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

function wrapParser(name: string, stock: Parser, isOurs: IsOurs): Parser {
  return {
    ...stock,
    preprocess: (text, options) =>
      preprocessWith(
        new Neighbour(name, options, isOurs),
        text,
        options,
        () => readOperators(text, name, options.filepath)?.operators ?? [],
      ),
    async parse(text, options) {
      const neighbour = new Neighbour(name, options, isOurs);
      const parser = await neighbour.parser(stock);
      const parse = async (input: string): Promise<Node> => neighbour.run(() => parser.parse(input, options));
      const tree = readOperators(text, name, options.filepath);
      if (tree && parser.astFormat !== stock.astFormat)
        throw new Error(
          `autoviv/prettier: ${neighbour.label} has a printer of its own, which cannot print \`#\`.`,
        );
      if (tree) return parseWithOperators(tree, parse, options);
      try {
        return await parse(text);
      } catch (error) {
        const ours = findSyntaxError(text, name, options.filepath);
        throw ours ? toPrettierError(ours) : error;
      }
    },
  };
}

export function createScriptParsers(isOurs: IsOurs): Record<string, () => Promise<Parser>> {
  const loaders = Object.entries(STOCK_PLUGINS).map(([name, loadPlugin]) => [
    name,
    async () => wrapParser(name, await load((await loadPlugin()).parsers![name]!), isOurs),
  ]);
  return Object.fromEntries(loaders);
}
