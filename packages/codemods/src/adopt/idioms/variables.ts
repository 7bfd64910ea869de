// Removes the variables that a rewrite has left with nothing to do.
import { isWrapper, parentOf, rangeOf } from "@autoviv/compiler";
import type { Identifier, Node } from "@babel/types";
import { isIndexed, linesOf } from "../facts/objections.ts";
import type { Part, Step } from "../match.ts";
import { isConfined, mayAssign, mentionsOutside, readAssignment } from "../syntax/assignments.ts";
import { firstUse } from "../syntax/first-use.ts";
import { memberOn, mentions } from "../../syntax/patterns.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { initializerCall } from "../../syntax/places.ts";
import { replaceStatements } from "../text/steps.ts";
import { buriesUse, moveInto } from "./ensure.ts";

/** `node` as `place#(init)`, if an earlier pass made it a creation. */
function adoptedCreation(tree: ParsedFile, node: Node): Part[] | undefined {
  if (!tree.isAdopted(tree.range(node).end - 1) || isWrapper(node)) return undefined;
  if (!tree.isCreated(node)) return initializerCall(tree, node) && [tree.range(node)];
  const isMapHidden = tree.bindings.of({ ...node, type: "Identifier", name: "Map" } as Identifier);
  return isMapHidden ? undefined : [tree.range(node), "(new Map())"];
}

/**
 *     const list = m#[k]#([]);                          m#[k]#([]).push(v);
 *     list.push(v);
 */
export function inlineVariable(
  tree: ParsedFile,
  statements: readonly Node[],
  index: number,
): Step | undefined {
  const head = readAssignment(tree, statements[index]);
  const next = statements[index + 1];
  if (!head?.isSoleDeclaration || !next || !tree.isAdopted(head.value.end! - 1)) return undefined;
  const { statement, name, value } = head;
  const hasType = name.typeAnnotation || /@type\b/.test(tree.commentBefore(statement.start!)?.value ?? "");
  const references = tree.bindings.referencesOf(name);
  if (hasType || references.length !== 1 || !isConfined(tree, name, statement, next)) return undefined;

  const use = firstUse(
    tree,
    next,
    (node) => node === references[0],
    () => false,
  );
  if (!use || mayAssign(tree, use) || isIndexed(tree, use)) return undefined;
  const init = initializerCall(tree, value)?.init;
  if ((init && buriesUse(tree, init, use)) || (memberOn(use) && linesOf(value) > 1)) return undefined;
  const isReturned = parentOf(use)!.type === "ReturnStatement";
  const isReceiver = memberOn(use) || parentOf(use)!.type === "OptionalMemberExpression";
  const isEntryDefault = value.type === "AssignmentExpression" && value.operator === "||=";
  const created = isReturned && isEntryDefault ? [tree.range(value)] : adoptedCreation(tree, value);
  return created && (isReturned || isReceiver) ? moveInto(tree, statement, next, use, created, 0) : undefined;
}

/**
 *     let list;                                         const list = m#[k]#([]);
 *     list = m#[k]#([]);
 */
export function joinDeclaration(
  tree: ParsedFile,
  statements: readonly Node[],
  index: number,
): Step | undefined {
  const statement = statements[index]!;
  if (
    statement.type !== "VariableDeclaration" ||
    statement.kind !== "let" ||
    statement.declarations.length > 1
  )
    return undefined;
  const { id, init } = statement.declarations[0]!;
  const assignment = init ? undefined : readAssignment(tree, statements[index + 1]);
  if (
    assignment?.statement.type !== "ExpressionStatement" ||
    id.type !== "Identifier" ||
    id.name !== assignment.name.name
  )
    return undefined;
  const { statement: last, value } = assignment;
  if (
    !tree.isAdopted(last.start!) ||
    !adoptedCreation(tree, value) ||
    mentions(value, id.name) ||
    tree.bindings.hasEval()
  )
    return undefined;
  if (
    mentionsOutside(tree, id, statement, last).some(
      (each) => mayAssign(tree, each) || each.start! < statement.start!,
    )
  )
    return undefined;
  return replaceStatements(tree, statement, last, ["const ", rangeOf(id), " = ", tree.range(value)], 0);
}
