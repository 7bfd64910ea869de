// The ordinary code for a macro call whose keys and values can be seen.
import {
  isFunctionLiteral,
  isInitialized,
  isMissingLiteral,
  isNewMap,
  type MacroSite,
  parentOf,
  type Path,
  unwrap,
} from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { isPure } from "../../facts/effects.ts";
import { descendants, propertyName } from "../../syntax/patterns.ts";
import { spelling } from "../../syntax/places.ts";
import { assignment, type Code, isMissing, logical, method, tight } from "../code.ts";
import { needsContext, NO_IDIOM, type SiteWriter } from "../site-writer.ts";

type Argument = Path[number];

/** Whether an argument can be evaluated at its own write, after the writes before it. */
function canWait(writer: SiteWriter, argument: Argument | null, target: Node): boolean {
  if (argument === null || typeof argument === "string" || isFunctionLiteral(argument)) return true;
  const { file, tree, assumptions } = writer.context;
  const node = unwrap(argument);
  if (node.type === "ArrayExpression") return node.elements.every((each) => canWait(writer, each, target));
  if (node.type === "ObjectExpression") {
    return node.properties.every(
      (each) => each.type === "ObjectProperty" && !each.computed && canWait(writer, each.value, target),
    );
  }
  const mayLookAtMap = (each: Node): boolean =>
    each.type === "CallExpression" ||
    propertyName(each) === "size" ||
    (each.type === target.type && spelling(file, each) === spelling(file, target));
  if (!isInitialized(node, tree.scopes) || descendants(node).some(mayLookAtMap)) return false;
  return assumptions.exact ? writer.canRepeat(argument) : isPure(file, argument);
}

/** Names each argument that cannot wait, since the function has them all before it writes. */
function shareArguments(writer: SiteWriter, paths: readonly Path[], target: Node): Code[][] {
  const waits = (argument: Argument, index: number, path: Path): boolean =>
    canWait(writer, argument, target) &&
    (typeof argument === "string" || index >= path.length - 2 || writer.canRepeat(argument));
  const lastEager = paths.flatMap((path) => path.map(waits)).lastIndexOf(false);
  let position = 0;
  return paths.map((path) =>
    path.map((argument, index) => {
      const isInOrder = position++ > lastEager;
      if (typeof argument === "string") return tight(JSON.stringify(argument));
      if (isInOrder || (waits(argument, index, path) && writer.canRepeat(argument)))
        return writer.source(argument);
      if (writer.typed && needsContext(argument)) throw NO_IDIOM;
      return writer.name(argument, index < path.length - 1 ? "key" : "value");
    }),
  );
}

function writePath(writer: SiteWriter, map: Code, path: readonly Code[]): void {
  let owner = map;
  for (const key of path.slice(0, -2)) {
    if (writer.context.assumptions.exact) throw NO_IDIOM;
    const found = method(owner, "get", key);
    writer.step({ test: isMissing(found), body: [method(owner, "set", key, writer.container("Map")).text] });
    owner = writer.declare("const", ["inner"], writer.asserted(found));
  }
  writer.step(method(owner, "set", ...path.slice(-2)).text);
}

/** Whether the host is `m = append(m, …);`, and nothing in it changes what `m` is. */
function assignsTarget(writer: SiteWriter, { node }: MacroSite, target: Node): boolean {
  const { file, assumptions } = writer.context;
  const parent = parentOf(node)!;
  if (parent.type !== "AssignmentExpression" || parent.operator !== "=") return false;
  const isPlace =
    target.type === "Identifier"
      ? !file.isCreated(target) && writer.staysPresent(target)
      : target.type === "MemberExpression" && !assumptions.exact && writer.canRepeat(target);
  const isStatement = parentOf(parent) === writer.host && writer.host!.type === "ExpressionStatement";
  return isStatement && isPlace && spelling(file, parent.left) === spelling(file, target);
}

/**
 *     m = append(m, ["a", 1], ["b", 2]);  →  m ??= new Map();
 *                                            m.set("a", 1);
 *                                            m.set("b", 2);
 */
export function writeMacro(
  writer: SiteWriter,
  site: MacroSite,
  paths: readonly Path[],
  isUsed: boolean,
): Code | undefined {
  const { tree, presence } = writer.context;
  const target = site.node.arguments[0]!;
  const writeAll = (map: Code, shared: Code[][]): void =>
    shared.forEach((path) => writePath(writer, map, path));

  if (assignsTarget(writer, site, target)) {
    const shared = shareArguments(writer, paths, target);
    const map = writer.source(target);
    if (!presence.wasCreated(target)) writer.step(assignment(map, "??=", writer.container("Map")).text);
    writer.created.push(target);
    writeAll(map, shared);
    return undefined;
  }
  // A result that may be a new Map has no type but the function's.
  if (writer.typed && isUsed) throw NO_IDIOM;

  const isCreated = tree.endsInOperator(target);
  const isOwnVariable = tree.isOperand(target) && target.type === "Identifier" && writer.staysPresent(target);
  let map: Code;
  if (isOwnVariable && writer.host) {
    map = tight(target.name);
    if (!presence.wasCreated(target)) writer.step(assignment(map, "??=", writer.container("Map")).text);
    writer.created.push(target);
  } else if (!isUsed && presence.isAlwaysPresent(target) && writer.canRepeat(target))
    map = writer.source(target);
  else {
    const given = isMissingLiteral(target, tree.scopes) ? undefined : writer.source(target);
    const empty = writer.container("Map");
    const isThere = isCreated || isNewMap(target, tree.scopes);
    map = writer.declare("const", ["map"], !given ? empty : isThere ? given : logical(given, "??", empty));
  }
  const [only] = paths.length === 1 && paths[0]!.length === 2 ? paths : [];
  const inPlace = only?.map((part) =>
    typeof part === "string" ? tight(JSON.stringify(part)) : writer.source(part),
  );
  writeAll(map, inPlace ? [inPlace] : shareArguments(writer, paths, target));
  return !isUsed && writer.isWholeHost ? undefined : map;
}
