// Completion has to answer between two keystrokes, and the compiler reads a whole file each time. So after an edit the
// last check text is kept, with drafts for the statements that changed, until a request needs the real thing.
import { blank, type Range } from "@autoviv/compiler";
import type { CheckText } from "../../check-text/check-text.ts";
import { SpanMap, type CheckSpan } from "../../check-text/span-map.ts";
import { CheckWriter } from "../../check-text/writer.ts";
import { draftOperators } from "./draft.ts";
import type { LooseTree } from "./loose-tree.ts";
import type { Reading } from "./reading.ts";
import { changeBetween } from "./snapshot.ts";

/** The part of a span that came of a range of the source. */
function clip(span: CheckSpan, start: number, end: number): CheckSpan | undefined {
  const spanEnd = span.source + (span.copied ? span.length : 1);
  if (spanEnd <= start || span.source >= end) return undefined;
  if (start <= span.source && spanEnd <= end) return span;
  const source = Math.max(start, span.source);
  return {
    ...span,
    source,
    output: span.output + source - span.source,
    length: Math.min(end, spanEnd) - source,
  };
}

const endOf = (spans: readonly CheckSpan[]): number =>
  (spans.at(-1)?.output ?? 0) + (spans.at(-1)?.length ?? 0);

/** The spans before and after those of a range. Nothing if the range cuts through a site. */
function cutOut({ map, text }: CheckText, { start, end }: Range): [CheckSpan[], CheckSpan[]] | undefined {
  const before: CheckSpan[] = [];
  const after: CheckSpan[] = [];
  let depth = 0;
  for (const span of map.spans) {
    const [head, tail] = [clip(span, 0, start), clip(span, end, Infinity)];
    if (head && head.output !== endOf(before)) return undefined;
    if (after.length > 0 && !tail) return undefined;
    if (head) before.push(head);
    if (tail) after.push(tail);
    if (head || tail || span.copied) continue;
    for (const character of text.slice(span.output, span.output + span.length)) {
      if (character === "(") depth++;
      if (character === ")" && --depth < 0) return undefined;
    }
  }
  return depth === 0 ? [before, after] : undefined;
}

const moved = (spans: readonly CheckSpan[], inOutput: number, inSource: number): CheckSpan[] =>
  spans.map(({ output, length, source, copied, repeat }) => ({
    output: output + inOutput,
    length,
    source: source + inSource,
    copied,
    repeat,
  }));

/**
 * A reading of the tree's source whose `text` and `map` are good for completion. The rest of its check is that of
 * `base`. Nothing if the edit has effects outside its own statements, as when it opens a comment.
 */
export function patch(base: Reading, tree: LooseTree): Reading | undefined {
  const { source } = tree;
  const { span, newLength } = changeBetween(base.check.source, source);
  const growth = newLength - span.length;
  const edited = [
    { start: span.start, end: span.start + newLength },
    ...[span.start, span.start + newLength].flatMap((offset) => tree.statementAt(offset - 1) ?? []),
  ];
  const start = Math.min(...edited.map((range) => range.start));
  const end = Math.max(...edited.map((range) => range.end));

  const operators = [...tree.operands.keys()];
  const drafted = operators.filter((hash) => start <= hash && hash < end);
  const expected = [
    ...base.operators.filter((hash) => hash < start),
    ...drafted,
    ...base.operators.map((hash) => hash + growth).filter((hash) => hash >= end),
  ];
  if (expected.length !== operators.length || expected.some((hash, index) => hash !== operators[index]))
    return undefined;

  const drafts = draftOperators(tree, drafted, []);
  const kept = cutOut(base.check, { start, end: end - growth });
  if (!kept || drafts.some((draft) => draft.start < start || draft.end > end)) return undefined;
  const writer = new CheckWriter(blank(source, drafted), drafts);
  writer.source(start, end);
  const middle = writer.finish();

  const [before, after] = kept;
  const [cutStart, cutEnd] = [endOf(before), after[0]?.output ?? base.check.text.length];
  const text = base.check.text.slice(0, cutStart) + middle.text + base.check.text.slice(cutEnd);
  const map = new SpanMap([
    ...before,
    ...moved(middle.map.spans, cutStart, 0),
    ...moved(after, text.length - base.check.text.length, growth),
  ]);
  return operators.length > 0
    ? { check: { ...base.check, source, text, map }, operators, drafted }
    : undefined;
}
