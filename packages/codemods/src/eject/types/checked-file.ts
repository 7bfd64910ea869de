// Answers eject's questions from the type checker, at the place in the check text where the user's code stands.
import type { CheckText } from "@autoviv/checker";
import { type Container, indexFrom } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import type * as TS from "typescript";
import type { Engine } from "./programs.ts";
import { isContainerName, type PlaceType, type Primitive, type Types } from "./types.ts";

/** Of the check flags, which mark a property of `Readonly<T>`. */
const READONLY = 8;

interface Opened {
  readonly engine: Engine;
  readonly checker: TS.TypeChecker;
  readonly sourceFile: TS.SourceFile;
  readonly check: CheckText;
  readonly isStrict: boolean;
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
    const { checker, engine, isStrict } = this.#opened;
    const { TypeFlags, SymbolFlags } = engine.flags;
    const end = this.#repeats.get(place.end!) ?? this.#endOf(place);
    const node = this.#endingAt(end).at(-1);
    if (!node) return undefined;
    const type = checker.getTypeAtLocation(node);
    const members = this.#membersOf(type);
    if (members.some(({ flags }) => flags & (TypeFlags.Any | TypeFlags.Unknown | TypeFlags.Never)))
      return undefined;
    const present = members.filter(
      ({ flags }) => !(flags & (TypeFlags.Undefined | TypeFlags.Null | TypeFlags.Void)),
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
    const { check, checker, engine, sourceFile } = this.#opened;
    const { NumberLike, BigIntLike, StringLike, Intersection, Undefined } = engine.flags.TypeFlags;
    const start = check.map.toCheck(value.start!);
    const node = this.#endingAt(this.#endOf(value)).findLast((each) => each.getStart(sourceFile) === start);
    if (!node) return undefined;
    const members = this.#membersOf(checker.getTypeAtLocation(node)).filter(
      ({ flags }) => !(flags & Undefined),
    );
    const is = (flag: number): boolean =>
      members.length > 0 &&
      members.every((member) =>
        (member.flags & Intersection ? engine.partsOf(member) : [member]).some(({ flags }) => flags & flag),
      );
    return is(NumberLike) ? "number" : is(BigIntLike) ? "bigint" : is(StringLike) ? "string" : undefined;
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
