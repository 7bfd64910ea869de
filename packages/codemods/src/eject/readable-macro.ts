// How ejected code writes a macro call.
import {
  anyWithin,
  isFunctionLiteral,
  parentOf,
  rangeOf,
  unwrap,
  withWrappers,
  type MacroSite,
  type Template,
} from "@autoviv/compiler";
import {
  copy,
  hole,
  literal,
  orAssign,
  shareArguments,
  writePath,
  type Path,
  type Shared,
} from "@autoviv/compiler/extend";
import type { Identifier, Node } from "@babel/types";
import type { ReadableBuilder } from "./readable-builder.ts";

/** Whatever could run code, or see an earlier write of the same call. */
const MAY_ACT = /[(`=#]|\+\+|--|\.\.\.|\b(await|yield|delete|new|size)\b/;

function onlyReads(site: ReadableBuilder, argument: Node | string): boolean {
  if (typeof argument === "string" || isFunctionLiteral(argument) || site.isStable(argument)) return true;
  const text = site.tree.source.slice(argument.start!, argument.end! + 1).replace(/[^#]$/, "");
  return !MAY_ACT.test(text.replace(/\bnew (Map|Set)\(\)/g, ""));
}

/** Whether tsc types a value by where it goes, which a constant of its own would lose. */
function needsContext(argument: Node | string): boolean {
  return (
    typeof argument !== "string" &&
    /^(Array|Object|ArrowFunction|Function|New|Conditional)Expression$/.test(unwrap(argument).type)
  );
}

function leaveInPlace(site: ReadableBuilder, paths: readonly Path[]): Shared[][] {
  const share = (argument: Node | string, isRepeated: boolean): Shared => {
    if (typeof argument === "string") return () => literal(argument);
    return isRepeated ? site.share(argument, "key") : () => hole(argument);
  };
  return paths.map((path) => path.map((argument, index) => share(argument, index < path.length - 2)));
}

/**
 *     m = append(m, ["a", 1], ["b", 2]);  →  m ??= new Map();
 *                                            m.set("a", 1);
 *                                            m.set("b", 2);
 */
export function spellMacro(
  site: ReadableBuilder,
  macro: MacroSite,
  paths: readonly Path[],
): Template | "call" | undefined {
  const variable = site.host && ownVariable(macro, site);
  const parts = paths.flat();
  const createsFirst = !!variable && site.tree.isOperand(variable);
  // With one write to a map that exists, the arguments come first as it is.
  const staysInPlace = (createsFirst && parts.length === 2) || parts.every((part) => onlyReads(site, part));
  const losesTypes = site.typed && parts.some(needsContext);
  // Inline, a result that may be a new Map has no type to take from anywhere.
  if (!variable)
    return site.typed && (site.isValueUsed || (losesTypes && parts.length > 2)) ? "call" : undefined;
  if (losesTypes && !staysInPlace) return "call";

  site.replacesHost = true;
  const create = (): void => site.step(orAssign(copy(variable), site.container("Map")));
  if (createsFirst) create();
  const shared = staysInPlace ? leaveInPlace(site, paths) : shareArguments(site, paths);
  if (!createsFirst) create();
  for (const path of shared) writePath(site, copy(variable), path);
  return site.finish();
}

/** The `m` of the statement `m = append(m, …)` or `append(m#, …)`, if the other arguments leave it alone. */
function ownVariable({ node }: MacroSite, site: ReadableBuilder): Identifier | undefined {
  const target = node.arguments[0];
  if (target?.type !== "Identifier" || !site.isDeclared(target)) return undefined;
  const parent = parentOf(withWrappers(node))!;
  const isReassigned =
    parent.type === "AssignmentExpression" &&
    parent.operator === "=" &&
    parent.left.type === "Identifier" &&
    parent.left.name === target.name;
  const statement = site.tree.isOperand(target) ? parent : isReassigned ? parentOf(parent)! : undefined;
  if (statement?.type !== "ExpressionStatement" || !site.isStableOperand(target, "present")) return undefined;
  return anyWithin(site.localNames.mentionsOf(target.name), { ...rangeOf(node), start: target.end! })
    ? undefined
    : target;
}
