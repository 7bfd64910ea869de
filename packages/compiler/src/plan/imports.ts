// Drops the imports that inlining leaves unused, and adds the one that builtins need.
import type { Node } from "@babel/types";
import type { Analysis } from "../analysis.ts";
import { meaningOfBinding, RUNTIME } from "../sites/macro-bindings.ts";
import { closest, namesIn, parentOf, rangeOf, slotOf } from "../syntax/nodes.ts";
import type { Binding } from "../syntax/scopes.ts";
import { isModuleSyntax, type SourceTree } from "../syntax/source-tree.ts";
import type { AddedImport, DroppedImport } from "./plan.ts";

const isModuleByName = ({ options }: Analysis): boolean => /\.m[jt]s$/i.test(options.filename ?? "");

export function isCertainlyModule(analysis: Analysis, tree: SourceTree): boolean {
  return isModuleByName(analysis) || tree.ast.program.body.some(isModuleSyntax);
}

function isCommonJs(analysis: Analysis, tree: SourceTree): boolean {
  if (isCertainlyModule(analysis, tree)) return false;
  const { filename = "", sourceType } = analysis.options;
  if (sourceType === "script" || /\.c[jt]s$/i.test(filename) || tree.ast.program.sourceType === "script")
    return true;
  const isUsed = (id: Node): boolean => slotOf(id) === "callee" || slotOf(id) === "object";
  return tree.index.identifiers.some(
    (id) => isUsed(id) && tree.scopes.isGlobal(id, "require", "module", "exports"),
  );
}

/** `inlined` holds the references that are gone from the output. */
export function addedImport(
  analysis: Analysis,
  tree: SourceTree,
  inlined: ReadonlySet<Node>,
): AddedImport | undefined {
  const builtins = analysis.macroReferences.filter(
    ({ node, meaning, binding }) => !binding && meaning !== "namespace" && !inlined.has(node),
  );
  if (builtins.length === 0) return undefined;
  return {
    form: isCommonJs(analysis, tree) ? "require" : "import",
    module: RUNTIME,
    names: [...new Set(builtins.map(({ meaning }) => meaning))].sort(),
    before: rangeOf(tree.ast.program.body[0]!),
  };
}

function unusedParts(statement: Node, isUnused: (id: Node) => boolean): DroppedImport["drop"] {
  if (statement.type === "ImportDeclaration") {
    const unused = statement.specifiers.filter(({ local }) => isUnused(local));
    if (unused.length === statement.specifiers.length) return "statement";
    return unused.filter(({ type }) => type === "ImportSpecifier").map(rangeOf);
  }
  // An exported declaration is used, and one that is the body of an `if` or the head of a `for` cannot just go.
  if (slotOf(statement) !== "body" || !Array.isArray((parentOf(statement) as { body: unknown }).body))
    return [];
  if (statement.type === "TSImportEqualsDeclaration")
    return !statement.isExport && isUnused(statement.id) ? "statement" : [];
  if (statement.type !== "VariableDeclaration") return [];
  const declaresOnlyUnused = statement.declarations.every(
    ({ id }) => namesIn(id).length > 0 && namesIn(id).every(isUnused),
  );
  return declaresOnlyUnused ? "statement" : [];
}

export function droppedImports(
  analysis: Analysis,
  tree: SourceTree,
  inlined: ReadonlySet<Node>,
  added?: AddedImport,
): DroppedImport[] {
  // `eval` can use any name.
  if (inlined.size === 0 || tree.skipped.mayMention("eval", rangeOf(tree.ast))) return [];
  if (tree.index.identifiers.some(({ name }) => name === "eval")) return [];
  const stillUsed = new Set<Binding | undefined>();
  const statements = new Set<Node>();
  for (const { node, binding } of analysis.macroReferences) {
    if (!inlined.has(node)) stillUsed.add(binding);
    else if (binding) statements.add(closest(binding.id, ({ type }) => type.endsWith("Declaration"))!);
  }
  const isUnused = (id: Node): boolean => {
    const binding = id.type === "Identifier" ? tree.scopes.resolve(id.name, id) : undefined;
    return !!binding && !stillUsed.has(binding) && meaningOfBinding(binding, tree) !== undefined;
  };

  const drops = [...statements]
    .sort((a, b) => a.start! - b.start!)
    .map((statement) => ({ statement, drop: unusedParts(statement, isUnused) }))
    .filter(({ drop }) => drop.length > 0);
  const removed = new Set(drops.filter(({ drop }) => drop === "statement").map(({ statement }) => statement));
  const marks = tree.ast.program.body.filter(isModuleSyntax);
  const losesMark =
    marks.every((mark) => removed.has(mark)) && !isModuleByName(analysis) && added?.form !== "import";
  return drops.map(({ statement, drop }) => ({
    statement: rangeOf(statement),
    drop,
    keepModule: losesMark && statement === marks[0],
  }));
}
