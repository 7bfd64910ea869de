// Tells the findings in the user's code from those that a blanked `#` causes.
//
// With a space for `#`, `let m; m#["a"]` looks like a variable that is never assigned and a needless bracket. Compiled,
// it has neither fault, but others. A finding that is made in both texts is the user's own, whatever its rule.
import { createPlan, type Output, printPlan, type Range } from "@autoviv/compiler";
import { compileMarkup, dialectOfFile, findScriptBlocks, isComponent } from "@autoviv/components";
import { Positions } from "./positions.ts";
import type { Source } from "./source.ts";
import type { Linter, Report } from "./table.ts";

export interface Finding extends Range {
  readonly rule: string;
  readonly isFalse: boolean;
}

/** Rules about what the compiler rewrites, so that it would hide their true findings. */
const ABOUT_SYNTAX =
  /(?:cond|multi|return)-assign|AssignInExpressions|MultiAssign|ReturnAssign|plusplus|IncrementDecrement|bitwise|non-?null-?assert/i;
/** `m#[k]#;` is there for its effect, though it compiles to `a ?? b;`. */
const ABOUT_EFFECTS = /unused-?expressions/i;

/** Neither text has the true types, so these rules would find an `any` or a needless test in both. */
const ABOUT_EXACT_TYPES =
  /^typescript\/(?:no-unsafe-(?:argument|assignment|call|member-access|return|type-assertion)|no-unnecessary-(?:condition|type-assertion)|restrict-(?:plus-operands|template-expressions)|strict-boolean-expressions)$/;

export function compile({ path, text, scripts }: Source): Output {
  const dialect = dialectOfFile(path);
  if (!dialect) return printPlan(scripts[0]!, { ...createPlan(scripts[0]!), droppedImports: [] });
  return compileMarkup(text, findScriptBlocks(text, dialect), {
    file: path,
    builtins: false,
    sharesScope: isComponent(dialect),
  });
}

function toSource({ spans }: Output, offset: number): number {
  const span = spans.findLast(({ output }) => output <= offset) ?? spans[0]!;
  return span.source + (span.copied ? offset - span.output : 0);
}

export const overlap = (a: Range, b: Range): boolean => a.start <= b.end && b.start <= a.end;

/** `blanked` and `compiled` are the reports on those two texts of the file. */
export function judgeFindings(
  source: Source,
  output: Output,
  { blanked, compiled }: Record<"blanked" | "compiled", readonly Report[]>,
  unit: Linter["unit"],
): Finding[] {
  const [inSource, inOutput] = [new Positions(source.text, unit), new Positions(output.code, unit)];
  const witnesses = compiled.map(({ rule, start, end }) => {
    const ends = [inOutput.offsetOf(start), inOutput.offsetOf(end) - 1].map((each) => toSource(output, each));
    return { rule, start: Math.min(...ends), end: Math.max(...ends) + 1 };
  });
  // Then the lack of a witness proves nothing, and a finding too many is better than one lost.
  const isUnread = compiled.some(({ isSyntaxError }) => isSyntaxError);
  const creations = source.scripts.flatMap(({ sites }) => sites).filter(({ use }) => use === "create");
  const isCreation = ({ start, end }: Range): boolean =>
    creations.some(
      ({ node }) =>
        node.start! >= start &&
        /^[(\s]*$/.test(source.text.slice(start, node.start!)) &&
        /^[#);\s]*$/.test(source.text.slice(node.end!, end)),
    );

  return blanked.flatMap(({ rule, start, end }) => {
    if (!rule) return [];
    const range = { start: inSource.offsetOf(start), end: inSource.offsetOf(end) };
    if (ABOUT_EXACT_TYPES.test(rule)) return { ...range, rule, isFalse: true };
    const isConfirmed =
      isUnread || witnesses.some((witness) => witness.rule === rule && overlap(witness, range));
    const isFalse = isConfirmed ? ABOUT_EFFECTS.test(rule) && isCreation(range) : !ABOUT_SYNTAX.test(rule);
    return { ...range, rule, isFalse };
  });
}
