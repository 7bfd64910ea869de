// Fills a plan with the nodes of Babel's own tree, matched by range.
import {
  anyWithin,
  ascending,
  holesOf,
  keyOfRange,
  type Plan,
  type Range,
  type Rewrite,
} from "@autoviv/compiler";
import type { Expression, File, Node, Program, Statement } from "@babel/types";
import { buildTemplate, type Types } from "./build-template.ts";
import { createLocate, type Locate } from "./locate.ts";
import { afterDrop, declaration, declareInArrow, importStatement } from "./statements.ts";

/** Returns false, and changes nothing, if the tree does not match the plan. */
export function fillPlan(t: Types, ast: File, plan: Plan, source: string): boolean {
  const { program } = ast;
  const filler = new PlanFiller(t, plan, createLocate(ast, source));
  const { body } = filler.visit(program) as Program;
  if (!filler.isComplete) return false;
  program.body = plan.addedImport ? [importStatement(t, plan.addedImport), ...body] : body;
  return true;
}

const byRange = <Item>(items: readonly Item[], rangeOf: (item: Item) => Range): Map<string, Item> =>
  new Map(items.map((item) => [keyOfRange(rangeOf(item)), item]));

/** Copies each node that changes: Babel caches scopes by node, and must not keep the old ones. */
class PlanFiller {
  readonly #t: Types;
  readonly #locate: Locate;
  readonly #rewrites: Map<string, Rewrite>;
  readonly #beforeStatements: Map<string, Plan["declarations"][number]>;
  readonly #inArrows: Map<string, Plan["declarations"][number]>;
  readonly #drops: Map<string, Plan["droppedImports"][number]>;
  /** Where the plan's ranges start, so that most nodes cost one lookup. */
  readonly #starts: Set<number>;
  readonly #sortedStarts: number[];
  /** The lowered expressions seen so far, by their original range. */
  readonly #expressions = new Map<string, Expression>();

  constructor(t: Types, { rewrites, declarations, droppedImports }: Plan, locate: Locate) {
    this.#t = t;
    this.#locate = locate;
    this.#rewrites = byRange(rewrites, (rewrite) => rewrite);
    this.#beforeStatements = byRange(
      declarations.filter(({ position }) => position === "before-statement"),
      ({ range }) => range,
    );
    this.#inArrows = byRange(
      declarations.filter(({ position }) => position === "arrow-body"),
      ({ range }) => range,
    );
    this.#drops = byRange(droppedImports, ({ statement }) => statement);
    const ranges = [
      ...rewrites.flatMap((rewrite) => [rewrite, ...holesOf(rewrite.template)]),
      ...declarations.map(({ range }) => range),
      ...droppedImports.map(({ statement }) => statement),
    ];
    this.#starts = new Set(ranges.map(({ start }) => start));
    this.#sortedStarts = [...this.#starts].sort(ascending);
  }

  get isComplete(): boolean {
    return this.#rewrites.size + this.#beforeStatements.size + this.#inArrows.size + this.#drops.size === 0;
  }

  /** Lowers the children first, so a hole is filled with lowered code. */
  visit(original: Node): Node {
    let node = original;
    for (const slot of this.#t.VISITOR_KEYS[node.type] ?? []) {
      const child = original[slot as keyof Node] as Node | Node[] | null | undefined;
      const lowered = Array.isArray(child)
        ? this.#visitList(child, slot === "body")
        : child && this.visit(child);
      if (lowered !== child) node = { ...node, [slot]: lowered };
    }
    const isExpression =
      this.#starts.has(node.start!) && (this.#t.isExpression(node) || this.#t.isSuper(node));
    return isExpression ? this.#lowerExpression(node as Expression) : node;
  }

  /** A statement or class member contains all of its parts, so one with nothing to do can be passed over. */
  #visitList(list: (Node | null)[], isBody: boolean): (Node | null)[] {
    const lowered: (Node | null)[] = [];
    let dropped: Node | undefined;
    for (const original of list) {
      const isIdle = isBody && !anyWithin(this.#sortedStarts, original as Range);
      const node = original && !isIdle ? this.visit(original) : original;
      const replacements =
        node && this.#starts.has(node.start!) && this.#t.isStatement(node)
          ? this.#lowerStatement(node)
          : [node];
      // A licence header hangs on the first statement, and must outlive it.
      if (dropped?.leadingComments && replacements[0]) {
        const leadingComments = [...dropped.leadingComments, ...(replacements[0].leadingComments ?? [])];
        replacements[0] = { ...replacements[0], leadingComments };
      }
      // The comments between two statements hang on both. They belong below an added declaration.
      const previous = lowered.at(-1);
      if (replacements.length > 1 && previous)
        lowered[lowered.length - 1] = { ...previous, trailingComments: null };
      dropped = replacements.length === 0 ? node! : undefined;
      lowered.push(...replacements);
    }
    return lowered.length === list.length && lowered.every((node, index) => node === list[index])
      ? list
      : lowered;
  }

  #lowerStatement(statement: Statement): Node[] {
    const key = keyOfRange(statement as Range);
    const temporaries = take(this.#beforeStatements, key);
    const drop = take(this.#drops, key);
    const kept = drop ? afterDrop(this.#t, statement, drop) : statement;
    return [temporaries && declaration(this.#t, temporaries), kept].filter((node) => node !== undefined);
  }

  #lowerExpression(original: Expression): Expression {
    const key = keyOfRange(original as Range);
    const temporaries = original.type === "ArrowFunctionExpression" && take(this.#inArrows, key);
    let node = temporaries ? declareInArrow(this.#t, original, temporaries) : original;
    this.#expressions.set(key, node);

    const rewrite = this.#rewrites.get(key);
    if (rewrite && holesOf(rewrite.template).every((hole) => this.#expressions.has(keyOfRange(hole)))) {
      this.#rewrites.delete(key);
      node = this.#build(rewrite, original);
      this.#expressions.set(key, node);
    }
    return node;
  }

  #build({ template, start }: Rewrite, original: Expression): Expression {
    const t = this.#t;
    const built = buildTemplate(template, start, {
      t,
      locate: this.#locate,
      fill: (hole) => {
        const node = this.#expressions.get(keyOfRange(hole))!;
        if (node === original) return t.removeComments({ ...node });
        return hole.copy ? t.removeComments(t.cloneNode(node)) : node;
      },
    });
    // The site keeps its location, and a branch must not get one.
    const node = built.loc ? built : t.sequenceExpression([built]);
    return t.inheritsComments(Object.assign(node, { loc: original.loc }), original);
  }
}

function take<Item>(items: Map<string, Item>, key: string): Item | undefined {
  const item = items.get(key);
  items.delete(key);
  return item;
}
