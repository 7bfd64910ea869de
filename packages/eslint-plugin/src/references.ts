import { type SourceTree, unwrap } from "@autoviv/compiler";
import type { Scope } from "eslint";

const READ_AND_WRITE = {
  isRead: () => true,
  isWrite: () => true,
  isReadOnly: () => false,
  isWriteOnly: () => false,
  isReadWrite: () => true,
  writeExpr: null,
  init: false,
};

/** Makes the `x` of `x#` a write as well as a read, as in `x ??= …`. A constant or an import is only read. */
export function markWrites(scopeManager: Scope.ScopeManager, { operands, scopes }: SourceTree): void {
  const written = new Set<number>();
  for (const node of [...operands.values()].map(unwrap)) {
    if (node.type !== "Identifier") continue;
    const kind = scopes.resolve(node.name, node)?.kind;
    if (kind !== "constant" && kind !== "import") written.add(node.start!);
  }
  for (const reference of scopeManager.scopes.flatMap((scope) => scope.references)) {
    if (written.has(reference.identifier.range![0])) Object.assign(reference, READ_AND_WRITE);
  }
}
