import type { Identifier, Node } from "@babel/types";
import type { Container } from "../sites/site.ts";
import { isAmbient } from "../syntax/namespaces.ts";
import { isDiscarded, rangeOf, withoutParentheses } from "../syntax/nodes.ts";
import type { SourceTree } from "../syntax/source-tree.ts";
import type { Template } from "./plan.ts";
import { precedenceOf } from "./precedence.ts";
import type { Presence, Stability } from "./stability.ts";
import {
  assign,
  call,
  copy,
  hole,
  literal,
  member,
  name,
  sequence,
  shared,
  unnamed,
  type Shared,
} from "./templates.ts";
import type { Names, Role } from "./temporaries.ts";

interface FileContext {
  readonly tree: SourceTree;
  readonly stability: Stability;
  readonly names: Names;
}

/** What the rules need while they lower one site: its temporaries, and the steps that come before its result. */
export class SiteBuilder {
  readonly tree: SourceTree;
  readonly node: Node;
  readonly temporaries: Set<string> = new Set();
  /** How many names of each role are in use here, counting the sites around this one. */
  readonly inUse: Map<Role, number>;
  readonly #file: FileContext;
  readonly #reused = new Map<Role, Template>();
  readonly #steps: Template[] = [];

  constructor(file: FileContext, node: Node, inUseOutside?: ReadonlyMap<Role, number>) {
    this.#file = file;
    this.tree = file.tree;
    this.node = node;
    this.inUse = new Map(inUseOutside);
  }

  /** Whether anything can see the site's value. */
  get isValueUsed(): boolean {
    // The last statement of a `do` expression has a value.
    return this.tree.index.rarities.has("DoExpression") || !isDiscarded(this.node);
  }

  /** A temporary that nothing else in the site uses. */
  fresh(role: Role): Template {
    const position = this.inUse.get(role) ?? 0;
    this.inUse.set(role, position + 1);
    const temporary = this.#file.names.get(role, position);
    this.temporaries.add(temporary);
    return name(temporary);
  }

  /** The site's one temporary for a role. Each level of a chain is done with it before the next begins. */
  temporary(role: Role): Template {
    if (!this.#reused.has(role)) this.#reused.set(role, this.fresh(role));
    return this.#reused.get(role)!;
  }

  /** Evaluates `template` after the steps so far, and before anything that is not a step yet. */
  step(template: Template): void {
    this.#steps.push(template);
  }

  /** A step that keeps a value in the temporary for `role`. Steps keep the output of a long chain flat. */
  keep(role: Role, value: Template): Template {
    const temporary = this.temporary(role);
    this.step(assign(temporary, value));
    return temporary;
  }

  /** The steps so far, then `results`, as one expression. */
  finish(...results: Template[]): Template {
    return sequence([...this.#steps.splice(0), ...results]);
  }

  /** Whether a name is a plain variable. A global, declared or not, or a name inside `with`, may be a getter. */
  isDeclared(id: Identifier): boolean {
    const binding = this.tree.scopes.resolve(id.name, id);
    return !!binding && !isAmbient(binding.id) && !this.tree.scopes.isDynamic(id);
  }

  isStable(node: Node, presence?: Presence): boolean {
    return !this.tree.endsInOperator(node) && this.isStableOperand(node, presence);
  }

  /** Like `isStable`, for the `x` of `x#`. */
  isStableOperand(node: Node, presence?: Presence): boolean {
    return this.#file.stability.isStable(node, this.node, presence);
  }

  /** The user's expression, evaluated where it is first used. */
  share(node: Node, role: Role): Shared {
    if (this.isStable(node)) return shared(hole(node), copy(node));
    const temporary = this.temporary(role);
    return shared(assign(temporary, unnamed(node)), temporary);
  }

  /** The user's expression, evaluated as the next step. */
  shareNow(node: Node, role: Role, presence?: Presence): Shared {
    if (this.isStable(node, presence)) return shared(hole(node), copy(node));
    const temporary = this.keep(role, unnamed(node));
    return () => temporary;
  }

  /** Puts the type assertions between `outer` and `node` around `template`, which stands for `node`. */
  rewrap(outer: Node, node: Node, template: Template): Template {
    const assertion = withoutParentheses(outer);
    if (assertion.start! >= node.start! && assertion.end! <= node.end!) return template;
    // The steps so far lie within the assertion in the source, and so go inside it too.
    const inner = this.finish(template);
    return {
      kind: "wrapped",
      outer: rangeOf(assertion),
      around: rangeOf(node),
      inner,
      precedence: precedenceOf(assertion),
    };
  }

  /** A built-in, whatever the file declares under its name. */
  global(global: string): Template {
    const { scopes } = this.tree;
    if (!scopes.resolve(global, this.node) && !scopes.isDynamic(this.node)) return name(global);
    if (!scopes.resolve("globalThis", this.node)) return member(name("globalThis"), global);
    const functionConstructor = member(member(literal(""), "constructor"), "constructor");
    return call(call(functionConstructor, literal(`return ${global}`)));
  }

  container(container: Container): Template {
    if (container === "array") return { kind: "array", elements: [] };
    if (container === "object") return { kind: "object", fields: [] };
    return { kind: "new", callee: this.global(container), args: [] };
  }
}
