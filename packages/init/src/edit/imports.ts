import type { Node, Statement } from "@babel/types";
import { insertAt, lineBefore, type Splice } from "./splice.ts";
import { requiredBy, type Syntax } from "./syntax.ts";
import { printString, type Style } from "./values.ts";

const isImport = (statement: Statement): boolean =>
  statement.type === "ImportDeclaration" ||
  (statement.type === "VariableDeclaration" && requiredBy(statement.declarations[0]?.init) !== undefined);

/** The name that the file already gives to an entry point. */
export function importedName(syntax: Syntax, entry: string): string | undefined {
  const localOf = (node: Node): Node | undefined => {
    if (node.type === "ImportDeclaration" && node.source.value === entry) return node.specifiers[0]?.local;
    return node.type === "VariableDeclarator" && requiredBy(node.init) === entry ? node.id : undefined;
  };
  return syntax.nodes.map(localOf).find((local) => local?.type === "Identifier")?.name;
}

export function importLine(entry: string, style: Style, isCommonJs: boolean): string {
  const [name, from] = [style.nameOf(entry), printString(entry, style)];
  return (isCommonJs ? `const ${name} = require(${from})` : `import ${name} from ${from}`) + style.semicolon;
}

/** After the imports at the top of the file, or else above its first statement and the comment on that. */
export function addImport(syntax: Syntax, entry: string, style: Style, filename: string): Splice {
  const { source, ast } = syntax;
  const { body } = ast.program;
  const isModule =
    /\.m[jt]s$/.test(filename) || body.some(({ type }) => /^(Import|Export\w+)Declaration$/.test(type));
  const line = importLine(entry, style, !isModule);

  const firstOther = body.findIndex((statement) => !isImport(statement));
  const previous = body[firstOther - 1];
  if (previous) {
    const comment = /^[ \t]*\/\/.*/.exec(source.slice(previous.end!))?.[0] ?? "";
    const isLineEnd = /^[ \t]*\r?\n/.test(source.slice(previous.end! + comment.length));
    return insertAt(previous.end! + comment.length, `\n${line}${isLineEnd ? "" : "\n"}`);
  }
  let start = body[0]!.start!;
  for (const comment of (ast.comments ?? []).filter(({ end }) => end! <= start).toReversed()) {
    const isAttached = /^[ \t]*(\r?\n)?[ \t]*$/.test(source.slice(comment.end!, start));
    const isForFile = /@ts-(no)?check|<reference|eslint-(disable|env)(?!-)|@license|copyright/i.test(
      comment.value,
    );
    if (!isAttached || isForFile || lineBefore(source, comment.start!).trim()) break;
    start = comment.start!;
  }
  return insertAt(start, `${line}\n\n`);
}
