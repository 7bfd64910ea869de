// Inlines the macro calls whose shape is visible. The rest stay calls of the runtime.
import type { Node, ObjectExpression } from "@babel/types";
import { MAX_DEPTH } from "../limits.ts";
import { isFunctionLiteral, isMissingLiteral, isNewMap, takesName } from "../sites/shapes.ts";
import type { MacroSite } from "../sites/site.ts";
import { isSpread, staticName, unwrap } from "../syntax/nodes.ts";
import { isInitialized } from "./initialized.ts";
import { entryAccess, readOrCreate } from "./places.ts";
import type { Template } from "./plan.ts";
import type { SiteBuilder } from "./site-builder.ts";
import {
  assign,
  call,
  copy,
  hole,
  literal,
  member,
  orElse,
  shared,
  unnamed,
  type Shared,
} from "./templates.ts";
import type { Role } from "./temporaries.ts";

/** The user's expression, or the name of a property in an object literal. */
type Argument = Node | string;
/** The keys, then the value. */
export type Path = readonly Argument[];

function entriesOfObject({ properties }: ObjectExpression): Path[] | undefined {
  const entries = new Map<string, Path>();
  for (const property of properties) {
    if (property.type !== "ObjectProperty" || property.computed || takesName(property.value))
      return undefined;
    const key = staticName(property.key, false);
    // Integer keys come first, a repeated key keeps its first place, and these two names are no plain data.
    if (key === undefined || entries.has(key) || /^(\d+|__proto__|then)$/.test(key)) return undefined;
    // A space in the tree may be a blanked `#` in the source.
    if (property.key.type === "StringLiteral" && key.includes(" ")) return undefined;
    entries.set(key, [key, property.value]);
  }
  return [...entries.values()];
}

function entryOf(outer: Node | null): Path | undefined {
  const node = outer && unwrap(outer);
  if (node?.type !== "ArrayExpression" || node.elements.length !== 2) return undefined;
  return node.elements.every((element) => element && !isSpread(element))
    ? (node.elements as Node[])
    : undefined;
}

function entriesOf(outer: Node, name: "append" | "merge"): (Path | undefined)[] {
  const node = unwrap(outer);
  if (node.type === "ObjectExpression") return entriesOfObject(node) ?? [undefined];
  return name === "merge" && node.type === "ArrayExpression"
    ? node.elements.map(entryOf)
    : [name === "append" ? entryOf(node) : undefined];
}

/** What the call writes, if all of it can be seen. */
export function visiblePaths({ node, name }: MacroSite): Path[] | undefined {
  const rest = node.arguments.slice(1);
  if (node.arguments.some(isSpread)) return undefined;
  const paths = name === "insert" ? [rest] : rest.flatMap((source) => entriesOf(source, name));
  if (paths.length === 0 || paths.flat().length > 2 * MAX_DEPTH) return undefined;
  return paths.every((path) => path !== undefined) ? paths : undefined;
}

function targetOf(site: SiteBuilder, target: Node): Template {
  if (site.tree.endsInOperator(target) || isNewMap(target, site.tree.scopes)) return hole(target);
  return isMissingLiteral(target, site.tree.scopes)
    ? site.container("Map")
    : orElse(hole(target), site.container("Map"));
}

/** Whether reading an argument can wait until its write: it cannot change, and cannot throw. */
function canWait(site: SiteBuilder, argument: Argument): boolean {
  if (typeof argument === "string") return true;
  return site.isStable(argument) && isInitialized(unwrap(argument), site.tree.scopes);
}

/** Whether an argument builds a value from parts that can wait, so that it can too, though not be repeated. */
function isInert(site: SiteBuilder, argument: Argument | null): boolean {
  if (argument === null || canWait(site, argument)) return true;
  const node = unwrap(argument as Node);
  if (node.type === "ArrayExpression") return node.elements.every((element) => isInert(site, element));
  if (node.type !== "ObjectExpression") return isFunctionLiteral(node);
  return node.properties.every(
    (property) => property.type === "ObjectProperty" && !property.computed && isInert(site, property.value),
  );
}

/** Evaluates, as steps, every argument that cannot wait. */
function shareArguments(site: SiteBuilder, paths: readonly Path[]): Shared[][] {
  // The keys that lead to inner maps are used several times.
  const waits = paths.flatMap((path) =>
    path.map((argument, index) => (index < path.length - 2 ? canWait : isInert)(site, argument)),
  );
  const lastEager = waits.lastIndexOf(false);
  let position = 0;
  const share = (argument: Argument, role: Role): Shared => {
    const isInOrder = position++ > lastEager;
    if (typeof argument === "string") return () => literal(argument);
    if (isInOrder) return shared(hole(argument), copy(argument));
    if (canWait(site, argument)) return () => copy(argument);
    const temporary = site.fresh(role);
    site.step(assign(temporary, unnamed(argument)));
    return () => temporary;
  };
  return paths.map((path) =>
    path.map((argument, index) => share(argument, index < path.length - 1 ? "key" : "value")),
  );
}

function writePath(site: SiteBuilder, map: Template, path: readonly Shared[]): void {
  let owner = map;
  for (const key of path.slice(0, -2)) {
    const entry = entryAccess(shared(owner, owner), key);
    owner = site.keep("inner", readOrCreate(site, entry.read(), entry, "Map"));
  }
  site.step(call(member(owner, "set"), path.at(-2)!(), path.at(-1)!()));
}

/**
 * All arguments first, then the writes.
 *
 *     append(m#, [k, f()]);               →  (m ??= new Map()).set(k, f());
 *     m = append(m, ["a", 1], ["b", f()]) →  m = (_map = m ?? new Map(), _value = f(), _map.set("a", 1), _map.set("b", _value), _map)
 */
export function inlineMacro(site: SiteBuilder, { node }: MacroSite, paths: readonly Path[]): Template {
  const target = targetOf(site, node.arguments[0]!);
  const only = paths.length === 1 && paths[0]!.length === 2 ? paths[0]! : undefined;
  const set = (map: Template, path: Path): Template =>
    call(member(map, "set"), ...path.map((part) => (typeof part === "string" ? literal(part) : hole(part))));
  if (only && !site.isValueUsed) return set(target, only);

  const map = site.keep("map", target);
  if (only) site.step(set(map, only));
  else for (const path of shareArguments(site, paths)) writePath(site, map, path);
  return site.isValueUsed ? site.finish(map) : site.finish();
}

/**
 * A spread of many arguments overflows the stack, and an array does not.
 *
 *     append(m, ...entries)  →  append.list(m, [...entries])
 */
export function lowerSpread({ node, name }: MacroSite): Template | undefined {
  const [target, ...rest] = node.arguments;
  if (name === "insert" || !target || isSpread(target) || !rest.some(isSpread)) return undefined;
  const elements = rest.map((source): Template =>
    source.type === "SpreadElement" ? { kind: "spread", argument: hole(source.argument) } : hole(source),
  );
  return call(member(hole(node.callee), "list"), hole(target), { kind: "array", elements });
}
