import type { Creation, Place, Site } from "./site.ts";

/** The `x#` of `x#[k]`, `x#.name` or `x#(init)`. */
export const ownerOf = (place: Place): Creation | undefined => ("owner" in place ? place.owner : undefined);

/** Each `#` of a chain whose value is used, from its end to its root. */
export function creationsOf(site: Site): Creation[] {
  if (site.use === "macro") return [];
  const creations: Creation[] = [];
  let creation = site.use === "create" ? site.creation : ownerOf(site.place);
  for (; creation; creation = ownerOf(creation.place)) creations.push(creation);
  return creations;
}

/** The places of a chain, from its end to its root. */
export function placesOf(site: Site): Place[] {
  const created = creationsOf(site).map(({ place }) => place);
  return "place" in site ? [site.place, ...created] : created;
}
