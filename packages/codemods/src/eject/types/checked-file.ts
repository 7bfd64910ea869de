// Answers eject's questions from the type checker, at the place in the check text where the user's code stands.
import type { CheckText } from "@autoviv/checker";
import { type Container, indexFrom } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import type * as TS from "typescript";
import type { Engine, OpenFile } from "../../typescript/programs.ts";
import { isContainerName, type PlaceType, type Primitive, type Types } from "./types.ts";

/** Of the check flags, which mark a property of `Readonly<T>`. */
const READONLY = 8;

interface Opened extends OpenFile {
  readonly check: CheckText;
}

/** Whether a variable or a field is declared with no value, and no constructor gives it one. */
function startsEmpty(declaration: TS.Node, name: string, { SyntaxKind }: Engine["flags"]): boolean {
  const { kind, parent, initializer, modifiers } = declaration as TS.PropertyDeclaration;
  if (initializer || declaration.getSourceFile().isDeclarationFile) return false;
  if (declaration.kind === SyntaxKind.VariableDeclaration) {
    const statement = parent.parent as TS.VariableStatement;
    return (
      statement.kind === SyntaxKind.VariableStatement &&
      !statement.modifiers?.some((each) => each.kind === SyntaxKind.DeclareKeyword)
    );
  }
  if (kind !== SyntaxKind.PropertyDeclaration) return false;
  if (modifiers?.some((each) => each.kind === SyntaxKind.AbstractKeyword)) return false;
  return !parent.members.some(
    (member) => member.kind === SyntaxKind.Constructor && member.getText().includes(`this.${name} = `),
  );
}

export class CheckedFile implements Types {
  readonly #opened: Opened;
  readonly #children = new Map<TS.Node, { nodes: TS.Node[]; ends: number[] }>();
  /** Where the first repeat of the text that ends at a source offset ends. It is a read, so its type is narrowed. */
  readonly #repeats = new Map<number, number>();
  /** The same for generated text, such as what stands for the `]` of an entry. */
  readonly #closings = new Map<number, number>();
  readonly #emptyDeclarations = new Map<TS.Node, boolean>();

  constructor(opened: Opened) {
    this.#opened = opened;
    for (const { copied, repeat, source, output, length } of opened.check.map.spans.toReversed()) {
      if (copied && repeat) this.#repeats.set(source + length, output + length);
      if (!copied) this.#closings.set(source + 1, output + length);
    }
  }

  of(place: Node): PlaceType | undefined {
    const { checker, engine, options, version } = this.#opened;
    const isStrict = options.strictNullChecks ?? options.strict ?? parseInt(version) >= 6;
    const { TypeFlags, SymbolFlags } = engine.flags;
    const end = this.#repeats.get(place.end!) ?? this.#endOf(place);
    const node = this.#endingAt(end).at(-1);
    if (!node) return undefined;
    const type = checker.getTypeAtLocation(node);
    const members = this.#membersOf(type);
    if (members.some(({ flags }) => flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Never)))
      return undefined;
    const present = members.filter((member) => !this.#isMissing(member));
    const isGeneric = (type.flags & TypeFlags.Union ? engine.partsOf(type) : [type]).some(
      ({ flags }) => flags & TypeFlags.Instantiable,
    );

    const symbol = checker.getSymbolAtLocation(node);
    const declaration = symbol && engine.declarationOf(symbol);
    if (declaration && !this.#emptyDeclarations.has(declaration))
      this.#emptyDeclarations.set(declaration, startsEmpty(declaration, symbol.name, engine.flags));
    const { checkFlags, links } = (symbol ?? {}) as { checkFlags?: number; links?: { checkFlags?: number } };
    const isGetter = !!symbol && (symbol.flags & SymbolFlags.Accessor) === SymbolFlags.GetAccessor;
    const isDeclaredReadonly =
      !!declaration && /^(\w+\s+)*readonly\s/.test(declaration.getText().slice(0, 60));
    const fits = (member: TS.Type, container: Container): boolean =>
      container === "object"
        ? checker.getPropertiesOfType(member).every(({ flags }) => flags & SymbolFlags.Optional)
        : isContainerName(member.getSymbol()?.name ?? "Map");
    const isParameter = !!(type.flags & TypeFlags.TypeParameter);
    const name = isParameter ? "" : checker.typeToString(checker.getNonNullableType(type));
    return {
      mayBeMissing:
        present.length < members.length || (!!declaration && this.#emptyDeclarations.get(declaration)!),
      isStrict,
      isTrusted:
        !isStrict || (!isGeneric && (present.length === members.length || this.#isUncheckedElement(node))),
      isNarrowedByKey: !isGeneric && !version.startsWith("5.4."),
      isUnion: present.filter(({ flags }) => flags & TypeFlags.Object).length > 1,
      isNarrowNumber:
        present.length > 0 &&
        present.every(
          ({ flags }) =>
            flags & (TypeFlags.Intersection | TypeFlags.NumberLiteral) && !(flags & TypeFlags.EnumLike),
        ),
      isReadonly: isGetter || isDeclaredReadonly || !!((checkFlags ?? links?.checkFlags ?? 0) & READONLY),
      name: /^[\w$]+$/.test(name) ? name : undefined,
      takes: (container) =>
        !isParameter && (present.length === 0 || present.some((member) => fits(member, container))),
    };
  }

  primitiveOf(value: Node): Primitive | undefined {
    const { engine } = this.#opened;
    const { NumberLike, BigIntLike, StringLike, Intersection, Undefined } = engine.flags.TypeFlags;
    const members = this.#membersOfValue(value)?.filter(({ flags }) => !(flags & Undefined)) ?? [];
    const is = (flag: number): boolean =>
      members.length > 0 &&
      members.every((member) =>
        (member.flags & Intersection ? engine.partsOf(member) : [member]).some(({ flags }) => flags & flag),
      );
    return is(NumberLike) ? "number" : is(BigIntLike) ? "bigint" : is(StringLike) ? "string" : undefined;
  }

  isDefinite(value: Node): boolean | undefined {
    const { Any, Unknown } = this.#opened.engine.flags.TypeFlags;
    return this.#membersOfValue(value)?.every(
      (member) => !(member.flags & (Any | Unknown)) && !this.#isMissing(member),
    );
  }

  #isMissing({ flags }: TS.Type): boolean {
    const { Undefined, Null, Void } = this.#opened.engine.flags.TypeFlags;
    return !!(flags & (Undefined | Null | Void));
  }

  /** Whether `node` may be missing only under `noUncheckedIndexedAccess`, which the project does not have. */
  #isUncheckedElement(node: TS.Node): boolean {
    const { checker, engine, options } = this.#opened;
    if (options.noUncheckedIndexedAccess || node.kind !== engine.flags.SyntaxKind.ElementAccessExpression)
      return false;
    const owner = checker.getTypeAtLocation((node as TS.ElementAccessExpression).expression);
    if (!(owner.flags & engine.flags.TypeFlags.Object)) return false;
    if (!checker.isArrayType(owner) && checker.getPropertiesOfType(owner).length > 0) return false;
    const values = checker
      .getIndexInfosOfType(owner)
      .flatMap((index) => this.#membersOf(engine.valueTypeOf(index)));
    return values.length > 0 && !values.some((member) => this.#isMissing(member));
  }

  #membersOfValue(value: Node): readonly TS.Type[] | undefined {
    const { check, checker, sourceFile } = this.#opened;
    const start = check.map.toCheck(value.start!);
    const node = this.#endingAt(this.#endOf(value)).findLast((each) => each.getStart(sourceFile) === start);
    return node && this.#membersOf(checker.getTypeAtLocation(node));
  }

  #membersOf(type: TS.Type): readonly TS.Type[] {
    const { checker, engine } = this.#opened;
    const { Union, Instantiable } = engine.flags.TypeFlags;
    if (type.flags & Union) return engine.partsOf(type).flatMap((part) => this.#membersOf(part));
    if (!(type.flags & Instantiable)) return [type];
    const constraint = checker.getBaseConstraintOfType(type);
    return constraint && constraint !== type ? this.#membersOf(constraint) : [checker.getAnyType()];
  }

  #endOf(node: Node): number {
    const { map } = this.#opened.check;
    const last = map.toCheck(node.end! - 1);
    return last !== undefined && map.spanAt(last).copied
      ? last + 1
      : (this.#closings.get(node.end!) ?? Infinity);
  }

  /** The nodes that end at an offset of the check text, from the outermost inwards. */
  #endingAt(end: number): TS.Node[] {
    const found: TS.Node[] = [];
    for (let node: TS.Node | undefined = this.#opened.sourceFile; node;) {
      if (node.end === end) found.push(node);
      if (!this.#children.has(node)) {
        const nodes: TS.Node[] = [];
        node.forEachChild((child) => void nodes.push(child));
        this.#children.set(node, { nodes, ends: nodes.map((child) => child.end) });
      }
      const { nodes, ends }: { nodes: TS.Node[]; ends: number[] } = this.#children.get(node)!;
      node = nodes[indexFrom(ends, end)];
      if (node && node.pos >= end) break;
    }
    return found;
  }
}
