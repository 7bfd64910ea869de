// For tools that edit source text: tells whether the operators still mean what they did.
import { findOperatorSites } from "../sites/operator-sites.ts";
import type { Creation, OperatorSite, Place } from "../sites/site.ts";
import type { SourceTree } from "../syntax/source-tree.ts";

function describePlace(place: Place): string {
  return "owner" in place && place.owner ? `${describeCreation(place.owner)} ${place.kind}` : place.kind;
}

function describeCreation({ place, creates }: Creation): string {
  return `${describePlace(place)}#${typeof creates === "string" ? creates : "initializer"}`;
}

function describeSite(site: OperatorSite): string {
  if (site.use === "create") return describeCreation(site.creation);
  return `${describePlace(site.place)} ${site.use} ${"operator" in site ? site.operator : ""}`;
}

/** What the operators create and how they are used, apart from layout and order. Equal texts mean the same. */
export function summarizeOperators(tree: SourceTree | undefined): string {
  if (!tree?.operators.length) return "";
  const { sites, problems } = findOperatorSites(tree);
  const codes = problems.map(({ code }) => code);
  return [tree.operators.length, ...sites.map(describeSite).sort(), ...codes.sort()].join("\n");
}
