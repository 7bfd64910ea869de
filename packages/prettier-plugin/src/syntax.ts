import {
  analyze,
  blank,
  type CompileError,
  findCandidates,
  type Options,
  parseSource,
  SourceTree,
} from "@autoviv/compiler";

/** The syntaxes that a Prettier parser accepts. The path cannot tell: it may be that of a Vue or Markdown file. */
function syntaxesOf(parser: string, filepath: string | undefined): Options[] {
  if (parser === "typescript" || parser === "babel-ts") {
    const both = [{ filename: "file.ts" }, { filename: "file.tsx" }];
    return filepath?.endsWith(".tsx") ? both.reverse() : both;
  }
  const plain = { filename: "file.jsx" };
  const flow = { filename: "file.jsx", parserPlugins: ["jsx", ["flow", { all: true }]] };
  return parser.endsWith("flow") ? [flow, plain] : [plain, flow];
}

/**
 * The tree of a text that has operators, each with an operand. Other mistakes are for Prettier's parser to judge:
 * a range may use `this.#field` or `super` with no class around it.
 */
export function readOperators(
  text: string,
  parser: string,
  filepath: string | undefined,
): SourceTree | undefined {
  const candidates = findCandidates(text);
  if (candidates.length === 0) return undefined;
  for (const options of syntaxesOf(parser, filepath)) {
    const { ast } = parseSource(blank(text, candidates), options);
    if (!ast) continue;
    const tree = new SourceTree(text, ast, candidates);
    const isStray = (hash: number): boolean => !tree.operands.has(hash) && text[hash - 1] !== "#";
    return tree.operators.length > 0 && !tree.operators.some(isStray) ? tree : undefined;
  }
  return undefined;
}

/** The compiler's syntax error, in the syntax that read the furthest. Prettier's parser stops at the first operator. */
export function findSyntaxError(
  text: string,
  parser: string,
  filepath: string | undefined,
): CompileError | undefined {
  return syntaxesOf(parser, filepath)
    .flatMap((options) => analyze(text, options)?.errors.find(({ code }) => code === "syntax") ?? [])
    .sort((a, b) => b.start - a.start)[0];
}
