// The ways in which a name can change with no assignment to it in the file. When in doubt, it can.
import type { Identifier, Node } from "@babel/types";
import type { Options } from "../options.ts";
import { holdsVars } from "../syntax/declarations.ts";
import { isAmbient, isExportedByNamespace } from "../syntax/namespaces.ts";
import { closest, parentOf, rangeOf, unwrap } from "../syntax/nodes.ts";
import { anyWithin, ascending } from "../syntax/offsets.ts";
import type { Binding } from "../syntax/scopes.ts";
import { isModuleSyntax, type SourceTree } from "../syntax/source-tree.ts";

/** Svelte and Vue compile what these initialize, even a `const`, to a read of the current value. */
const REACTIVE = ["$derived", "$props", "defineProps"];

const isNamespace = ({ type }: Node): boolean => type === "TSModuleDeclaration";

export class HiddenWrites {
  readonly #tree: SourceTree;
  /** Whether the file may be one of several scripts with the same top-level scope. */
  readonly #isShared: boolean;
  /** The offsets of `arguments`, which is an alias of the parameters in sloppy code. */
  readonly #aliases: number[] = [];
  /** The offsets of `eval`, which can assign to anything, and declare it anew. */
  readonly #evals: number[] = [];
  readonly #evaluating = new Map<Node, boolean>();
  readonly #known = new Map<Binding, boolean>();

  constructor(tree: SourceTree, { filename = "", sharesVariables = false }: Options) {
    this.#tree = tree;
    const hasOwnScope = /\.[cm][jt]s$/i.test(filename) || tree.ast.program.body.some(isModuleSyntax);
    this.#isShared = sharesVariables || !hasOwnScope;
    for (const { name, start } of tree.index.identifiers) {
      if (name === "arguments") this.#aliases.push(start!);
      if (name === "eval") this.#evals.push(start!);
    }
    this.#aliases.sort(ascending);
    this.#evals.sort(ascending);
  }

  /** Whether one could change what `reference` reads. */
  canReach(binding: Binding, reference: Identifier): boolean {
    // Another file may merge a member of this name into a global namespace.
    if (this.#isShared && binding.scope.type === "Program" && closest(reference, isNamespace)) return true;
    if (!this.#known.has(binding)) this.#known.set(binding, this.#isExposed(binding));
    return this.#known.get(binding)!;
  }

  #isExposed(binding: Binding): boolean {
    const { kind, id, ids, scope } = binding;
    if (this.#mayEvaluate(scope) || isAmbient(id) || this.#isReactive(id)) return true;
    if (isNamespaceMember(binding)) return true;
    if (kind === "constant" || kind === "import") return false;
    if (scope.type === "Program" && this.#isShared) return true;
    if (ids.some((declared) => isHoistedFromBlock(declared, scope))) return true;
    const { skipped } = this.#tree;
    const range = rangeOf(scope);
    if (skipped.mayAssign(id.name, range)) return true;
    return (
      this.#isParameter(binding) &&
      (anyWithin(this.#aliases, range) || skipped.mayMention("arguments", range))
    );
  }

  #mayEvaluate(scope: Node): boolean {
    if (!this.#evaluating.has(scope)) {
      const range = rangeOf(scope);
      this.#evaluating.set(
        scope,
        anyWithin(this.#evals, range) || this.#tree.skipped.mayMention("eval", range),
      );
    }
    return this.#evaluating.get(scope)!;
  }

  /** In `function f(k) { var k; }` there is only one `k`. */
  #isParameter({ kind, id, scope }: Binding): boolean {
    if (kind === "parameter") return true;
    const outer = holdsVars(scope) ? this.#tree.scopes.resolve(id.name, scope) : undefined;
    return outer?.kind === "parameter" && outer.scope === parentOf(scope);
  }

  #isReactive(id: Identifier): boolean {
    const declarator = closest(id, ({ type }) => /Declarator$|Declaration$|Statement$/.test(type));
    const init = declarator?.type === "VariableDeclarator" && declarator.init && unwrap(declarator.init);
    if (!init || init.type !== "CallExpression") return false;
    const callee = init.callee.type === "MemberExpression" ? init.callee.object : init.callee;
    return this.#tree.scopes.isGlobal(callee, ...REACTIVE);
  }
}

/** What a namespace exports is a property of it. */
function isNamespaceMember({ id, scope }: Binding): boolean {
  if (scope.type !== "TSModuleBlock") return isNamespace(scope);
  return isExportedByNamespace(closest(id, (node) => parentOf(node) === scope)!);
}

/** Sloppy code assigns such a function to a variable when the block runs. In strict code there is no such variable. */
function isHoistedFromBlock(id: Identifier, scope: Node): boolean {
  const declaration = parentOf(id)!;
  if (declaration.type !== "FunctionDeclaration") return false;
  return parentOf(declaration) !== scope && !parentOf(declaration)!.type.startsWith("Export");
}
