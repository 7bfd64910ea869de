import { parentOf, slotOf, withWrappers } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { dropHelperImports, type Helper } from "./helpers.ts";
import { callOfHelper, getOrInsert } from "./idioms/calls.ts";
import { countInBranches, countInOneWrite } from "./idioms/count.ts";
import { countThroughVariable } from "./idioms/count-in-variable.ts";
import { ensure } from "./idioms/ensure.ts";
import { createInExpression } from "./idioms/expressions.ts";
import { defaultThenStore, getOrCreate, returnOrCreate } from "./idioms/get-or-create.ts";
import { group, groupInOneWrite } from "./idioms/group.ts";
import { readLookup } from "./idioms/lookup.ts";
import { shorten } from "./idioms/shorten.ts";
import { inlineVariable, joinDeclaration } from "./idioms/variables.ts";
import type { Match } from "./match.ts";
import { standsAlone } from "../syntax/patterns.ts";
import type { ParsedFile } from "../syntax/parsed-file.ts";

const BODY_SLOTS = new Set(["body", "consequent", "alternate"]);

/** Every run of statements. The body of an `if` or a loop with no braces is a run of one. */
function statementLists(tree: ParsedFile): (readonly Node[])[] {
  const lists = tree.all("Program", "BlockStatement", "StaticBlock", "TSModuleBlock").map(({ body }) => body);
  const cases = tree.all("SwitchCase").map(({ consequent }) => consequent);
  const lone = tree.all("IfStatement", "ExpressionStatement").filter((node) => {
    return BODY_SLOTS.has(slotOf(node)!) && parentOf(node)![slotOf(node) as keyof Node] === (node as unknown);
  });
  const callbacks = tree.all("ConditionalExpression", "LogicalExpression").filter((node) => {
    return parentOf(withWrappers(node))!.type === "ArrowFunctionExpression" && standsAlone(node);
  });
  return [...lists, ...cases, ...[...lone, ...callbacks].map((node) => [node])];
}

function matchStatements(tree: ParsedFile, statements: readonly Node[]): Match[] {
  const matches: Match[] = [];
  for (let index = 0; index < statements.length; index++) {
    const lookup = readLookup(tree, statements, index);
    const whole =
      lookup &&
      (getOrCreate(tree, lookup) ??
        returnOrCreate(tree, lookup) ??
        group(tree, lookup) ??
        countInBranches(tree, lookup));
    const match =
      whole ??
      countThroughVariable(tree, statements, index) ??
      defaultThenStore(tree, statements, index) ??
      ensure(tree, statements, index) ??
      inlineVariable(tree, statements, index) ??
      joinDeclaration(tree, statements, index);
    if (match) matches.push(match);
    // The `if` of an idiom is no idiom of its own.
    if (whole) index = statements.indexOf(lookup.last, index);
  }
  return matches;
}

/** Where to look: in the whole file, or only around what earlier passes wrote. */
export type Reach = "file" | "adopted";

/** What could be done next. Steps may overlap. */
export function findMatches(tree: ParsedFile, helpers: readonly Helper[], reach: Reach): Match[] {
  const isInReach = (first: Node | undefined, last: Node | undefined): boolean =>
    !!first && (reach === "file" || tree.isAdoptedWithin(first.start!, last!.end!));
  const inReach = <Found extends Node>(nodes: readonly Found[]): Found[] =>
    nodes.filter((node) => isInReach(node, node));
  const calls = inReach(tree.all("CallExpression"));
  const assignments = inReach(tree.all("AssignmentExpression"));
  const defaults = [...assignments, ...inReach(tree.all("LogicalExpression", "ConditionalExpression"))];
  return [
    ...statementLists(tree)
      .filter((statements) => isInReach(statements[0], statements.at(-1)))
      .flatMap((statements) => matchStatements(tree, statements)),
    ...defaults.flatMap((node) => createInExpression(tree, node) ?? []),
    ...[...assignments, ...calls].flatMap(
      (node) => countInOneWrite(tree, node) ?? groupInOneWrite(tree, node) ?? [],
    ),
    ...calls.flatMap(
      (node) => getOrInsert(tree, node) ?? callOfHelper(tree, node, helpers) ?? shorten(tree, node) ?? [],
    ),
    ...dropHelperImports(tree, helpers),
  ];
}
