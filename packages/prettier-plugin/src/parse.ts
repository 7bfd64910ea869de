import { blank, CompileError, graftOperators, type SourceTree } from "@autoviv/compiler";
import type { ParserOptions, Printer } from "prettier";
import { toPrettierError } from "./errors.ts";
import { printWithOperators } from "./print.ts";
import { createAdapter, liftTrailingComments, type Node } from "./tree.ts";
import { verifyOperators } from "./verify.ts";

/** Formatting a range parses twice with the same options, and the second time starts from `stock` again. */
type OperatorPrinter = Printer<Node> & { readonly stock?: Printer<Node> };

/**
 * Parses a text with operators, and gives `options` a printer for them.
 * A printer listed by the plugin would instead take over every file, and hide the printers of other plugins.
 */
export async function parseWithOperators(
  tree: SourceTree,
  parse: (text: string) => Promise<Node>,
  options: ParserOptions,
): Promise<Node> {
  const root = await parse(blank(tree.source, tree.operators));
  const current = options["printer"] as OperatorPrinter;
  const stock = current.stock ?? current;

  const operators: Node[] = [];
  const childKeys = (node: Node): readonly string[] => stock.getVisitorKeys!(node, new Set());
  try {
    graftOperators(root, tree, createAdapter(childKeys, operators));
  } catch (error) {
    throw error instanceof CompileError ? toPrettierError(error) : error;
  }

  options["printer"] = {
    ...stock,
    stock,
    preprocess(ast, printOptions) {
      operators.forEach(liftTrailingComments);
      return stock.preprocess?.(ast, printOptions) ?? ast;
    },
    print(path, printOptions, printChild, args) {
      const doc = printWithOperators(path, printChild, (print) =>
        stock.print(path, printOptions, print, args),
      );
      if (path.node === root) verifyOperators(doc, tree, printOptions);
      return doc;
    },
  } satisfies OperatorPrinter;
  return root;
}
