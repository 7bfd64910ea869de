// Counts the adopted sites that a workload really runs.
import { analyze } from "@autoviv/compiler";

/** The whole chain around a site, which can be passed to a function without changing what it does. */
function chainAround(node) {
  const continues = (child) =>
    ["object", "callee"].includes(child.slot) ||
    (child.slot === "left" && child.parent.type === "AssignmentExpression") ||
    /^(?:Update|Parenthesized|TSNonNull|TSAs)Expression$/.test(child.parent.type);
  while (continues(node)) node = node.parent;
  return node;
}

/** `m#[k]++` becomes `globalThis.probe("a.js:12", m#[k]++)`, once for each chain of `#`. */
export function addProbes(source, filename) {
  const { sites, operators } = analyze(source, { filename });
  const chains = [...new Set(sites.map(({ node }) => chainAround(node)))];
  const insertions = chains.flatMap(({ start, end }) => [
    [start, `globalThis.probe(${JSON.stringify(`${filename}:${start}`)}, `],
    [operators.includes(end) ? end + 1 : end, ")"],
  ]);
  const code = insertions
    .sort(([a], [b]) => b - a)
    .reduce((text, [offset, inserted]) => text.slice(0, offset) + inserted + text.slice(offset), source);
  return { code, count: chains.length };
}
