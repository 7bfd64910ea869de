// Leaves the sites that have no ordinary form to the compiler.
import {
  analyze,
  createPlan,
  isTypeScript,
  type Options,
  printPlan,
  type Site,
  type Template,
  visiblePaths,
} from "@autoviv/compiler";

/** The compiler's own output is not meant to be type-checked, so its parameters have no types. */
function withTypes<Part>(part: Part): Part {
  if (typeof part !== "object" || part === null) return part;
  if (Array.isArray(part)) return part.map(withTypes) as Part;
  const copy = Object.fromEntries(
    Object.entries(part).map(([key, value]) => [key, withTypes(value)]),
  ) as Template;
  if (copy.kind === "arrow")
    return { ...copy, parameters: copy.parameters.map((name) => `${name}?: any`) } as Part;
  if (copy.kind !== "object" || !copy.setter) return copy as Part;
  return { ...copy, setter: { ...copy.setter, parameter: `${copy.setter.parameter}: any` } } as Part;
}

/** `source` with no `#` left, and how many sites that took. */
export function compileRest(
  source: string,
  options: Options,
  lineBreak: string,
): { code: string; sites: number } {
  const analysis = analyze(source, options);
  // The guard reports a draft that has a mistake.
  if (!analysis || analysis.errors.length > 0) return { code: source, sites: 0 };
  const typed = isTypeScript(options.filename);
  // Inlined, a macro would lose the types that the function gives to its arguments and its result.
  const staysCall = (site: Site): boolean => typed && site.use === "macro" && !!visiblePaths(site);
  const plan = createPlan({ ...analysis, sites: analysis.sites.filter((site) => !staysCall(site)) });
  const { code } = printPlan(analysis, typed ? { ...plan, rewrites: withTypes(plan.rewrites) } : plan);
  const at = plan.addedImport?.before.start;
  const tidied = at === undefined ? code : code.slice(0, at) + code.slice(at).replace("; ", `;${lineBreak}`);
  return { code: tidied, sites: plan.rewrites.length };
}
