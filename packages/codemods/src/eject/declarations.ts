// What the file's own declarations show about a place. Eject runs no type checker.
import {
  closest,
  parentOf,
  slotOf,
  staticName,
  unwrap,
  type Container,
  type Place,
  type Property,
  type SourceTree,
} from "@autoviv/compiler";
import type { Identifier, Node, TSTypeParameter, TSTypeParameterDeclaration } from "@babel/types";
import {
  admitsMissing,
  annotationOf,
  isFreshObject,
  memberNamed,
  membersOf,
  type Member,
} from "./type-syntax.ts";

const CONTAINER_TYPE = /^(Readonly)?(Map|Set|Array)$|^Partial$/;

export class Declarations {
  readonly #tree: SourceTree;
  readonly #typed: boolean;
  /** The members of the classes, interfaces and object types that the file names. */
  readonly #shapes = new Map<string, readonly Node[]>();
  readonly #readonlyNames = new Set<string>();
  /** The names that some declaration allows to be missing. */
  readonly #optionalNames = new Set<string>();
  readonly #accessors = new Set<string | undefined>();
  /** The file makes proxies or defines properties by hand. */
  readonly #intercepts: boolean;

  constructor(tree: SourceTree, typed: boolean) {
    this.#tree = tree;
    this.#typed = typed;
    this.#intercepts = tree.index.identifiers.some(({ name }) =>
      /^(Proxy|definePropert(y|ies)|freeze|seal|preventExtensions)$/.test(name),
    );
    for (const key of [...tree.index.identifiers, ...tree.index.texts]) {
      const named = parentOf(key)!.type === "PrivateName" ? parentOf(key)! : key;
      const owner = parentOf(named)!;
      const isAccessor =
        owner.type === "ClassAccessorProperty" ||
        ("kind" in owner && (owner.kind === "get" || owner.kind === "set"));
      if (isAccessor && slotOf(named) === "key")
        this.#accessors.add(staticName(named, "computed" in owner && !!owner.computed));
      if (key.type !== "Identifier") continue;
      const member = slotOf(key) === "key" ? memberNamed([owner], key.name) : undefined;
      if (member && (member.optional || admitsMissing(member.type))) this.#optionalNames.add(key.name);
      else if (member?.readonly) this.#readonlyNames.add(key.name);
      if (slotOf(key) !== "id") continue;
      const members = membersOf(owner);
      if (members) this.#shapes.set(key.name, members);
    }
  }

  /** Whether nothing in the file suggests that the property has a getter, a setter or a proxy. */
  isPlain({ node }: Pick<Property, "node">): boolean {
    const name = staticName(node.property, node.computed);
    if (this.#accessors.has(name) || node.object.type === "Super") return false;
    if (node.property.type === "PrivateName") return true;
    return (
      !this.#intercepts &&
      !this.#accessors.has(undefined) &&
      (name !== undefined || this.#accessors.size === 0)
    );
  }

  /** Whether there is nothing to create. Assigning anyway may not type-check: the place may be `readonly`. */
  isNeverMissing(place: Place): boolean {
    if (place.kind === "variable") return this.#isVariablePresent(place.node);
    const member = this.#typed ? this.#memberAt(place) : undefined;
    if (!member || member.optional || admitsMissing(member.type)) return false;
    if (!member.readonly)
      return member.type ? !!member.value && this.#isDeclaredShape(member.type) : isFreshObject(member.value);
    const method = closest(place.node, ({ type }) => type === "ClassMethod");
    // The constructor may be what gives a readonly field its value.
    return (
      !!member.value ||
      member.node.type === "TSParameterProperty" ||
      !(method?.type === "ClassMethod" && method.kind === "constructor")
    );
  }

  /** Whether an empty container can be expected to fit the place's type. One that is never missing need not take it. */
  takes(place: Place, container: Container): boolean {
    const id =
      place.kind === "variable" ? this.#tree.scopes.resolve(place.node.name, place.node)?.id : undefined;
    const member = this.#memberAt(place);
    const type = id ? annotationOf(id) : member?.type;
    if (
      id?.optional ||
      member?.optional ||
      admitsMissing(type) ||
      this.definiteAssertion(place) !== undefined
    )
      return true;
    if (type?.type === "TSTypeReference")
      return type.typeName.type === "Identifier" && CONTAINER_TYPE.test(type.typeName.name);
    if (type) return type.type === "TSArrayType";
    // With nothing to go by, a type with required fields is the likely misfit. A subclass is rare.
    const name = place.kind === "property" ? staticName(place.node.property, place.node.computed) : undefined;
    return container !== "object" || this.#optionalNames.has(name ?? "");
  }

  /** Whether the file declares a required `readonly` member of this name, which the property may be. */
  mayBeReadonly({ node }: Property): boolean {
    const name = staticName(node.property, node.computed) ?? "";
    return this.#readonlyNames.has(name) && !this.#optionalNames.has(name);
  }

  /** Where the `!` of `let m!: Map<K, V>;` goes, without which tsc objects to `m ??= …`. */
  definiteAssertion(place: Place): number | undefined {
    if (!this.#typed) return undefined;
    const lacksUndefined = (type: Node | undefined): boolean =>
      !!type && !admitsMissing(type, /^TS(Undefined|Any|Unknown)Keyword$/);
    if (place.kind === "variable") {
      const id = this.#tree.scopes.resolve(place.node.name, place.node)?.id;
      const declarator = id && parentOf(id);
      if (declarator?.type !== "VariableDeclarator" || declarator.init || declarator.definite)
        return undefined;
      const isAmbient = closest(declarator, (node) => "declare" in node && !!node.declare);
      const colon = id!.typeAnnotation?.start;
      return !isAmbient && lacksUndefined(annotationOf(id!)) ? colon! : undefined;
    }
    const { node, type, value, optional } = this.#memberAt(place) ?? {};
    if ((node?.type !== "ClassProperty" && node?.type !== "ClassPrivateProperty") || value || optional)
      return undefined;
    const takesBang =
      !node.definite &&
      !node.static &&
      !("declare" in node && node.declare) &&
      !("abstract" in node && node.abstract);
    return takesBang && lacksUndefined(type) ? node.typeAnnotation!.start! : undefined;
  }

  #isVariablePresent(id: Identifier): boolean {
    const binding = this.#tree.scopes.resolve(id.name, id);
    if (!binding || this.#tree.scopes.isDynamic(id)) return false;
    const declarator = parentOf(binding.id)!;
    const init = declarator.type === "VariableDeclarator" ? declarator.init : undefined;
    if (isFreshObject(init) && this.#tree.writesTo(binding).length === 0) return true;
    if (!this.#typed || binding.id.optional || (!init && binding.kind !== "parameter")) return false;
    const type = annotationOf(binding.id);
    return type ? this.#isDeclaredShape(type) : isFreshObject(init);
  }

  /** A class or interface of the file's own, which an empty container would not fit. */
  #isDeclaredShape(type: Node): boolean {
    if (this.#shapeOfType(type)) return true;
    // Nor does one fit a type parameter.
    const name =
      type.type === "TSTypeReference" && type.typeName.type === "Identifier" ? type.typeName.name : undefined;
    const parameterOf = (node: Node): TSTypeParameter | undefined =>
      (node as { typeParameters?: TSTypeParameterDeclaration }).typeParameters?.params.find(
        (parameter) => parameter.name === name,
      );
    const owner = name === undefined ? undefined : closest(type, (node) => !!parameterOf(node));
    const constraint = owner && parameterOf(owner)!.constraint;
    return !!constraint && !admitsMissing(constraint);
  }

  #shapeOfType(type: Node | undefined): readonly Node[] | undefined {
    if (type?.type === "TSTypeLiteral") return type.members;
    return type?.type === "TSTypeReference" && type.typeName.type === "Identifier"
      ? this.#shapes.get(type.typeName.name)
      : undefined;
  }

  #memberAt(place: Place): Member | undefined {
    if (place.kind !== "property") return undefined;
    const name = staticName(place.node.property, place.node.computed);
    const members = this.#shapeOf(unwrap(place.node.object));
    return name === undefined || !members ? undefined : memberNamed(members, name);
  }

  #shapeOf(object: Node): readonly Node[] | undefined {
    if (object.type === "ThisExpression") {
      const owner = closest(object, ({ type }) =>
        /^(ClassBody|Function(Expression|Declaration)|ObjectMethod)$/.test(type),
      );
      return owner?.type === "ClassBody" ? owner.body : undefined;
    }
    const id = object.type === "Identifier" ? this.#tree.scopes.resolve(object.name, object)?.id : undefined;
    if (!id) return undefined;
    const declaration = parentOf(id)!;
    if (declaration.type === "ClassDeclaration") return declaration.body.body;
    const init = declaration.type === "VariableDeclarator" ? declaration.init : undefined;
    if (annotationOf(id) || init?.type !== "NewExpression") return this.#shapeOfType(annotationOf(id));
    return init.callee.type === "Identifier" ? this.#shapes.get(init.callee.name) : undefined;
  }
}
