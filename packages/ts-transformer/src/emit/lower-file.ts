// Puts the plan's code in place of check text.
import { groupBy, keyOfRange, type Declaration, type Hole, type Plan } from "@autoviv/compiler";
import type TS from "typescript";
import type { InternalFactory, InternalProgram, TypeScript } from "../program/internals.ts";
import type { Replaced } from "../program/move-nodes.ts";
import type { Sugar } from "../program/checked-file.ts";
import { assertAllFound, findHole } from "./holes.ts";
import { createImport } from "./imports.ts";
import { createFiller } from "./template.ts";

export interface Lowered {
  readonly file: TS.SourceFile;
  /** What became of each node of check text that stood for an expression of the source. */
  readonly results: ReadonlyMap<TS.Node, TS.Node>;
}

export function lowerFile(
  ts: TypeScript,
  program: InternalProgram,
  context: TS.TransformationContext,
  file: TS.SourceFile,
  sugar: Sugar,
  plan: Plan,
): Lowered {
  assertAllFound(sugar);
  const { factory } = context;
  const results = new Map<TS.Node, TS.Node>();
  const fill = createFiller(ts, factory);
  const rewrites = new Map(plan.rewrites.map((rewrite) => [keyOfRange(rewrite), rewrite]));
  const byStart = (position: Declaration["position"]): Map<number, Declaration[]> =>
    groupBy(
      plan.declarations.filter((declaration) => declaration.position === position),
      ({ range }) => range.start,
    );
  const [beforeStatement, inArrow] = [byStart("before-statement"), byStart("arrow-body")];
  // A statement that keeps some of its names is left whole: TypeScript elides no type from an import that was changed.
  const dropped = new Set(
    plan.droppedImports.flatMap(({ drop, statement }) => (drop === "statement" ? statement.start : [])),
  );

  function declare({ keyword, names }: Declaration): TS.Statement {
    const list = names.map((name) => factory.createVariableDeclaration(name));
    const flags = keyword === "let" ? ts.NodeFlags.Let : ts.NodeFlags.None;
    return factory.createVariableStatement(undefined, factory.createVariableDeclarationList(list, flags));
  }

  function fillHole(root: TS.Node, hole: Hole): TS.Expression {
    const node = findHole(ts, file, sugar, root, hole);
    // A clone has no comments, and still leads to the bound node.
    if (hole.copy) return ts.setSourceMapRange((factory as InternalFactory).cloneNode(node), node);
    const lowered = visit(node) as TS.Expression;
    // In the head of a `for`, an `in` needs the brackets that it was written in.
    const mayHoldIn =
      !ts.isLeftHandSideExpression(lowered) && /\bin\b/.test(file.text.slice(hole.start, hole.end));
    return mayHoldIn ? factory.createParenthesizedExpression(lowered) : lowered;
  }

  function lowerReplaced(node: TS.Node, { source, parts, isSite }: Replaced): TS.Node {
    const rewrite = isSite ? rewrites.get(keyOfRange(source)) : undefined;
    if (rewrite) {
      const lowered = fill(rewrite.template, (hole) => fillHole(node, hole));
      // Another transformer that asks the checker for the type of this expression gets that of the site.
      if (lowered.flags & ts.NodeFlags.Synthesized && ts.getOriginalNode(lowered) === lowered)
        ts.setOriginalNode(lowered, node);
      return ts.setCommentRange(lowered, node);
    }
    return parts[0] === node ? ts.visitEachChild(node, visit, context) : visit(parts[0]!);
  }

  function lowerArrow(arrow: TS.ArrowFunction, needed: readonly Declaration[]): TS.Node {
    const { modifiers, typeParameters, parameters, type, equalsGreaterThanToken, body } = arrow;
    const result = ts.setSourceMapRange(factory.createReturnStatement(body as TS.Expression), body);
    const block = factory.createBlock([...needed.map(declare), result]);
    return factory.updateArrowFunction(
      arrow,
      modifiers,
      typeParameters,
      parameters,
      type,
      equalsGreaterThanToken,
      block,
    );
  }

  function visit(node: TS.Node): TS.Node {
    const replaced = sugar.replaced.get(node);
    if (replaced) {
      const result = lowerReplaced(node, replaced);
      results.set(node, result);
      return result;
    }
    const hasStatements =
      ts.isSourceFile(node) || ts.isBlock(node) || ts.isModuleBlock(node) || ts.isCaseOrDefaultClause(node);
    const visitor = hasStatements
      ? (child: TS.Node) => (ts.isStatement(child) ? visitStatement(child) : visit(child))
      : visit;
    const lowered = ts.visitEachChild(node, visitor, context);
    const needed = ts.isArrowFunction(node) ? inArrow.get(node.getStart(file)) : undefined;
    return needed ? lowerArrow(lowered as TS.ArrowFunction, needed) : lowered;
  }

  function visitStatement(statement: TS.Statement): TS.Node[] {
    const start = statement.getStart(file);
    const { addedImport } = plan;
    return [
      ...(addedImport?.before.start === start ? [createImport(ts, program, file, addedImport)] : []),
      ...(beforeStatement.get(start) ?? []).map(declare),
      dropped.has(start) ? factory.createNotEmittedStatement(statement) : visit(statement),
    ];
  }

  return { file: visit(file) as TS.SourceFile, results };
}
