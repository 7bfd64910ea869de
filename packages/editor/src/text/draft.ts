// Check text for the chains that the compiler has no site for: those that are half typed or have a compile error.
// A draft only gives each part of a chain its type, for completion and hover. Nothing that it fails is reported.
// In the examples, `$` stands for the helpers' namespace.
import type { Range } from "@autoviv/compiler";
import type TS from "typescript";
import { HELPERS, type CheckWriter, type Replacement } from "@autoviv/checker";
import type { LooseTree, Syntax } from "./loose-tree.ts";

/** Leaves a place with its declared type, less `null` and `undefined`. */
const CREATE = `??=${HELPERS}.create(${HELPERS}.invalid()),`;

/** The chain that goes on from the operand of a `#`, with the assignment or the operator that uses it. */
export function chainOf(tree: LooseTree, hash: number): Range {
  const { ts } = tree;
  const continues = ({ parent, pos }: TS.Node): boolean => {
    if (ts.isBinaryExpression(parent)) return parent.pos === pos && isAssignment(ts, parent);
    if (ts.isParenthesizedExpression(parent) || ts.isDeleteExpression(parent)) return true;
    if (ts.isAssertionExpression(parent) || ts.isSatisfiesExpression(parent)) return true;
    if (ts.isNewExpression(parent)) return parent.expression.pos === pos;
    if (ts.isPrefixUnaryExpression(parent)) {
      return (
        parent.operator === ts.SyntaxKind.PlusPlusToken || parent.operator === ts.SyntaxKind.MinusMinusToken
      );
    }
    return parent.pos === pos && (ts.isPostfixUnaryExpression(parent) || ts.isLeftHandSideExpression(parent));
  };
  let chain: TS.Node = tree.operands.get(hash)!;
  while (continues(chain)) chain = chain.parent;
  const { start, end } = tree.rangeOf(chain);
  return { start, end: Math.max(end, hash + 1) };
}

const isAssignment = (ts: Syntax, { operatorToken: { kind } }: TS.BinaryExpression): boolean =>
  kind >= ts.SyntaxKind.FirstAssignment && kind <= ts.SyntaxKind.LastAssignment;

/** `a#.b` → `a.b`. Nothing for a place that the checker does not narrow. */
function nameOf(tree: LooseTree, node: TS.Node): string | undefined {
  const { ts } = tree;
  if (ts.isIdentifier(node)) return node.text;
  if (node.kind === ts.SyntaxKind.ThisKeyword) return "this";
  if (ts.isNonNullExpression(node) || ts.isParenthesizedExpression(node))
    return nameOf(tree, node.expression);
  if (!ts.isPropertyAccessExpression(node) || node.questionDotToken || !node.name.text) return undefined;
  const object = nameOf(tree, node.expression);
  return object && `${object}.${node.name.text}`;
}

/** The operators in an operand that has a name, as the first `#` of `a#.b#`. */
function operatorsInName(tree: LooseTree, hash: number): number[] {
  const operand = tree.operands.get(hash)!;
  if (nameOf(tree, operand) === undefined) return [];
  const { start } = tree.rangeOf(operand);
  const offsets = Array.from({ length: hash - start }, (_, index) => start + index);
  return offsets.filter((offset) => tree.operands.has(offset));
}

interface Closing {
  /** Where the text between the brackets ends, and where the brackets do. */
  readonly inner: number;
  readonly end: number;
  readonly text: string;
}

/** A bracket that is not typed yet goes after the spaces, where the cursor is. The line break ends an open string. */
function closing({ source }: LooseTree, node: TS.Node, inside: TS.TextRange): Closing {
  if (node.end > inside.end) return { inner: node.end - 1, end: node.end, text: ")" };
  let end = node.end;
  while (source[end] === " ") end++;
  return { inner: end, end, text: "\n)" };
}

const replacement = (range: Range, write: Replacement["write"]): Replacement => ({
  ...range,
  isSite: false,
  write,
});

/** The assignment that a node is the target of. */
function assignmentTo(ts: Syntax, node: TS.Node): TS.BinaryExpression | undefined {
  const { parent } = node;
  return ts.isBinaryExpression(parent) && parent.left === node && isAssignment(ts, parent)
    ? parent
    : undefined;
}

/** `a#.b#` → `$.value((a ??= …, a.b ??= …, ` and `f()#` → `$.value((`. The `creators` are the operators to write. */
function opening(tree: LooseTree, creators: readonly number[]): string {
  const names = creators.map((hash) => nameOf(tree, tree.operands.get(hash)!));
  const creations = names.map((name) => (name === undefined || name === "this" ? "" : name + CREATE));
  return `${HELPERS}.value((${creations.join("")}`;
}

/** `x#` → `$.value((x ??= …, x))`, with the source up to `end` in place of the last `x`. */
function writeValue(writer: CheckWriter, tree: LooseTree, hash: number, end: number = hash): void {
  const { start } = tree.rangeOf(tree.operands.get(hash)!);
  writer.generate(opening(tree, [...operatorsInName(tree, hash), hash]), start);
  writer.source(start, end);
  writer.generate("))", Math.max(hash, end - 1));
}

/** `m#[k]` → `$.value((…)).get(k)`, and `m#[k] = v` → `$.entry($.value((…)), k).value = v` */
function draftEntry(tree: LooseTree, hash: number, entry: TS.ElementAccessExpression): Replacement {
  const { start } = tree.rangeOf(entry);
  const { inner, end, text } = closing(tree, entry, entry.argumentExpression);
  const isWritten = assignmentTo(tree.ts, entry) !== undefined;
  return replacement({ start, end }, (writer) => {
    if (isWritten) writer.generate(`${HELPERS}.entry(`, start);
    writeValue(writer, tree, hash);
    writer.generate(isWritten ? "," : ".get(", hash);
    writer.source(entry.argumentExpression.pos, inner);
    writer.generate(isWritten ? `${text}.value` : text, end - 1);
  });
}

/** `x#(init)` → `$.value((x ??= (init), x))`, and `m#[k]#(init)` → `$.value((… ??= $.initial(init)))` */
function draftInitialized(tree: LooseTree, hash: number, call: TS.CallExpression): Replacement {
  const { start } = tree.rangeOf(call);
  const { inner, end, text } = closing(tree, call, call.arguments);
  const name = nameOf(tree, tree.operands.get(hash)!);
  const isOneValue =
    call.arguments.length === 1 &&
    !call.arguments.hasTrailingComma &&
    !call.arguments.some(tree.ts.isSpreadElement);
  return replacement({ start, end }, (writer) => {
    writer.generate(opening(tree, operatorsInName(tree, hash)), start);
    writer.source(start, hash);
    writer.generate(name && isOneValue ? "??=(" : `??=${HELPERS}.initial(`, hash);
    writer.source(call.arguments.pos, inner);
    writer.generate(`${text}${name ? `,${name}` : ""}))`, end - 1);
  });
}

function draft(tree: LooseTree, hash: number): Replacement {
  const { ts, syntaxErrors } = tree;
  const operand = tree.operands.get(hash)!;
  const { start } = tree.rangeOf(operand);
  const use = operand.parent.parent;
  if (ts.isElementAccessExpression(use) && use.expression === operand.parent)
    return draftEntry(tree, hash, use);
  if (ts.isCallExpression(use) && use.expression === operand.parent) return draftInitialized(tree, hash, use);

  // a#.b = v  →  $.value((a ??= …, a.b = v)), because the checker does not narrow `a.b` through a call.
  const assignment = nameOf(tree, use) === undefined ? undefined : assignmentTo(ts, use);
  const isWhole =
    assignment && !syntaxErrors.some((error) => start <= error.start && error.start <= assignment.end);
  if (!isWhole) return replacement({ start, end: hash + 1 }, (writer) => writeValue(writer, tree, hash));
  return replacement(tree.rangeOf(assignment), (writer) => writeValue(writer, tree, hash, assignment.end));
}

/** As for tsc, a chain with a compile error is `any`, so that no other error follows from it. */
const silence = ({ start, end }: Range): Replacement =>
  replacement({ start, end }, (writer) => {
    writer.generate(`${HELPERS}.invalid(`, start);
    writer.source(start, end);
    writer.generate(").value", end - 1);
  });

/** The replacements for these operators. `invalid` are the chains that have a compile error. */
export function draftOperators(
  tree: LooseTree,
  hashes: readonly number[],
  invalid: readonly Range[],
): Replacement[] {
  const written = new Set(hashes.flatMap((hash) => operatorsInName(tree, hash)));
  return [
    ...invalid.map(silence),
    ...hashes.filter((hash) => !written.has(hash)).map((hash) => draft(tree, hash)),
  ];
}
