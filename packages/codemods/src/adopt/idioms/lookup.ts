// The opening that most idioms share: a test of a place, which may first be read into a variable.
import { namesIn } from "@autoviv/compiler";
import type { Identifier, Node } from "@babel/types";
import { type Assignment, isConfined, readAssignment } from "../syntax/assignments.ts";
import { actionsOf } from "../syntax/branches.ts";
import { type Missing, readCondition } from "../../syntax/conditions.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { isSamePlace, type Place, readOf } from "../../syntax/places.ts";

/** The statements that may follow an early `return` and still belong to the idiom. */
const MAX_TAIL = 4;

export interface Lookup {
  readonly first: Node;
  readonly last: Node;
  readonly place: Place;
  readonly missing: Missing;
  readonly usesTypeof?: boolean;
  /** `let v = m.get(k)`, if the idiom starts so. */
  readonly head?: Assignment;
  readonly alias?: Identifier;
  readonly whenMissing: readonly Node[];
  readonly whenPresent: readonly Node[];
}

/** Whether `read` is the place, or the variable that it was read into. */
export function isLookedUp(
  tree: ParsedFile,
  read: Place | undefined,
  { place, alias }: Pick<Lookup, "place" | "alias">,
): boolean {
  return isSamePlace(tree, read, place) || (read?.kind === "variable" && read.node.name === alias?.name);
}

export function readLookup(tree: ParsedFile, statements: readonly Node[], index: number): Lookup | undefined {
  const first = statements[index]!;
  const head = readAssignment(tree, first);
  const position = head ? index + 1 : index;
  const branching = statements[position];
  const condition = branching && readCondition(tree, branching);
  if (!condition) return undefined;

  const place = head ? readOf(tree, head.value) : condition.place;
  const alias = head ? head.name : condition.alias;
  if (!place || (head && (condition.alias || !isLookedUp(tree, condition.place, { place, alias }))))
    return undefined;

  const branches = [actionsOf(condition.whenMissing), actionsOf(condition.whenPresent)];
  let last = branching;
  // After `if (…) return …`, the statements that follow are the other branch.
  if (
    branching.type === "IfStatement" &&
    !branching.alternate &&
    branches.flat().at(-1)?.type === "ReturnStatement"
  ) {
    const tail = statements.slice(position + 1, position + 1 + MAX_TAIL);
    const length = tail.findIndex(({ type }) => type === "ReturnStatement") + 1;
    branches.find((branch) => branch.length === 0)!.push(...tail.slice(0, length).flatMap(actionsOf));
    last = tail[length - 1] ?? branching;
  }
  const { missing, usesTypeof } = condition;
  return {
    first,
    last,
    place,
    missing,
    usesTypeof,
    head,
    alias,
    whenMissing: branches[0]!,
    whenPresent: branches[1]!,
  };
}

/** Whether the variables of the idiom can go with it. */
export function isSelfContained(
  tree: ParsedFile,
  { first, last, head, alias, whenMissing }: Lookup,
): boolean {
  if (alias && !head?.isSoleDeclaration) return false;
  const locals = whenMissing.flatMap((action) =>
    action.type === "VariableDeclaration" ? namesIn(action.declarations[0]!.id) : [],
  );
  return [...locals, ...(alias ? [alias] : [])].every((name) => isConfined(tree, name, first, last));
}
