// What the file's own declarations and JSDoc comments show about a place.
import {
  activationOf,
  closest,
  type Container,
  parentOf,
  staticName,
  unwrap,
  withoutParentheses,
} from "@autoviv/compiler";
import type { Identifier, Node } from "@babel/types";
import { jsdocTypes } from "../../facts/jsdoc.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { dottedName } from "../../syntax/patterns.ts";
import {
  admitsMissing,
  annotationOf,
  isFreshObject,
  type Member,
  memberNamed,
  membersOf,
} from "./type-syntax.ts";
import { isContainerName, type PlaceType, type Types } from "./types.ts";

/** The members of the classes, interfaces and object types that the file names. */
function indexShapes(file: ParsedFile): Map<string, readonly Node[] | undefined> {
  const declarations = file.all("ClassDeclaration", "TSInterfaceDeclaration", "TSTypeAliasDeclaration");
  return new Map(declarations.map((each) => [each.id?.name ?? "", membersOf(each)]));
}

/** A `let` or a `var` that nothing gives a first value. */
export function startsEmpty(id: Node): boolean {
  const declarator = parentOf(id)!;
  if (declarator.type !== "VariableDeclarator" || declarator.init) return false;
  const declaration = parentOf(declarator)!;
  return (
    !/^For(In|Of)Statement$/.test(parentOf(declaration)!.type) &&
    !closest(declaration, (node) => "declare" in node && !!node.declare)
  );
}

export class Declarations implements Types {
  readonly #file: ParsedFile;

  constructor(file: ParsedFile) {
    this.#file = file;
  }

  of(place: Node): PlaceType | undefined {
    const id = place.type === "Identifier" ? this.#file.bindings.of(place)?.id : undefined;
    const member = id ? undefined : this.#memberAt(place);
    const type = id ? this.#typeOfVariable(id) : member?.type;
    const shape = this.#shapeOfType(type);
    const name = type ? dottedName(type) : "";
    const isContainer = isContainerName(name) || type?.type === "TSArrayType";
    // Any other name may stand for a type with `undefined` in it.
    if (!shape && !isContainer && !member?.readonly) return undefined;
    const isEmpty = id
      ? startsEmpty(id)
      : /^Class(Private)?Property$/.test(member!.node.type) &&
        !member!.value &&
        (!member!.readonly || this.#isInConstructor(place));
    const isRequired = (each: Node): boolean =>
      !("optional" in each && each.optional) && each.type !== "TSIndexSignature";
    return {
      mayBeMissing: isEmpty || !!(id ?? member)!.optional || admitsMissing(type),
      isStrict: true,
      isReadonly: !!member?.readonly,
      name: shape && type?.type === "TSTypeReference" && !type.typeParameters ? name : undefined,
      takes: (container: Container) =>
        isEmpty ||
        !!(id ?? member)!.optional ||
        !shape ||
        (container === "object" && !shape.some(isRequired)),
    };
  }

  /** The file's evidence of a count's kind is the same as for `adopt`, and is read where it is needed. */
  primitiveOf(): undefined {
    return undefined;
  }

  isDefinite(value: Node): boolean | undefined {
    const node = withoutParentheses(value);
    if (node.type === "TSAsExpression") return admitsMissing(node.typeAnnotation) ? false : undefined;
    if (node.type === "CallExpression")
      return /^(Object\.create|JSON\.parse)$/.test(dottedName(node.callee)) ? false : undefined;
    return isFreshObject(node) || undefined;
  }

  /** Where the `!` of `let m!: Map<K, V>;` goes, without which tsc objects to `m ??= …`. */
  definiteAssertion(place: Node): number | undefined {
    const id = place.type === "Identifier" ? this.#file.bindings.of(place)?.id : undefined;
    const declared = id ?? this.#memberAt(place)?.node;
    const type = declared && annotationOf(declared);
    if (!type || admitsMissing(type, /^TS(Undefined|Any|Unknown)Keyword$/)) return undefined;
    // tsc does not follow a variable into another function.
    if (id && activationOf(id) !== activationOf(place)) return undefined;
    const holder = (id ? parentOf(id) : declared) as unknown as Record<string, unknown>;
    const isEmpty = id ? startsEmpty(id) : /^Class(Private)?Property$/.test(declared.type) && !holder.value;
    const isExempt = ["definite", "optional", "static", "declare", "abstract"].some((flag) => holder[flag]);
    return isEmpty && !isExempt && !(!id && this.#isConstructed(declared))
      ? parentOf(type)!.start!
      : undefined;
  }

  /** Whether the constructor of a field's class assigns it in one of its own statements. */
  #isConstructed(field: Node): boolean {
    const name = "key" in field ? staticName(field.key, false) : undefined;
    const [constructor] = this.#file.scopes
      .membersOf(parentOf(field) as never, "constructor")
      .filter(({ type }) => type === "ClassMethod");
    return (constructor?.type === "ClassMethod" ? constructor.body.body : []).some((statement) => {
      const write = statement.type === "ExpressionStatement" ? statement.expression : undefined;
      return (
        write?.type === "AssignmentExpression" &&
        write.operator === "=" &&
        this.#file.text(write.left) === `this.${name}`
      );
    });
  }

  #isInConstructor(node: Node): boolean {
    return !!closest(node, (each) => each.type === "ClassMethod" && each.kind === "constructor");
  }

  #typeOfVariable(id: Identifier): Node | undefined {
    if (this.#file.isTypeScript) return annotationOf(id);
    return this.#file.remember(id, () => {
      // `@param {Map} [m]` may be left out.
      const owner = closest(id, (node) => !!this.#file.commentBefore(node.start!));
      const isOptional = owner && this.#file.commentBefore(owner.start!)!.value.includes(`[${id.name}`);
      return isOptional ? undefined : jsdocTypes(this.#file, id)[0];
    });
  }

  #shapeOfType(type: Node | undefined): readonly Node[] | undefined {
    if (type?.type === "TSTypeLiteral") return type.members;
    return type?.type === "TSTypeReference" ? this.#file.once(indexShapes).get(dottedName(type)) : undefined;
  }

  #memberAt(place: Node): Member | undefined {
    if (place.type !== "MemberExpression" || !this.#file.isTypeScript) return undefined;
    const name = staticName(place.property, place.computed);
    const members = this.#shapeOf(unwrap(place.object));
    if (name === undefined || !members) return undefined;
    return this.#file.remember(`member ${members[0]?.start} ${name}`, () => {
      const member = memberNamed(members, name);
      return member &&
        !member.value &&
        /^Class(Private)?Property$/.test(member.node.type) &&
        this.#isConstructed(member.node)
        ? { ...member, value: member.node }
        : member;
    });
  }

  #shapeOf(object: Node): readonly Node[] | undefined {
    if (object.type === "ThisExpression") {
      const owner = closest(object, ({ type }) =>
        /^(ClassBody|Function(Expression|Declaration)|ObjectMethod)$/.test(type),
      );
      return owner?.type === "ClassBody" ? owner.body : undefined;
    }
    const id = object.type === "Identifier" ? this.#file.bindings.of(object)?.id : undefined;
    if (!id) return undefined;
    const declaration = parentOf(id)!;
    if (declaration.type === "ClassDeclaration") return declaration.body.body;
    const init = declaration.type === "VariableDeclarator" ? declaration.init : undefined;
    if (annotationOf(id) || init?.type !== "NewExpression") return this.#shapeOfType(annotationOf(id));
    return this.#file.once(indexShapes).get(dottedName(init.callee));
  }
}
