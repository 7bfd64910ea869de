import {
  createPlan,
  isTypeScript,
  keyOfRange,
  parentOf,
  type Analysis,
  type Plan,
  type Range,
} from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { Declarations } from "./declarations.ts";
import { Helpers } from "./helpers.ts";
import { hostOf } from "./hoisting.ts";
import { Layout } from "./layout.ts";
import { LocalNames } from "./local-names.ts";
import { ReadableBuilder } from "./readable-builder.ts";
import { ReadableSpelling } from "./readable-spelling.ts";

export interface ReadablePlan {
  readonly analysis: Analysis;
  readonly plan: Plan;
  /** By the key of the site's range. */
  readonly builders: ReadonlyMap<string, ReadableBuilder>;
  readonly typed: boolean;
  readonly layout: Layout;
  readonly declarations: Declarations;
  readonly helpers: Helpers;
}

/** The compiler's plan, spelled for people. `accepts` says which statements and arrow bodies may take steps. */
export function createReadablePlan(analysis: Analysis, accepts: (host: Node) => boolean): ReadablePlan {
  const { tree } = analysis;
  if (!tree || analysis.errors[0]) throw analysis.errors[0];
  const typed = isTypeScript(analysis.options.filename);
  const [layout, helpers, localNames] = [new Layout(tree), new Helpers(tree), new LocalNames(tree)];
  const declarations = new Declarations(tree, typed);
  const siteNodes = new Set(analysis.sites.map(({ node }) => node));
  const builders = new Map<string, ReadableBuilder>();
  const hosts = new Set<Node>();

  const plan = createPlan(analysis, (file, site, outer) => {
    const candidate = site.use === "target" ? undefined : hostOf(site.node, siteNodes, file);
    const isFree =
      candidate && !hosts.has(candidate) && accepts(candidate) && !layout.hasLineDirective(candidate.start!);
    const host = isFree ? candidate : undefined;
    if (host) hosts.add(host);
    const builder = new ReadableBuilder(file, site, outer, { typed, host, localNames, declarations });
    builder.spelling = new ReadableSpelling(builder, declarations, helpers);
    builders.set(keyOfRange(site.node as Range), builder);
    return builder;
  });

  // The steps of `append(m#, …)` create `m` themselves.
  const isAbsorbed = (range: Range): boolean => {
    const { node } = builders.get(keyOfRange(range))!;
    const macro = builders.get(keyOfRange(parentOf(node) as Range));
    return macro?.site.use === "macro" && macro.replacesHost && macro.site.node.arguments[0] === node;
  };
  const rewrites = plan.rewrites.filter((rewrite) => !isAbsorbed(rewrite));
  return { analysis, plan: { ...plan, rewrites }, builders, typed, layout, declarations, helpers };
}
