import type { Hole, Template } from "./plan.ts";

/** The first source offset, from `from` on, whose line the template must keep something on. */
export function firstAnchor(part: unknown, from: number): number {
  if (typeof part !== "object" || part === null) return Infinity;
  const template = part as Template;
  if (template.kind === "hole") return template.copy ? Infinity : template.start;
  const own =
    template.kind === "wrapped" ? template.outer.start : template.kind === "member" ? template.at : undefined;
  const anchors = Object.values(part).map((child) => firstAnchor(child, from));
  return anchors.reduce((a, b) => Math.min(a, b), own !== undefined && own >= from ? own : Infinity);
}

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
