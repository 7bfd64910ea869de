// Rewrites a program in ways that keep its meaning, and that a codemod could trip over.
import { analyze, parseSource, SourceTree } from "@autoviv/compiler";
import fc from "fast-check";
import { descendants } from "../src/syntax/patterns.ts";

const VALUE_SLOTS = /^(object|arguments|right|init|test|argument|elements|expressions)$/;
const COMMENTS = ["/* note */", "/* a\n b */", "// note\n", "\n"];

const treeOf = (source, options) =>
  analyze(source, options)?.tree ?? new SourceTree(source, parseSource(source, options).ast, []);

/** Whether parentheses or a cast around `node` leave a valid program that does the same. */
function takesWrapper({ type, slot, parent }) {
  if (!/^(Identifier|\w+Literal|(This|Member|Call|Binary|Parenthesized)Expression)$/.test(type)) return false;
  if (/Pattern$|^RestElement$/.test(parent.type)) return false;
  return VALUE_SLOTS.test(slot) || (slot === "property" && parent.computed);
}

function insertAll(source, insertions) {
  const sorted = insertions.map((each, index) => [...each, index]).sort((a, b) => b[0] - a[0] || b[2] - a[2]);
  return sorted.reduce(
    (text, [offset, inserted]) => text.slice(0, offset) + inserted + text.slice(offset),
    source,
  );
}

/** Puts parentheses, casts and comments around random expressions from `from` on. */
function decorate(source, options, from, random) {
  const tree = treeOf(source, options);
  const casts = options.filename.endsWith(".ts") ? [" as any)", ")!", " satisfies unknown)"] : [];
  const opens = [];
  const closes = [];
  for (const node of descendants(tree.ast.program)) {
    if (node.start < from || !node.parent || !takesWrapper(node) || random(5) > 0) continue;
    // A `#` that follows may go inside the parentheses or stay outside.
    const end = node.end + Number(tree.operands.has(node.end) && (!tree.isOperand(node) || random(2) > 0));
    const close = [")", ...casts][random(1 + casts.length)];
    const comment = () => (random(4) === 0 ? COMMENTS[random(COMMENTS.length)] : "");
    const isLoose = node.type === "BinaryExpression";
    opens.push([node.start, `(${comment()}${isLoose ? "(" : ""}`]);
    closes.unshift([end, `${isLoose ? ")" : ""}${close === ")" ? comment() : ""}${close}`]);
  }
  return insertAll(source, [...closes, ...opens]);
}

/** Drops each semicolon that ends a line, and puts one before a line that would continue the last. */
function withoutSemicolons(source, options) {
  const statements = descendants(treeOf(source, options).ast.program).filter(
    ({ type, end }) =>
      /^(Expression|Return)Statement$|^VariableDeclaration$/.test(type) && source.startsWith(";\n", end - 1),
  );
  return statements
    .sort((a, b) => b.end - a.end)
    .reduce(
      (text, { end }) => text.slice(0, end - 1) + text.slice(end).replace(/^\s*(?=[-+([`])/, "$&;"),
      source,
    );
}

/** `source` with its text from `from` on in disguise. The same `seed` gives the same result. */
export function disguise(source, { filename, from = 0, seed }) {
  const numbers = fc.sample(fc.nat(9972), { seed, numRuns: 211, unbiased: true });
  let turn = 0;
  const random = (limit) => numbers[turn++ % numbers.length] % limit;
  const decorated = random(4) > 0 ? decorate(source, { filename }, from, random) : source;
  return random(2) > 0 ? withoutSemicolons(decorated, { filename }) : decorated;
}
