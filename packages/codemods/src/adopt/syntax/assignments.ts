import { withWrappers } from "@autoviv/compiler";
import type { Identifier, Node } from "@babel/types";
import type { Part } from "../match.ts";
import { between } from "../text/parts.ts";
import { isTarget, memberOn } from "../../syntax/patterns.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { writeOf } from "../../syntax/places.ts";

/** A statement that ends by giving a variable a value: `let v = value` or `v = value`. */
export interface Assignment {
  readonly statement: Node;
  readonly name: Identifier;
  readonly value: Node;
  /** Whether the statement declares this variable and does nothing else. */
  readonly isSoleDeclaration: boolean;
}

export function readAssignment(tree: ParsedFile, statement: Node | undefined): Assignment | undefined {
  if (statement?.type === "VariableDeclaration") {
    const { id, init } = statement.declarations.at(-1)!;
    if (id.type !== "Identifier" || !init || statement.kind.includes("using")) return undefined;
    return { statement, name: id, value: init, isSoleDeclaration: statement.declarations.length === 1 };
  }
  if (statement?.type !== "ExpressionStatement" || statement.expression.type !== "AssignmentExpression")
    return undefined;
  const write = writeOf(tree, statement.expression);
  if (write?.operator !== "=" || write.place.kind !== "variable") return undefined;
  return { statement, name: write.place.node, value: write.value, isSoleDeclaration: false };
}

/** The mentions of a variable outside the statements from `first` to `last`. */
export function mentionsOutside(tree: ParsedFile, name: Identifier, first: Node, last: Node): Node[] {
  const binding = tree.bindings.of(name);
  const all = binding ? [binding.id, ...tree.bindings.references(binding)] : [];
  return all.filter(({ start }) => start! < first.start! || start! >= last.end!);
}

/** Whether the variable is declared and used only in the statements from `first` to `last`. */
export function isConfined(tree: ParsedFile, name: Identifier, first: Node, last: Node): boolean {
  return (
    !!tree.bindings.of(name) &&
    mentionsOutside(tree, name, first, last).length === 0 &&
    !tree.bindings.hasEval()
  );
}

/** Whether a mention of a variable may assign it. `v#[k]` and `v#.name` are fine on a constant. */
export const mayAssign = (tree: ParsedFile, mention: Node): boolean =>
  isTarget(mention) || (tree.isCreated(withWrappers(mention)) && !memberOn(mention));

/** The statement up to its value, with `const` for a `let` that nothing assigns once `last` is gone. */
export function assignmentHead(
  tree: ParsedFile,
  { statement, name, value, isSoleDeclaration }: Assignment,
  last: Node,
): Part[] {
  const isLet = isSoleDeclaration && statement.type === "VariableDeclaration" && statement.kind === "let";
  const isConstant =
    isLet &&
    !tree.bindings.hasEval() &&
    !mentionsOutside(tree, name, statement, last).some((each) => mayAssign(tree, each));
  return isConstant
    ? ["const", between(statement.start! + "let".length, value.start!)]
    : [between(statement.start!, value.start!)];
}
