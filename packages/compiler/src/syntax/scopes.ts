// Resolves names on demand. A full scope analysis would cost several times the parse.
import type { ClassBody, Identifier, Node } from "@babel/types";
import { groupBy } from "../group-by.ts";
import { declaredBy, declaredIn, holdsVars, type BindingKind } from "./declarations.ts";
import { closest, namesIn, parentOf, slotOf, staticName } from "./nodes.ts";
import type { TreeIndex } from "./tree-index.ts";

export interface Binding {
  readonly kind: BindingKind;
  readonly id: Identifier;
  readonly scope: Node;
  /** Every declaration of the name in its scope, `id` among them. */
  readonly ids: readonly Identifier[];
}

/** The parts of a node that are evaluated outside the scope that it makes. */
const OUTSIDE = new Set(["key", "decorators", "discriminant"]);

/** An import that shares its name is a type's, and a namespace that does is merged into the other declaration. */
function takesOver(later: BindingKind, { kind, id }: Binding): boolean {
  if (later === "import") return false;
  return kind === "import" || (later === "variable" && parentOf(id)!.type === "TSModuleDeclaration");
}

export class Scopes {
  readonly #index: TreeIndex;
  readonly #bindings = new Map<Node, Map<string, Binding> | null>();
  readonly #members = new Map<ClassBody, Map<string | undefined, Node[]>>();
  readonly #hoisted: Map<Node | undefined, Node[]>;

  /** In a file that may be sloppy, a function declared in a block is visible outside it. */
  constructor(index: TreeIndex, maybeSloppy: boolean) {
    this.#index = index;
    const hoisted = index.hoisted.filter(({ type }) => maybeSloppy || type !== "FunctionDeclaration");
    this.#hoisted = groupBy(hoisted, (declaration) => closest(declaration, holdsVars));
  }

  /** What `name` would refer to at `from`. A global has no binding. */
  resolve(name: string, from: Node): Binding | undefined {
    for (let child = from, scope = parentOf(from); scope; child = scope, scope = parentOf(scope)) {
      const binding = this.#bindingsOf(scope)?.get(name);
      if (binding && !OUTSIDE.has(slotOf(child)!)) return binding;
    }
    return undefined;
  }

  /** Whether a `with` statement could give any name at `node` another meaning. */
  isDynamic(node: Node): boolean {
    return (
      this.#index.rarities.has("WithStatement") && !!closest(node, ({ type }) => type === "WithStatement")
    );
  }

  /** Whether `node` is one of these names, and refers to the global. */
  isGlobal(node: Node, ...names: string[]): boolean {
    return node.type === "Identifier" && names.includes(node.name) && !this.resolve(node.name, node);
  }

  /** The members of a class with this name, which may be "#private". */
  membersOf(body: ClassBody, name: string): readonly Node[] {
    if (!this.#members.has(body)) {
      const nameOf = (member: Node): string | undefined =>
        "key" in member ? staticName(member.key, "computed" in member && !!member.computed) : undefined;
      this.#members.set(body, groupBy<Node, string | undefined>(body.body, nameOf));
    }
    return this.#members.get(body)!.get(name) ?? [];
  }

  #bindingsOf(scope: Node): Map<string, Binding> | null {
    let bindings = this.#bindings.get(scope);
    if (bindings !== undefined) return bindings;
    bindings = null;
    for (const [kind, pattern] of [
      ...declaredIn(scope),
      ...(this.#hoisted.get(scope) ?? []).flatMap(declaredBy),
    ]) {
      bindings ??= new Map();
      for (const id of namesIn(pattern)) {
        const earlier = bindings.get(id.name);
        const ids = (earlier?.ids ?? []) as Identifier[];
        ids.push(id);
        if (!earlier || takesOver(kind, earlier)) bindings.set(id.name, { kind, id, scope, ids });
      }
    }
    this.#bindings.set(scope, bindings);
    return bindings;
  }
}
