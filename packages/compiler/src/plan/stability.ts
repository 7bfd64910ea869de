// Decides when a name can be read again instead of being kept in a temporary.
import type { Identifier, Node } from "@babel/types";
import type { Analysis } from "../analysis.ts";
import { LINE_BREAK } from "../lines.ts";
import { groupBy } from "../group-by.ts";
import { creationsOf } from "../sites/chain.ts";
import { isMissingLiteral } from "../sites/shapes.ts";
import type { Creation } from "../sites/site.ts";
import { activationOf, isPrimitiveLiteral, parentOf, rangeOf, unwrap } from "../syntax/nodes.ts";
import { anyWithin, ascending } from "../syntax/offsets.ts";
import type { Binding } from "../syntax/scopes.ts";
import type { SourceTree } from "../syntax/source-tree.ts";
import { HiddenWrites } from "./hidden-writes.ts";

interface Writes {
  readonly offsets: readonly number[];
  /** Some write is in another function, which any call could run. */
  readonly foreign: boolean;
}

/** A `#` changes only a variable that is missing, so it does not count against one known to be present. */
export type Presence = "present" | "any";

export class Stability {
  readonly #tree: SourceTree;
  readonly #creations: Map<Binding | undefined, Creation[]>;
  readonly #writes = { present: new Map<Binding, Writes>(), any: new Map<Binding, Writes>() };
  readonly #hiddenWrites: HiddenWrites;

  constructor(tree: SourceTree, { sites, options }: Analysis) {
    this.#tree = tree;
    this.#hiddenWrites = new HiddenWrites(tree, options);
    const creations = sites.flatMap((site) => creationsOf(site).at(-1) ?? []);
    this.#creations = groupBy(creations, ({ place }) =>
      place.kind === "variable" ? tree.scopes.resolve(place.node.name, place.node) : undefined,
    );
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
    if (this.#hiddenWrites.canReach(binding, id)) return false;
    if (binding.kind === "constant") return true;
    if (binding.kind === "import") return parentOf(binding.id)!.type === "ImportNamespaceSpecifier";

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
