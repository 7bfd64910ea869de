import type { Hole, Template } from "./plan.ts";

/** The holes of a template, in source order. */
export function holesOf(template: Template): Hole[] {
  const holes: Hole[] = [];
  const collect = (part: unknown): void => {
    if (typeof part !== "object" || part === null) return;
    if ((part as Template).kind === "hole") holes.push(part as Hole);
    else Object.values(part).forEach(collect);
  };
  collect(template);
  return holes.sort((a, b) => a.start - b.start);
}
