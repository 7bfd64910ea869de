import type { Node } from "@babel/types";
import type { Analysis } from "../analysis.ts";
import type { Site } from "../sites/site.ts";
import { rangeOf } from "../syntax/nodes.ts";
import { isDeferredBySvelte } from "./deferred.ts";
import { addedImport, droppedImports, isCertainlyModule } from "./imports.ts";
import { inlineMacro, lowerSpread, visiblePaths } from "./lower-macro.ts";
import { lowerOperator } from "./lower-operator.ts";
import type { Plan, Rewrite, Template } from "./plan.ts";
import { SiteBuilder } from "./site-builder.ts";
import { Stability } from "./stability.ts";
import { call } from "./templates.ts";
import { Declarations, homeOf, Names } from "./temporaries.ts";

/** Applies the lowering rules to every site. Throws the first error of an analysis that has any. */
export function createPlan(analysis: Analysis): Plan {
  const { tree, sites, errors } = analysis;
  if (!tree || errors.length > 0) throw errors[0];

  const file = { tree, stability: new Stability(tree, analysis), names: new Names(tree) };
  const declarations = new Declarations(isCertainlyModule(analysis, tree));
  const rewrites: Rewrite[] = [];
  const inlined = new Set<Node>();
  const enclosing: SiteBuilder[] = [];

  function lower(
    builder: SiteBuilder,
    site: Site,
    enclose: (template: Template) => Template,
  ): Template | undefined {
    if (site.use !== "macro") return lowerOperator(builder, site, enclose);
    const paths = visiblePaths(site);
    if (!paths) return lowerSpread(site);
    inlined.add(site.reference);
    return enclose(inlineMacro(builder, site, paths));
  }

  for (const site of sites) {
    while (enclosing.length > 0 && enclosing.at(-1)!.node.end! <= site.node.start!) enclosing.pop();
    // Sites that follow one another reuse names. A site within another must not.
    const builder = new SiteBuilder(file, site.node, enclosing.at(-1)?.inUse);
    enclosing.push(builder);

    const template = lower(builder, site, (body) => {
      if (builder.temporaries.size === 0) return body;
      const home = isDeferredBySvelte(site.node, tree!.source) ? undefined : homeOf(site.node);
      if (!home) return call({ kind: "arrow", parameters: [...builder.temporaries], body });
      declarations.add(home, builder.temporaries);
      return body;
    });
    if (template) rewrites.push({ ...rangeOf(site.node), template });
  }

  const added = addedImport(analysis, tree, inlined);
  return {
    rewrites,
    declarations: declarations.list(),
    droppedImports: droppedImports(analysis, tree, inlined, added),
    addedImport: added,
  };
}
