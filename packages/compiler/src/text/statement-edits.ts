// The parts of a plan that add or remove statements, as edits of the text. Each stays on one line.
import type { ImportDeclaration, Node } from "@babel/types";
import type { Analysis } from "../analysis.ts";
import type { AddedImport, Declaration, DroppedImport, Plan, Range } from "../plan/plan.ts";
import { closest, parentOf } from "../syntax/nodes.ts";
import { isOpenEnded, previousStatement } from "./surroundings.ts";

/** Replaces a range, whose comments and line breaks stay. */
export interface StatementEdit extends Range {
  readonly text: string;
  /** The edit closes the arrow body that starts here, and so belongs to whatever holds that body. */
  readonly closes?: number;
}

const insertion = (offset: number, text: string): StatementEdit => ({ start: offset, end: offset, text });

/** `x => m#[f(x)]++`  →  `x => { let _key; return …; }` */
function declare(
  { keyword, names, position, range }: Declaration,
  arrows: ReadonlyMap<number, Node>,
  docStarts: ReadonlyMap<number, number>,
): StatementEdit[] {
  const declaration = `${keyword} ${names.join(", ")}; `;
  if (position === "before-statement")
    return [insertion(docStarts.get(range.start) ?? range.start, declaration)];
  const body = arrows.get(range.start)!;
  return [
    insertion(body.start!, `{ ${declaration}return `),
    { ...insertion(body.end!, "; }"), closes: body.start! },
  ];
}

function add({ form, names, module, before }: AddedImport): StatementEdit {
  const [list, from] = [`{ ${names.join(", ")} }`, JSON.stringify(module)];
  return insertion(
    before.start,
    form === "import" ? `import ${list} from ${from}; ` : `const ${list} = require(${from}); `,
  );
}

function drop({ drop, keepModule }: DroppedImport, statement: Node, text: string): StatementEdit[] {
  if (drop === "statement") {
    const previous = previousStatement(statement);
    // Without a statement here, the next one could join the one before, or become a directive.
    const needsStatement =
      (previous && isOpenEnded(previous, text)) ||
      /^\s*["']/.test(text.slice(statement.end!, statement.end! + 80));
    return [
      {
        start: statement.start!,
        end: statement.end!,
        text: keepModule ? "export {};" : needsStatement ? ";" : "",
      },
    ];
  }
  const specifiers = statement.type === "ImportDeclaration" ? statement.specifiers : [];
  const lastKept = specifiers.findLastIndex(
    (specifier) => !drop.some(({ start }) => start === specifier.start),
  );
  return drop.map(({ start, end }) => {
    const index = specifiers.findIndex((specifier) => specifier.start === start);
    // Each takes one comma with it: the one after it, or the one before it if no kept name follows.
    if (index < lastKept) return { start, end: specifiers[index + 1]!.start!, text: "" };
    const previous = specifiers[index - 1]!;
    if (specifiers[lastKept]!.type === "ImportSpecifier") return { start: previous.end!, end, text: "" };
    return {
      start,
      end:
        specifiers[index + 1]?.start ?? text.lastIndexOf("}", (statement as ImportDeclaration).source.start!),
      text: "",
    };
  });
}

const STARTS_LINE = /(?<=[\r\n][ \t]*)/y;

/** Where each JSDoc comment that starts a line begins, by the offset of the code that it documents. */
function findDocStarts({ ast, source }: Analysis): Map<number, number> {
  const starts = new Map<number, number>();
  // Above the first statement it may be a pragma, which must stay first.
  const firstStatement = ast!.program.body[0]?.start ?? 0;
  for (const { type, value, start, end } of ast!.comments ?? []) {
    if (type !== "CommentBlock" || !value.startsWith("*") || start! < firstStatement) continue;
    STARTS_LINE.lastIndex = start!;
    if (STARTS_LINE.test(source)) starts.set(end! + source.slice(end!, end! + 200).search(/\S|$/), start!);
  }
  return starts;
}

/** In the order in which they are printed. */
export function statementEdits(plan: Plan, analysis: Analysis): StatementEdit[] {
  const { sites, blanked: text } = analysis;
  const arrows = new Map<number, Node>();
  if (plan.declarations.some(({ position }) => position === "arrow-body")) {
    for (const site of sites) {
      const body = closest(
        site.node,
        (node) => (parentOf(node) as { body?: unknown } | undefined)?.body === node,
      );
      if (body && parentOf(body)!.type === "ArrowFunctionExpression")
        arrows.set(parentOf(body)!.start!, body);
    }
  }
  const statementAt = ({ start, end }: Range): Node => {
    const id = analysis.tree!.index.identifiers.find((id) => id.start! >= start && id.end! <= end)!;
    return closest(
      id,
      (node) => node.start === start && node.end === end && node.type.endsWith("Declaration"),
    )!;
  };
  const docStarts = findDocStarts(analysis);
  const edits = [
    ...(plan.addedImport ? [add(plan.addedImport)] : []),
    ...plan.declarations.flatMap((declaration) => declare(declaration, arrows, docStarts)),
    ...plan.droppedImports.flatMap((dropped) => drop(dropped, statementAt(dropped.statement), text)),
  ];
  // Where arrows end together, the inner one closes first.
  return edits.sort((a, b) => a.start - b.start || (b.closes ?? -1) - (a.closes ?? -1));
}
