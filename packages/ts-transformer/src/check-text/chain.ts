// The check text of `x#` and of the places that `#` leads to. In the examples, `$` stands for the helpers' namespace.
//
// A generated piece takes the position of its cause. An opening piece is caused by the first character of what it
// stands for and a closing piece by the last, so that an error on the whole covers the user's own text.
import {
  indexFrom,
  unwrap,
  type Container,
  type Creation,
  type Entry,
  type Place,
  type Scopes,
  type Site,
} from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { isUntypedVariable } from "./declarations.ts";
import { isReference, skipTrivia } from "./syntax.ts";
import type { CheckWriter } from "./writer.ts";

/** The one global name in check text. */
export const HELPERS = "__autoviv";

/** A place is written more than once only while it has at most this many `#` in it, so that the text stays linear. */
const MOST_REPEATED = 8;

const CREATE: Readonly<Record<Container, string>> = {
  Map: `${HELPERS}.createStrong(${HELPERS}.map)`,
  Set: `${HELPERS}.createStrong(${HELPERS}.set)`,
  array: `${HELPERS}.create(${HELPERS}.array)`,
  object: `${HELPERS}.create(${HELPERS}.object)`,
};

export interface Context {
  readonly blanked: string;
  readonly operators: readonly number[];
  readonly scopes: Scopes;
}

export const ownerOf = (place: Place): Creation | undefined => ("owner" in place ? place.owner : undefined);

/** Each `#` of a site whose value is used, from the last to the first. */
export function creationsOf(site: Site): Creation[] {
  if (site.use === "macro") return [];
  const creations: Creation[] = [];
  let creation = site.use === "create" ? site.creation : ownerOf(site.place);
  for (; creation; creation = ownerOf(creation.place)) creations.push(creation);
  return creations;
}

/** `x#` or `x#(init)`, without what is around it. */
const bare = ({ creates, place, outer }: Creation): Node =>
  typeof creates === "string" ? place.outer : unwrap(outer);

const operatorsIn = ({ outer }: Place, { operators }: Context): number =>
  indexFrom(operators, outer.end!) - indexFrom(operators, outer.start!);

/** Whether check text finds out if the place may be missing. One that is not probed is taken to be. */
export const isProbed = (place: Place, context: Context): boolean =>
  place.kind !== "entry" && place.kind !== "initialized" && operatorsIn(place, context) <= MOST_REPEATED;

/** Whether the place can be named again, as `a.b` for `a#.b`, and is narrowed when it is. */
function isNamed(place: Place, context: Context): boolean {
  if (!isProbed(place, context)) return false;
  const owner = ownerOf(place);
  if (!owner) return isReference(place.outer) && operatorsIn(place, context) === 0;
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
    this.#writer.generate(`${HELPERS}.value(`, outer.start!);
    this.creation(creation, outer);
    this.#writer.generate(")", Math.max(creation.hash, outer.end! - 1));
  }

  /** A place as the left side of an assignment, with what is around it. */
  place(place: Place): void {
    if (ownerOf(place)) this.wrapped(place.outer, place.node, () => this.barePlace(place));
    else this.#writer.part(place.outer);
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
    // The main copy has created it by now:  a#.b  →  $.value(a).b
    if (writer.repeating && place.kind !== "entry") return enclose(`${HELPERS}.value(`, again);

    enclose("(", () => {
      if (isNamed(place, this.#context)) {
        // a#.b#  →  ($.probe(a), a ??= …, $.probe(a.b), a.b ??= …, a.b)
        this.#steps(creation);
        writer.repeat(() => this.#name(place));
      } else if (!isProbed(place, this.#context)) {
        // m#[k]#  →  ($.entry((…), k).value ??= …)
        this.#assignment(creation, () => this.place(place));
      } else if (operatorsIn(place, this.#context) === 0) {
        // a[i]#  →  ($.probe(a[i]), a[i] ??= …)
        this.#probe(creation, again);
        writer.generate(",", hash);
        this.#assignment(creation, () => this.place(place));
      } else {
        // m#[k]#.b#  →  ($.value((…).b ??= …, $.probe((…).b)))
        enclose(`${HELPERS}.value(`, () => {
          this.#assignment(creation, () => this.place(place));
          writer.generate(",", hash);
          this.#probe(creation, again);
        });
      }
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

    const { blanked, scopes } = this.#context;
    const call = unwrap(outer);
    const afterCallee = call.type === "CallExpression" ? skipTrivia(blanked, call.callee.end!) : hash;
    // A variable with no type takes that of its initial value.
    writer.generate(
      isUntypedVariable(place, scopes) ? "??=((" : `??=${HELPERS}.value(${HELPERS}.initial(`,
      hash,
    );
    this.padded(blanked[afterCallee] === "(" ? afterCallee + 1 : creates.start!, creates, creates.end!);
    writer.generate("))", call.end! - 1);
  }
}
