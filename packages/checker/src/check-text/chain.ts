// The check text of `x#` and of the places that `#` leads to. In the examples, `$` stands for the helpers' namespace.
//
// A generated piece takes the position of its cause. An opening piece is caused by the first character of what it
// stands for and a closing piece by the last, so that an error on the whole covers the user's own text.
import {
  activationOf,
  indexFrom,
  ownerOf,
  parentOf,
  unwrap,
  type Container,
  type Creation,
  type Entry,
  type Place,
  type SourceTree,
} from "@autoviv/compiler";
import type { Comment, Node } from "@babel/types";
import { firstIndex } from "../search.ts";
import { isUntypedVariable } from "./declarations.ts";
import { isNarrowable, skipTrivia } from "./syntax.ts";
import type { CheckWriter } from "./writer.ts";

/** The one global name in check text. */
export const HELPERS = "__autoviv";

/** A place is written more than once only while it has at most this many `#` in it, so that the text stays linear. */
const MOST_REPEATED = 8;

/** Past this many `#` in a place, what it creates is not checked: the full form would overflow the checker's stack. */
const MOST_NESTED = 32;

const CREATE: Readonly<Record<Container, string>> = {
  Map: `${HELPERS}.createStrong(${HELPERS}.map)`,
  Set: `${HELPERS}.createStrong(${HELPERS}.set)`,
  array: `${HELPERS}.create(${HELPERS}.array)`,
  object: `${HELPERS}.create(${HELPERS}.object)`,
};

export interface Context {
  readonly blanked: string;
  readonly operators: readonly number[];
  readonly tree: SourceTree;
  readonly keepAssignments?: boolean;
  readonly comments: readonly Comment[];
}

/** `x#` or `x#(init)`, without what is around it. */
const bare = ({ creates, place, outer }: Creation): Node =>
  typeof creates === "string" ? place.outer : unwrap(outer);

const operatorsIn = ({ outer }: Place, { operators }: Context): number =>
  indexFrom(operators, outer.end!) - indexFrom(operators, outer.start!);

/** Whether check text finds out if the place may be missing. One that is not probed is taken to be. */
export function isProbed(place: Place, context: Context): boolean {
  const count = operatorsIn(place, context);
  if (place.kind === "entry" || place.kind === "initialized" || count > MOST_REPEATED) return false;
  // A repeat creates nothing, so in a function of its own it would lack the narrowing that the main copy has.
  const { operators, tree } = context;
  const first = indexFrom(operators, place.outer.start!);
  return operators
    .slice(first, first + count)
    .every((hash) => activationOf(tree.operands.get(hash)!) === activationOf(place.outer));
}

/** Whether the place can be named again, as `a.b` for `a#.b`, and is narrowed when it is. */
function isNamed(place: Place, context: Context): boolean {
  if (!isProbed(place, context)) return false;
  const owner = ownerOf(place);
  if (!owner) return isNarrowable(place.outer) && operatorsIn(place, context) === 0;
  const isBare = place.outer === place.node && owner.outer === bare(owner);
  return place.kind === "property" && isBare && isNamed(owner.place, context);
}

export class ChainWriter {
  readonly #writer: CheckWriter;
  readonly #context: Context;

  constructor(writer: CheckWriter, context: Context) {
    this.#writer = writer;
    this.#context = context;
  }

  /** Writes `inner` with the user's parentheses and type assertions around it. */
  wrapped(outer: Node, inner: Node, write: () => void): void {
    if (outer.start! < inner.start!) this.#castBefore(outer);
    this.#writer.source(outer.start!, inner.start!);
    write();
    this.#writer.source(inner.end!, outer.end!);
  }

  /** `x#` with what is around it. It starts with a parenthesis, so it must not follow just any token. */
  creation(creation: Creation, outer: Node = creation.outer): void {
    this.wrapped(outer, bare(creation), () => this.#bareCreation(creation));
  }

  /** `x#` as `$.value((…))`, which may stand anywhere. */
  value(creation: Creation, outer: Node = creation.outer): void {
    // Within the operand of another `#` it follows generated text, and a call less is a level more that fits the stack.
    if (this.#isDeep(creation.place) && this.#context.tree.isOperand(parentOf(outer)!))
      return this.creation(creation, outer);
    this.#writer.generate(`${HELPERS}.value(`, outer.start!);
    this.creation(creation, outer);
    this.#writer.generate(")", Math.max(creation.hash, outer.end! - 1));
  }

  /** A place as the left side of an assignment, with what is around it. */
  place(place: Place): void {
    if (ownerOf(place)) return this.wrapped(place.outer, place.node, () => this.barePlace(place));
    this.#castBefore(place.outer);
    this.#writer.part(place.outer);
  }

  /** `m#[k]` → `$.entry((…), k).value`, and `x#.name` → `(…).name` */
  barePlace(place: Place): void {
    const { node } = place;
    const owner = ownerOf(place)!;
    if (place.kind === "entry") {
      this.#writer.generate(`${HELPERS}.entry(`, node.start!);
      this.creation(owner);
      this.#writer.generate(",", owner.hash);
      this.key(place);
      return this.#writer.generate(").value", node.end! - 1);
    }
    if (place.kind !== "property") return this.#bareCreation(owner);
    this.creation(owner);
    this.#member(owner, node);
  }

  key({ node, owner }: Entry): void {
    const bracket = skipTrivia(this.#context.blanked, owner.outer.end!);
    this.padded(bracket + 1, node.property, node.end! - 1);
  }

  /** An expression with the comments around it, one of which may be a JSDoc cast. */
  padded(start: number, node: Node, end: number): void {
    this.#writer.copy(start, node.start!);
    this.#writer.part(node);
    this.#writer.copy(node.end!, end);
  }

  /** A JSDoc cast belongs to the parenthesis after it, and generated text may have come between them. */
  #castBefore(node: Node): void {
    const { blanked, comments } = this.#context;
    if (blanked[node.start!] !== "(") return;
    const comment = comments[firstIndex(comments, ({ end }) => end! > node.start!) - 1];
    if (!comment || !/^\*[^]*@type\b/.test(comment.value) || skipTrivia(blanked, comment.end!) !== node.start)
      return;
    this.#writer.repeat(() => this.#writer.copy(comment.start!, comment.end!));
  }

  #member(owner: Creation, member: Node): void {
    this.#writer.copy(skipTrivia(this.#context.blanked, owner.outer.end!), member.end!);
  }

  #bareCreation(creation: Creation): void {
    const writer = this.#writer;
    const { place, hash } = creation;
    const { start, end } = bare(creation);
    const enclose = (open: string, write: () => void): void => {
      writer.generate(open, start!);
      write();
      writer.generate(")", Math.max(hash, end! - 1));
    };
    const again = (): void => writer.repeat(() => this.place(place));

    if (place.kind === "initialized") return this.place(place);
    // m#[a]…#[y]#.z#  →  ((…)?.get(y)?.z ?? $.unchecked())
    if (this.#isDeep(place)) {
      return enclose("(", () => {
        this.#flatPlace(place);
        writer.generate(`??${HELPERS}.unchecked(`, hash);
        if (typeof creation.creates !== "string") writer.part(creation.creates);
        writer.generate(")", hash);
      });
    }
    // The main copy has created it by now:  a#.b  →  $.value(a).b
    if (writer.repeating && place.kind !== "entry") return enclose(`${HELPERS}.value(`, again);

    enclose("(", () => {
      if (isNamed(place, this.#context)) {
        // a#.b#  →  ($.probe(a), a ??= …, $.probe(a.b), a.b ??= …, a.b)
        this.#steps(creation);
        writer.repeat(() => this.#name(place));
      } else if (place.kind === "entry") {
        // m#[k]#  →  ($.entry((…), k).value ??= …)
        this.#assignment(creation, () => this.place(place));
      } else if (operatorsIn(place, this.#context) === 0) {
        // a[i]#  →  ($.probe(a[i]), a[i] ??= …)
        this.#probe(creation, again);
        writer.generate(",", hash);
        this.#assignment(creation, () => this.place(place));
      } else {
        // m#[k]#.b#  →  ($.value((…).b ??= …, $.probe((…).b)))
        // The checker reads the left of `??=` twice, and keeps only the type of a call: bare, a chain is exponential.
        enclose(`${HELPERS}.value(`, () => {
          this.#assignment(creation, () => this.place(place));
          if (!isProbed(place, this.#context)) return;
          writer.generate(",", hash);
          this.#probe(creation, again);
        });
      }
    });
  }

  #isDeep(place: Place): boolean {
    return operatorsIn(place, this.#context) > MOST_NESTED;
  }

  #flatPlace(place: Place): void {
    const owner = ownerOf(place);
    // An optional chain cannot hold a private name.
    if (!owner || place.node.type !== "MemberExpression" || place.node.property.type === "PrivateName") {
      return this.place(place);
    }
    this.wrapped(place.outer, place.node, () => {
      const isFlat = this.#isDeep(owner.place) && typeof owner.creates === "string";
      if (isFlat) this.wrapped(owner.outer, owner.place.outer, () => this.#flatPlace(owner.place));
      else this.creation(owner);
      this.#writer.generate(place.kind === "entry" ? "?.get(" : "?", owner.hash);
      if (place.kind !== "entry") return this.#member(owner, place.node);
      this.key(place);
      this.#writer.generate(")", place.node.end! - 1);
    });
  }

  #steps(creation: Creation): void {
    const { place, hash } = creation;
    const owner = ownerOf(place);
    if (owner) this.#steps(owner);
    this.#probe(creation, () => this.#name(place));
    this.#writer.generate(",", hash);
    if (place.kind === "fixed") this.#writer.generate(`${HELPERS}.value(`, hash);
    this.#assignment(creation, () => this.#name(place));
    this.#writer.generate(place.kind === "fixed" ? ")," : ",", hash);
  }

  #name(place: Place): void {
    const owner = ownerOf(place);
    if (!owner || place.kind !== "property") return this.place(place);
    this.#writer.repeat(() => this.#name(owner.place));
    this.#member(owner, place.node);
  }

  #probe({ hash }: Creation, writePlace: () => void): void {
    this.#writer.generate(`${HELPERS}.probe(`, hash);
    this.#writer.repeat(writePlace);
    this.#writer.generate(")", hash);
  }

  #assignment({ place, creates, hash, outer }: Creation, writePlace: () => void): void {
    const writer = this.#writer;
    writePlace();
    if (place.kind === "fixed") return;
    if (typeof creates === "string") return writer.generate(`??=${CREATE[creates]}`, hash);

    const { blanked, tree } = this.#context;
    const call = unwrap(outer);
    const afterCallee = call.type === "CallExpression" ? skipTrivia(blanked, call.callee.end!) : hash;
    // A variable with no type takes that of its initial value.
    writer.generate(
      isUntypedVariable(place, tree.scopes) ? "??=((" : `??=${HELPERS}.value(${HELPERS}.initial(`,
      hash,
    );
    this.padded(blanked[afterCallee] === "(" ? afterCallee + 1 : creates.start!, creates, creates.end!);
    writer.generate("))", call.end! - 1);
  }
}
