// A tree that was parsed from check text is given the source's text and positions. Everything that reads them is then
// right with no more work: diagnostics and their cache in .tsbuildinfo, comments, source maps and declaration maps.
import { keyOfRange, type Range } from "@autoviv/compiler";
import type TS from "typescript";
import type { CheckText } from "@autoviv/checker";
import { internals, jsDocOf, type InternalSourceFile, type TypeScript } from "./internals.ts";
import { forbidPrinting } from "./print-guard.ts";

/** The node that stands for a replaced expression of the source. */
export interface Replaced {
  readonly source: Range;
  readonly isSite: boolean;
  /** The user's own expressions in it. */
  readonly parts: readonly TS.Node[];
}

export function moveNodes(
  ts: TypeScript,
  file: InternalSourceFile,
  check: CheckText,
): Map<TS.Node, Replaced> {
  const { source, text, map, regions } = check;
  const { skipTrivia } = internals(ts);
  const wanted = regions.flatMap((region) => [region, ...region.parts]);
  const wantedEnds = new Set(wanted.map((range) => range.end));
  const expressions = new Map<string, TS.Node>();

  /** A node's `pos` is before the comments that lead it, if those are still beside it. */
  function movePos(pos: number, end: number): number {
    const span = map.spanAt(pos);
    let moved = map.toSource(pos);
    // An operator is a space in check text, but no trivia in the source.
    while (span.copied && source[moved] === "#" && text[pos] === " ") [moved, pos] = [moved + 1, pos + 1];
    if (span.copied && end <= span.output + span.length) return moved;
    const token = map.toSource(Math.min(skipTrivia(text, pos), end));
    return span.copied && skipTrivia(source, moved) === token ? moved : token;
  }

  function move(range: TS.TextRange): void {
    const { pos, end } = range;
    range.pos = movePos(pos, end);
    range.end = pos === end ? range.pos : Math.max(range.pos, map.toSource(end - 1)) + 1;
  }

  // Not recursive, because a long chain is a deep tree.
  const queue: TS.Node[] = [file];
  const enqueue = (node: TS.Node): void => void queue.push(node);
  const enqueueList = (nodes: TS.NodeArray<TS.Node>): void => {
    move(nodes as TS.TextRange);
    nodes.forEach(enqueue);
  };
  const seen = new Set<TS.Node>();
  for (const node of queue) {
    // JSDoc nodes can have two parents.
    if (node.flags & ts.NodeFlags.JSDoc && (seen.has(node) || !seen.add(node))) continue;
    if (wantedEnds.has(node.end) && ts.isExpression(node)) {
      expressions.set(keyOfRange({ start: skipTrivia(text, node.pos), end: node.end }), node);
    }
    jsDocOf(node).forEach(enqueue);
    ts.forEachChild(node, enqueue, enqueueList);
    move(node as TS.TextRange);
  }

  forbidPrinting(ts, queue, file.fileName);

  for (const diagnostic of [...file.parseDiagnostics, ...(file.jsDocDiagnostics ?? [])]) {
    const { start, end } = map.toSourceRange(diagnostic.start, diagnostic.start + diagnostic.length);
    Object.assign(diagnostic, { start, length: end - start });
  }
  for (const { range } of file.commentDirectives ?? []) move(range);
  Object.assign(file, { text: source, pos: 0, end: source.length, lineMap: undefined });

  const nodesAt = (range: Range): TS.Node[] => [expressions.get(keyOfRange(range)) ?? []].flat();
  return new Map(
    regions.flatMap((region) => {
      const replaced = { source: region.source, isSite: region.isSite, parts: region.parts.flatMap(nodesAt) };
      return nodesAt(region).map((node) => [node, replaced] as const);
    }),
  );
}
