// Uses of `#` that compile, but are probably mistakes.
import type { Node } from "@babel/types";
import type { Edit } from "../errors.ts";
import { parentOf, unwrap } from "../syntax/nodes.ts";
import type { SourceTree } from "../syntax/source-tree.ts";
import type { Doubt } from "../warnings.ts";
import { creationsOf, placesOf } from "./chain.ts";
import { isCertainlyNoMap, isMissingLiteral } from "./shapes.ts";
import type { Creation, Entry, Site } from "./site.ts";
import { VisibleValues } from "./visible-values.ts";

const insertion = (offset: number, text: string): Edit => ({ start: offset, end: offset, text });

/** In source order. */
export function findDoubts(tree: SourceTree, sites: readonly Site[]): Doubt[] {
  const values = new VisibleValues(tree);
  const mayHaveState = tree.source.includes("$state");
  const doubts = sites.flatMap((site) => [
    ...placesOf(site).map((place) => place.kind === "entry" && plainObject(place, site, tree, values)),
    ...(mayHaveState ? creationsOf(site).map((creation) => untrackedState(creation, tree, values)) : []),
  ]);
  return doubts.filter((doubt) => !!doubt).sort((a, b) => a.start - b.start);
}

/** "a plain object" or "an array", for a value that is visibly one and has no `.get`. */
function describePlain(value: Node | undefined, { scopes, source }: SourceTree): string | undefined {
  if (value?.type === "ArrayExpression") return "an array";
  if (value?.type === "NewExpression") return scopes.isGlobal(value.callee, "Array") ? "an array" : undefined;
  const isPlain =
    value?.type === "CallExpression"
      ? source.slice(value.start!, value.end!) === "Object.create(null)"
      : value?.type === "ObjectExpression" && isCertainlyNoMap(value, scopes);
  return isPlain ? "a plain object" : undefined;
}

/** `const groups = {}; groups#[k]#.push(v)`  →  `groups[k]#.push(v)` */
function plainObject(entry: Entry, site: Site, tree: SourceTree, values: VisibleValues): Doubt | undefined {
  const { hash, place } = entry.owner;
  if (place.kind === "entry" || place.kind === "initialized") return undefined;
  const kind = describePlain(values.startOf(place.node).value, tree);
  const staysPlain = (value: Node | undefined): boolean =>
    !!value && (!!describePlain(value, tree) || isMissingLiteral(value, tree.scopes));
  if (!kind || !values.laterValuesOf(place.node).every(staysPlain)) return undefined;

  const name = tree.snippet(place.outer);
  const property = `${name}[${tree.snippet(entry.node.property)}]`;
  const counts = (site.use === "arithmetic" || site.use === "update") && site.place === entry;
  const creates = counts || tree.endsInOperator(entry.outer);
  const edits = [
    { start: hash, end: hash + 1, text: "" },
    ...(counts ? [insertion(entry.node.end!, "#")] : []),
  ];
  const advice = creates
    ? `Write \`${property}#\``
    : `Write \`${property}\`, or \`${property}#\` to create it`;
  return {
    code: "plain-object",
    reason: `\`#[…]\` is a map entry, and \`${name}\` is ${kind}. ${advice}.`,
    fixes: [{ title: `Write ${property}${creates ? "#" : ""}`, edits }],
    start: hash,
    end: hash + 1,
  };
}

/** "Map" or "Set", if that is what a `#` creates. */
function collectionOf({ creates }: Creation, { scopes }: SourceTree): string | undefined {
  if (typeof creates === "string") return creates === "Map" || creates === "Set" ? creates : undefined;
  const init = unwrap(creates);
  return ["Map", "Set"].find((name) => init.type === "NewExpression" && scopes.isGlobal(init.callee, name));
}

/** `let votes = $state(); votes#[name]++`  →  `votes#(new SvelteMap())#[name]++` */
function untrackedState(creation: Creation, tree: SourceTree, values: VisibleValues): Doubt | undefined {
  const { hash, place, creates } = creation;
  const collection = collectionOf(creation, tree);
  if (!collection || place.kind === "fixed" || place.kind === "initialized") return undefined;
  const { value, isState } = values.startOf(place.node);
  const isMissing = (each: Node | undefined): boolean => !!each && isMissingLiteral(each, tree.scopes);
  const isAlwaysThere = value && !isMissing(value) && !values.laterValuesOf(place.node).some(isMissing);
  if (!isState || (isAlwaysThere && place.kind !== "entry")) return undefined;

  const tracked = `Svelte${collection}`;
  const init = `#(new ${tracked}())`;
  const given = typeof creates === "string" ? undefined : unwrap(creates);
  const edit =
    given?.type === "NewExpression"
      ? insertion(given.callee.start!, "Svelte")
      : { start: hash, end: hash + 1, text: opensEntry(creation) ? `${init}#` : init };
  const imports = tree.scopes.resolve(tracked, place.node) ? [] : [importOf(tracked, tree)];
  return {
    code: "untracked-state",
    reason: `Svelte does not track the ${collection} that \`#\` would create in \`$state\`, so the page would go stale. Write \`${tree.snippet(place.outer)}${init}\`, with \`${tracked}\` from "svelte/reactivity".`,
    fixes: [{ title: `Create a ${tracked}`, edits: [...imports, edit] }],
    start: hash,
    end: hash + 1,
  };
}

function opensEntry({ outer }: Creation): boolean {
  const parent = parentOf(outer)!;
  return parent.type === "MemberExpression" && parent.computed && parent.object === outer;
}

function importOf(name: string, { ast, source }: SourceTree): Edit {
  const first = ast.program.body[0]!;
  const indent = /[ \t]*$/.exec(source.slice(Math.max(0, first.start! - 80), first.start!))![0];
  const lineBreak = source.includes("\r\n") ? "\r\n" : "\n";
  return insertion(first.start!, `import { ${name} } from "svelte/reactivity";${lineBreak}${indent}`);
}
