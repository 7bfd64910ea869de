// Tells when reading a name cannot throw for being too early.
import type { Node } from "@babel/types";
import { closest, isFunction, parentOf, slotOf } from "../syntax/nodes.ts";
import type { Binding, Scopes } from "../syntax/scopes.ts";

/** Whether a name, `this` or a literal certainly has its value by the time that `node` runs. */
export function isInitialized(node: Node, scopes: Scopes): boolean {
  if (node.type === "ThisExpression") return !mayPrecedeSuper(node);
  const binding = node.type === "Identifier" ? scopes.resolve(node.name, node) : undefined;
  if (!binding) return true;
  const declaration = declarationOf(binding);
  if (!declaration) return true;
  // A `case` can jump past a declaration, and a function declaration can be called ahead of one.
  if (node.start! < declaration.end! || binding.scope.type === "SwitchStatement") return false;
  const statement = closest(node, (child) => parentOf(child) === binding.scope)!;
  const declared = "declaration" in statement ? statement.declaration : statement;
  return declared?.type !== "FunctionDeclaration" && slotOf(statement) !== "right";
}

/** What must have run before the name can be read. Nothing, for one that is hoisted with a value. */
function declarationOf({ kind, id, scope }: Binding): Node | undefined {
  if (kind === "parameter") return closest(id, (child) => parentOf(child) === scope);
  const owner = parentOf(id)!;
  if (kind === "import" || isFunction(owner)) return undefined;
  const declarator = slotOf(id) === "id" ? owner : closest(id, ({ type }) => type === "VariableDeclarator")!;
  const statement = parentOf(declarator)!;
  return statement.type === "VariableDeclaration" && statement.kind === "var" ? undefined : declarator;
}

function mayPrecedeSuper(self: Node): boolean {
  const constructor = closest(self, (node) => node.type === "ClassMethod" && node.kind === "constructor");
  const owner = constructor && parentOf(parentOf(constructor)!)!;
  return !!owner && "superClass" in owner && !!owner.superClass;
}
