import type { Place, Site } from "./site.ts";

/** The places of a chain, from its end to its root. */
export function placesOf(site: Site): Place[] {
  if (site.use === "macro") return [];
  const places: Place[] = [];
  let place: Place | undefined = site.use === "create" ? site.creation.place : site.place;
  for (; place; place = "owner" in place ? place.owner?.place : undefined) places.push(place);
  return places;
}
