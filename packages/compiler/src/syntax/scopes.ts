// Resolves names on demand. A full scope analysis would cost several times the parse.
import type { Identifier, Node } from "@babel/types";
import { groupBy } from "../group-by.ts";
import { closest, isFunction, namesIn, parentOf, slotOf } from "./nodes.ts";
import type { TreeIndex } from "./tree-index.ts";

export interface Binding {
  /** `constant` is whatever cannot be assigned and never changes; an import may change under our feet. */
  readonly kind: "constant" | "import" | "variable" | "parameter";
  readonly id: Identifier;
  readonly scope: Node;
}

type Declared = [Binding["kind"], Node | null | undefined];

function declaredBy(statement: Node | null | undefined): Declared[] {
  switch (statement?.type) {
    case "VariableDeclaration": {
      const kind = statement.kind === "var" || statement.kind === "let" ? "variable" : "constant";
      return statement.declarations.map(({ id }) => [kind, id]);
    }
    case "FunctionDeclaration":
    case "TSDeclareFunction":
    case "ClassDeclaration":
      return [["variable", statement.id]];
    case "TSEnumDeclaration":
      return [["constant", statement.id]];
    case "TSModuleDeclaration":
      return statement.kind === "global" ? [] : [["constant", statement.id]];
    case "TSImportEqualsDeclaration":
      return [["import", statement.id]];
    case "ImportDeclaration":
      return statement.specifiers.map(({ local }) => ["import", local]);
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return declaredBy(statement.declaration);
    default:
      return [];
  }
}

/** A `var` belongs to its function, not to the block that it stands in. */
function declaredLexicallyBy(statement: Node | null | undefined): Declared[] {
  return statement?.type === "VariableDeclaration" && statement.kind === "var" ? [] : declaredBy(statement);
}

function declaredIn(scope: Node): Declared[] {
  if (isFunction(scope)) {
    const parameters = scope.params.map((parameter): Declared => ["parameter", parameter]);
    return scope.type === "FunctionExpression" ? [...parameters, ["constant", scope.id]] : parameters;
  }
  switch (scope.type) {
    case "Program":
    case "BlockStatement":
    case "StaticBlock":
    case "TSModuleBlock":
      return scope.body.flatMap(declaredLexicallyBy);
    case "SwitchStatement":
      return scope.cases.flatMap(({ consequent }) => consequent.flatMap(declaredLexicallyBy));
    case "ForStatement":
      return declaredLexicallyBy(scope.init);
    case "ForInStatement":
    case "ForOfStatement":
      return declaredLexicallyBy(scope.left);
    case "CatchClause":
      return [["parameter", scope.param]];
    case "ClassDeclaration":
    case "ClassExpression":
      return [["constant", scope.id]];
    case "TSEnumDeclaration":
      return scope.members.map(({ id }) => ["constant", id]);
    default:
      return [];
  }
}

/** Whether `node` is a list of statements that a `var` belongs to. */
export function holdsVars(node: Node): boolean {
  if (node.type === "BlockStatement") return isFunction(parentOf(node)!);
  return node.type === "Program" || node.type === "StaticBlock" || node.type === "TSModuleBlock";
}

/** The parts of a node that are evaluated outside the scope that it makes. */
const OUTSIDE = new Set(["key", "decorators", "discriminant"]);

export class Scopes {
  readonly #index: TreeIndex;
  readonly #bindings = new Map<Node, Map<string, Binding> | null>();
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

  #bindingsOf(scope: Node): Map<string, Binding> | null {
    let bindings = this.#bindings.get(scope);
    if (bindings !== undefined) return bindings;
    bindings = null;
    for (const [kind, pattern] of [
      ...declaredIn(scope),
      ...(this.#hoisted.get(scope) ?? []).flatMap(declaredBy),
    ]) {
      bindings ??= new Map();
      for (const id of namesIn(pattern))
        if (!bindings.has(id.name)) bindings.set(id.name, { kind, id, scope });
    }
    this.#bindings.set(scope, bindings);
    return bindings;
  }
}
