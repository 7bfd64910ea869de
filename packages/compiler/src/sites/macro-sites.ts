// Finds the calls of `append`, `insert` and `merge`.
import type { Node } from "@babel/types";
import type { Problem } from "../errors.ts";
import { parentOf } from "../syntax/nodes.ts";
import type { Binding } from "../syntax/scopes.ts";
import type { SourceTree } from "../syntax/source-tree.ts";
import {
  asMacroName,
  isReference,
  isRuntimeRequire,
  macroAt,
  meaningOfBinding,
  type Meaning,
} from "./macro-bindings.ts";
import { macroProblem } from "./macro-problems.ts";
import type { MacroSite } from "./site.ts";
import { usageOf } from "./usage.ts";

/** A mention of a macro or of the runtime's namespace, called or not. */
export interface MacroReference {
  readonly node: Node;
  readonly meaning: Meaning;
  /** Missing for a bare `require("autoviv")` and for a builtin. */
  readonly binding?: Binding;
}

export function runtimeBindings(tree: SourceTree): Map<Binding, Meaning> {
  const bindings = new Map<Binding, Meaning>();
  for (const id of tree.index.identifiers) {
    if (
      !/^(Import\w*Specifier|TSImportEqualsDeclaration|VariableDeclarator|ObjectProperty)$/.test(
        parentOf(id)!.type,
      )
    )
      continue;
    const binding = tree.scopes.resolve(id.name, id);
    const meaning = binding?.id === id ? meaningOfBinding(binding, tree) : undefined;
    if (meaning) bindings.set(binding!, meaning);
  }
  return bindings;
}

export function findMacroReferences(tree: SourceTree, builtins: boolean): MacroReference[] {
  const bindings = runtimeBindings(tree);
  const names = new Set([...bindings.keys()].map(({ id }) => id.name));
  const references: MacroReference[] = [];
  for (const node of tree.index.identifiers) {
    if (node.name === "require" && isRuntimeRequire(parentOf(node)!, tree)) {
      references.push({ node: parentOf(node)!, meaning: "namespace" });
    }
    const builtin = builtins && node.type === "Identifier" ? asMacroName(node.name) : undefined;
    if (!(builtin || names.has(node.name)) || !isReference(node)) continue;
    const binding = tree.scopes.resolve(node.name, node);
    const meaning = binding ? bindings.get(binding) : tree.writesTo(node.name).length === 0 && builtin;
    if (meaning && node !== binding?.id) references.push({ node, meaning, binding });
  }
  return references;
}

export function findMacroSites(
  tree: SourceTree,
  references: readonly MacroReference[],
): { sites: MacroSite[]; problems: Problem[] } {
  const sites: MacroSite[] = [];
  const problems: Problem[] = [];
  for (const { node: reference, meaning } of references) {
    const macro = macroAt(reference, meaning);
    if (!macro || tree.endsInOperator(reference) || tree.scopes.isDynamic(reference)) continue;
    const usage = usageOf(macro.callee, tree);
    if (usage.kind !== "call") continue;
    const site: MacroSite = { use: "macro", node: usage.parent, name: macro.name, reference };
    const problem = macroProblem(site, macro.label, tree);
    if (problem) problems.push(problem);
    else sites.push(site);
  }
  return { sites, problems };
}
