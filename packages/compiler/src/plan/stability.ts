// Decides when a name can be read again instead of being kept in a temporary.
import type { Identifier, Node } from "@babel/types";
import { LINE_BREAK } from "../lines.ts";
import { groupBy } from "../group-by.ts";
import { isMissingLiteral } from "../sites/shapes.ts";
import type { Creation, Site } from "../sites/site.ts";
import { activationOf, closest, isPrimitiveLiteral, parentOf, rangeOf, unwrap } from "../syntax/nodes.ts";
import { anyWithin, ascending } from "../syntax/offsets.ts";
import type { Binding } from "../syntax/scopes.ts";
import type { SourceTree } from "../syntax/source-tree.ts";

interface Writes {
  readonly offsets: readonly number[];
  /** Some write is in another function, which any call could run. */
  readonly foreign: boolean;
}

/** A `#` changes only a variable that is missing, so it does not count against one known to be present. */
export type Presence = "present" | "any";

function rootCreation(site: Site): Creation | undefined {
  if (site.use === "macro") return undefined;
  let creation = site.use === "create" ? site.creation : "owner" in site.place ? site.place.owner : undefined;
  while (creation && "owner" in creation.place && creation.place.owner) creation = creation.place.owner;
  return creation;
}

export class Stability {
  readonly #tree: SourceTree;
  readonly #creations: Map<Binding | undefined, Creation[]>;
  readonly #writes = { present: new Map<Binding, Writes>(), any: new Map<Binding, Writes>() };
  /** The offsets of `arguments`, which is an alias of the parameters in sloppy code. */
  readonly #aliases: number[] = [];
  /** The offsets of `eval`, which can assign to anything. */
  readonly #evals: number[] = [];

  constructor(tree: SourceTree, sites: readonly Site[]) {
    this.#tree = tree;
    const creations = sites.flatMap((site) => rootCreation(site) ?? []);
    this.#creations = groupBy(creations, ({ place }) =>
      place.kind === "variable" ? tree.scopes.resolve(place.node.name, place.node) : undefined,
    );
    for (const { name, start } of tree.index.identifiers) {
      if (name === "arguments") this.#aliases.push(start!);
      if (name === "eval") this.#evals.push(start!);
    }
    this.#aliases.sort(ascending);
    this.#evals.sort(ascending);
  }

  /** Whether `outer` has no effect, and the same value wherever in `site` it is evaluated. */
  isStable(outer: Node, site: Node, presence: Presence = "any"): boolean {
    const node = unwrap(outer);
    const isName = node.type === "Identifier";
    if (!isName && !isConstant(node))
      return isMissingLiteral(node, this.#tree.scopes) && !this.#spansLines(outer);
    return !this.#spansLines(outer) && (!isName || this.#isStableName(node, site, presence));
  }

  /** A copy of it would push later code off its line. */
  #spansLines(node: Node): boolean {
    return LINE_BREAK.test(this.#tree.source.slice(node.start!, node.end!));
  }

  #isStableName(id: Identifier, site: Node, presence: Presence): boolean {
    const { scopes, index } = this.#tree;
    const binding = scopes.resolve(id.name, id);
    if (scopes.isDynamic(id)) return false;
    if (!binding) return id.name === "undefined";
    if (binding.kind === "constant") return true;
    if (binding.kind === "import") return parentOf(binding.id)!.type === "ImportNamespaceSpecifier";
    if (this.#hasHiddenWrites(binding)) return false;

    const { offsets, foreign } = this.#writesTo(binding, presence);
    if (offsets.length === 0) return true;
    if (foreign || anyWithin(offsets, rangeOf(site))) return false;
    // Only the declaring function writes. It can run during a site in an inner function only if one of them pauses.
    const owner = activationOf(binding.id);
    if (activationOf(site) === owner) return true;
    return (
      !anyWithin(index.suspensions, rangeOf(site)) && !(owner && "generator" in owner && owner.generator)
    );
  }

  #hasHiddenWrites({ kind, id, scope }: Binding): boolean {
    if (anyWithin(this.#evals, rangeOf(scope))) return true;
    if (kind === "parameter") return anyWithin(this.#aliases, rangeOf(scope));
    // A variable that a namespace exports is a property of it.
    return (
      scope.type === "TSModuleBlock" &&
      !!closest(id, (node) => parentOf(node) === scope && node.type.startsWith("Export"))
    );
  }

  #writesTo(binding: Binding, presence: Presence): Writes {
    let writes = this.#writes[presence].get(binding);
    if (writes) return writes;
    // An initial value of the user's may take so long that it lands on a variable that has become present.
    const creations = (this.#creations.get(binding) ?? []).filter(
      ({ creates }) => presence === "any" || typeof creates !== "string",
    );
    const nodes = [...this.#tree.writesTo(binding), ...creations.map(({ place }) => place.node)];
    const owner = activationOf(binding.id);
    writes = {
      offsets: nodes.map(({ start }) => start!).sort(ascending),
      foreign: nodes.some((node) => activationOf(node) !== owner),
    };
    this.#writes[presence].set(binding, writes);
    return writes;
  }
}

function isConstant(node: Node): boolean {
  if (node.type === "UnaryExpression")
    return node.operator === "-" && /^(Numeric|BigInt)Literal$/.test(node.argument.type);
  if (node.type === "TemplateLiteral") return node.expressions.length === 0;
  return isPrimitiveLiteral(node) || node.type === "ThisExpression" || node.type === "Super";
}
