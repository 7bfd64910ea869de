import { rangeOf, type MacroSite } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { passThrough } from "./operator.ts";
import { statementOf } from "./syntax.ts";
import type { Replacement } from "./writer.ts";

/** The first argument of a macro whose result is not used. If it is missing, the new map is lost. */
export function discardedTarget({ node }: MacroSite): Node | undefined {
  const [target] = node.arguments;
  return statementOf(node) && target?.type !== "SpreadElement" ? target : undefined;
}

/** A macro is checked as the function that it is:  `append(m, entry);`  →  `append($.target(m), entry);` */
export function replaceMacro(site: MacroSite): Replacement[] {
  const call: Replacement = {
    ...rangeOf(site.node),
    isSite: true,
    write: (writer) => writer.part(site.node),
  };
  const target = discardedTarget(site);
  return target ? [call, passThrough(target, "target")] : [call];
}
