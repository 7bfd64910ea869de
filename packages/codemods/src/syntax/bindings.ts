import { activationOf, type Binding, groupBy, parentOf, slotOf, type SourceTree } from "@autoviv/compiler";
import type { Identifier, Node } from "@babel/types";
import { enclosing, namesVariable, isTarget } from "./patterns.ts";

/** What the compiler's scopes do not need to know: every use of a variable. */
export class Bindings {
  readonly #syntax: SourceTree;
  readonly #references = new Map<string, Map<Binding | undefined, Node[]>>();
  #byName?: Map<string, Node[]>;

  constructor(syntax: SourceTree) {
    this.#syntax = syntax;
  }

  of(node: Node & { name: string }): Binding | undefined {
    return this.#syntax.scopes.resolve(node.name, node);
  }

  /** Every mention but the declaration. */
  references(binding: Binding): Node[] {
    const { name } = binding.id;
    this.#byName ??= groupBy(this.#syntax.index.identifiers, (id) => id.name);
    if (!this.#references.has(name)) {
      const mentioned = this.#byName.get(name)!.filter(namesVariable);
      this.#references.set(
        name,
        groupBy(mentioned, (id) => this.of(id)),
      );
    }
    return (this.#references.get(name)!.get(binding) ?? []).filter((id) => id !== binding.id);
  }

  /** The same for the variable that `node` names. */
  referencesOf(node: Identifier): Node[] {
    const binding = this.of(node);
    return binding ? this.references(binding) : [];
  }

  isFixed(node: Identifier): boolean {
    const kind = this.of(node)?.kind;
    return kind === "constant" || kind === "import";
  }

  /** Whether reading the variable cannot throw a ReferenceError. */
  isDefined(node: Identifier): boolean {
    const binding = this.of(node);
    return (
      binding !== undefined && !enclosing(binding.id, (each) => "declare" in each && each.declare === true)
    );
  }

  startsUndefined(node: Identifier): boolean {
    const binding = this.of(node);
    const declarator = binding && parentOf(binding.id);
    return declarator?.type === "VariableDeclarator" && !declarator.init;
  }

  /** Whether a function other than the one around `node` assigns the variable. */
  isAssignedElsewhere(node: Identifier): boolean {
    const writes = this.of(node)
      ? this.referencesOf(node).filter(isTarget)
      : this.#syntax.writesTo(node.name);
    return writes.some((write) => activationOf(write) !== activationOf(node));
  }

  /** Whether a direct `eval` could use a variable that no code mentions. */
  hasEval(): boolean {
    this.#byName ??= groupBy(this.#syntax.index.identifiers, (id) => id.name);
    return this.#byName.get("eval")?.some((id) => slotOf(id) === "callee") ?? false;
  }
}
