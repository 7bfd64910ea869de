// Completion has to answer between two keystrokes, and the compiler reads a whole file each time. So after an edit the
// last check text is kept, with drafts for the statements that changed, until a request needs the real thing.
import { blank, type Range } from "@autoviv/compiler";
import { CheckWriter, SpanMap, type CheckSpan, type CheckText } from "@autoviv/checker";
import { draftOperators } from "./draft.ts";
import type { LooseTree } from "./loose-tree.ts";
import type { Reading } from "./reading.ts";
import { changeBetween } from "./snapshot.ts";

/** A copied span that crosses one of the offsets is cut there, so that each span is on one side of them. */
function splitAt(span: CheckSpan, offsets: readonly number[]): CheckSpan[] {
  const { source, output, length, copied } = span;
  const cut = copied ? offsets.find((offset) => source < offset && offset < source + length) : undefined;
  if (cut === undefined) return [span];
  const kept = cut - source;
  const rest = { ...span, source: cut, output: output + kept, length: length - kept };
  return [{ ...span, length: kept }, ...splitAt(rest, offsets)];
}

function isBalanced(generated: string): boolean {
  let depth = 0;
  for (const character of generated) {
    if (character === "(") depth++;
    if (character === ")" && --depth < 0) return false;
  }
  return depth === 0;
}

/** The spans before and after those of a range. Nothing if the range cuts through a site. */
function cutOut({ map, text }: CheckText, { start, end }: Range): [CheckSpan[], CheckSpan[]] | undefined {
  const first = map.spans.findIndex(({ source, length, copied }) => source + (copied ? length : 1) > start);
  if (first === -1) return [[...map.spans], []];
  const last = map.spans.findLastIndex(({ source }) => source < end);
  const touched = map.spans.slice(first, last + 1).flatMap((span) => splitAt(span, [start, end]));
  const head = touched[0] && touched[0].source < start ? touched.splice(0, 1) : [];
  const tail = touched.length > 0 && touched.at(-1)!.source >= end ? touched.splice(-1) : [];
  const generated = touched.map(({ copied, output, length }) => (copied ? "" : text.substr(output, length)));
  if (touched.some(({ source }) => source < start || source >= end) || !isBalanced(generated.join("")))
    return undefined;
  return [map.spans.slice(0, first).concat(head), tail.concat(map.spans.slice(last + 1))];
}

const endOf = (span: CheckSpan | undefined): number => (span ? span.output + span.length : 0);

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
  const [cutStart, cutEnd] = [endOf(before.at(-1)), after[0]?.output ?? base.check.text.length];
  const text = base.check.text.slice(0, cutStart) + middle.text + base.check.text.slice(cutEnd);
  const shifted = moved(after, text.length - base.check.text.length, growth);
  const map = new SpanMap(before.concat(moved(middle.map.spans, cutStart, 0), shifted));
  return operators.length > 0
    ? { check: { ...base.check, source, text, map }, operators, drafted }
    : undefined;
}
