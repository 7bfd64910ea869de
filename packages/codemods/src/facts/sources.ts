// Everything that the file shows a place to hold: values written to it, its types, constants compared with it.
import {
  type Binding,
  closest,
  groupBy,
  isFunction,
  isPatternPart,
  parentOf,
  unwrap,
  withWrappers,
} from "@autoviv/compiler";
import type { Identifier, Node } from "@babel/types";
import { isUndefined } from "../syntax/conditions.ts";
import { dottedName, methodCall, propertyName } from "../syntax/patterns.ts";
import type { ParsedFile } from "../syntax/parsed-file.ts";
import { initializerCall, operandsOf, type Place, placeNamedBy, writeOf } from "../syntax/places.ts";
import { functionsCalled, resultsOf, UNDEFINED } from "./functions.ts";
import { jsdocTypes } from "./jsdoc.ts";
import { storageOf } from "./storage.ts";

const MAX_DEPTH = 4;
const BOOLEAN: Node = { type: "TSBooleanKeyword" };
const NUMBER: Node = { type: "TSNumberKeyword" };

/** The value or the constant that the expression around `node` shows the place `node` to hold. */
export function shownAt(tree: ParsedFile, node: Node): Node[] {
  const outer = withWrappers(node);
  const parent = parentOf(outer)!;
  if (parent.type === "UpdateExpression") return [NUMBER];
  if (parent.type === "AssignmentExpression" || parent.type === "AssignmentPattern") {
    if (parent.left !== outer) return [];
    const isArithmetic =
      parent.type === "AssignmentExpression" && !/^(?:\?\?|\|\||&&|\+)?=$/.test(parent.operator);
    return [isArithmetic ? NUMBER : parent.right];
  }
  if (parent.type === "BinaryExpression" && /^[=!]==$/.test(parent.operator)) {
    const other = parent.left === outer ? parent.right : parent.left;
    // Any read of a map may give undefined, so comparing with it shows nothing about the entries.
    if (isUndefined(tree, other)) return placeNamedBy(tree, node)?.kind === "entry" ? [] : [other];
    return other.type.endsWith("Literal") ? [other] : [];
  }
  const created = initializerCall(tree, parent);
  return created?.operand === outer ? [created.init] : [];
}

type Store = readonly [storage: string, source: Node];

function indexStores(tree: ParsedFile): Map<string, Store[]> {
  const stores: Store[] = [];
  for (const node of tree.all("MemberExpression", "CallExpression")) {
    const write = node.type === "CallExpression" ? writeOf(tree, node) : undefined;
    const values = write ? [write.value] : shownAt(tree, node);
    const place = values.length > 0 ? (write?.place ?? placeNamedBy(tree, node)) : undefined;
    if (place && place.kind !== "variable") stores.push([storageOf(tree, place), values[0]!]);
  }
  for (const { parameter } of tree.all("TSParameterProperty")) {
    const id = parameter.type === "AssignmentPattern" ? (parameter.left as Identifier) : parameter;
    for (const source of [...declaredSources(tree, id), ...shownAt(tree, id)])
      stores.push([`.${id.name}`, source]);
  }
  return groupBy(stores, ([storage]) => storage);
}

/** The type of a variable, field or property, and the undefined of its `?`. */
function declaredSources(tree: ParsedFile, node: Node): Node[] {
  const annotation = "typeAnnotation" in node ? node.typeAnnotation : undefined;
  return [
    ...(annotation?.type === "TSTypeAnnotation" ? [annotation.typeAnnotation] : []),
    ...("optional" in node && node.optional ? [UNDEFINED] : []),
    ...(tree.isTypeScript ? [] : jsdocTypes(tree, node)),
  ];
}

/** What calls in this file pass for the parameter `id`. */
function argumentsFor(tree: ParsedFile, id: Identifier): Node[] {
  const parameter = parentOf(id)!.type === "AssignmentPattern" ? parentOf(id)! : id;
  const owner = parentOf(parameter)!;
  if (!isFunction(owner) || !("params" in owner)) return [];
  const holder = owner.type === "FunctionDeclaration" ? owner : parentOf(owner)!;
  const name = "id" in holder && holder.id?.type === "Identifier" ? holder.id : undefined;
  const binding = name && tree.bindings.of(name);
  const position = (owner.params as Node[]).indexOf(parameter);
  return (binding ? tree.bindings.references(binding) : []).flatMap((reference) => {
    const call = parentOf(reference)!;
    return call.type === "CallExpression" && call.callee === reference
      ? (call.arguments[position] ?? [])
      : [];
  });
}

/** What a declaration, a `for…of` or a destructuring gives to the name `id`, if that is written out. */
function boundAt(id: Node): Node[] {
  let holder = closest(id, (node) => !isPatternPart(node))!;
  const declarator = parentOf(holder)!;
  if (declarator.type === "VariableDeclarator" && declarator.id === holder) {
    if (declarator.init) return holder === id ? [declarator.init] : contentsOf(unwrap(declarator.init));
    holder = parentOf(declarator)!;
  }
  const parent = parentOf(holder)!;
  const isSpread =
    parent.type === "ForOfStatement" || (parent.type === "AssignmentExpression" && holder !== id);
  return isSpread && parent.left === holder ? contentsOf(unwrap(parent.right)) : [];
}

function variableSources(tree: ParsedFile, node: Identifier): Node[] {
  const binding = tree.bindings.of(node);
  return binding ? tree.remember(binding, () => bindingSources(tree, binding)) : [];
}

function bindingSources(tree: ParsedFile, binding: Binding): Node[] {
  const { id } = binding;
  const declaration = parentOf(id)!;
  const isDeclared =
    /^(?:Function|Class)(?:Declaration|Expression)$/.test(declaration.type) &&
    "id" in declaration &&
    declaration.id === id;
  return [
    ...(isDeclared ? [declaration] : []),

    ...declaredSources(tree, id),
    ...argumentsFor(tree, id),
    ...[id, ...tree.bindings.references(binding)].flatMap((each) => [
      ...shownAt(tree, each),
      ...boundAt(each),
    ]),
  ];
}

function propertySources(tree: ParsedFile, name: string): Node[] {
  return tree.membersNamed(name).flatMap((member) => {
    if (isFunction(member) || parentOf(member)!.type === "ObjectPattern") return [];
    return [
      ...declaredSources(tree, member),
      ...("value" in member && member.value ? [member.value as Node] : []),
    ];
  });
}

export const typeArgumentsOf = (node: Node): readonly Node[] =>
  ("typeParameters" in node &&
    node.typeParameters &&
    "params" in node.typeParameters &&
    node.typeParameters.params) ||
  [];

/** What a container holds, as far as its type or the expression that makes it shows. */
function contentsOf(container: Node): Node[] {
  const items = (node: Node | undefined): Node[] =>
    node?.type === "ArrayExpression" ? node.elements.filter((item) => item !== null) : [];
  switch (container.type) {
    case "ArrayExpression":
      return items(container);
    case "ObjectExpression":
      return container.properties.flatMap((member) =>
        member.type === "ObjectProperty" ? [member.value] : [],
      );
    case "NewExpression":
      return [
        ...typeArgumentsOf(container).slice(-1),
        ...items(container.arguments[0]).flatMap((entry) => items(entry).slice(1)),
      ];
    case "TSTypeReference":
      return typeArgumentsOf(container).slice(-1);
    case "TSArrayType":
      return [container.elementType];
    case "TSTypeLiteral":
      return container.members.flatMap((member) => member.typeAnnotation?.typeAnnotation ?? []);
    default:
      return methodCall(container)?.method === "fill" ? methodCall(container)!.args.slice(0, 1) : [];
  }
}

/** What the place may hold, followed as far as the file shows. */
export function heldBy(tree: ParsedFile, place: Place): Node[] {
  const container = place.kind === "variable" ? undefined : placeNamedBy(tree, operandsOf(place)[0]!);
  const key = `${storageOf(tree, place)} in ${container && storageOf(tree, container)}`;
  return tree.remember(key, () => alternativesOf(tree, sourcesOf(tree, place)));
}

export function sourcesOf(tree: ParsedFile, place: Place): Node[] {
  if (place.kind === "variable") return variableSources(tree, place.node);
  const stored =
    tree
      .once(indexStores)
      .get(storageOf(tree, place))
      ?.map(([, source]) => source) ?? [];
  const name = place.kind === "property" ? propertyName(place.node) : undefined;
  if (name !== undefined) return [...stored, ...propertySources(tree, name)];
  return [...stored, ...originsOf(tree, operandsOf(place)[0]!).flatMap(contentsOf)];
}

/** The expressions and types that show what kind of object `node` is. */
export function originsOf(tree: ParsedFile, node: Node): Node[] {
  const place = placeNamedBy(tree, node);
  return place ? heldBy(tree, place) : alternativesOf(tree, [node]);
}

/** What `node` stands for, one step further: the sides of a union or a `? :`, a variable's values, a call's results. */
function lookThrough(tree: ParsedFile, node: Node): Node[] | undefined {
  const orElse = (found: Node[]): Node[] | undefined => (found.length > 0 ? found : undefined);
  switch (node.type) {
    case "ConditionalExpression":
      return [node.consequent, node.alternate];
    case "LogicalExpression":
      if (node.operator !== "&&") return [node.right];
      // In `a && a.list` the left side is an object or missing. In `ready && []` it is a condition.
      return [unwrap(node.right).type.endsWith("MemberExpression") ? node.left : BOOLEAN, node.right];
    case "AssignmentExpression":
      return [node.right];
    case "SequenceExpression":
      return node.expressions.slice(-1);
    case "Identifier":
      return orElse(variableSources(tree, node).filter((source) => !isCompared(source)));
    case "CallExpression": {
      const created = initializerCall(tree, node);
      return created ? [created.init] : orElse(functionsCalled(tree, node.callee).flatMap(resultsOf));
    }
    case "TSUnionType":
      return node.types;
    case "TSParenthesizedType":
    case "TSTypeOperator":
      return [node.typeAnnotation];
    case "TSLiteralType":
      return [node.literal];
    case "TSTypeReference": {
      const name = dottedName(node);
      return orElse(
        tree
          .all("TSTypeAliasDeclaration")
          .flatMap((alias) => (alias.id.name === name ? [alias.typeAnnotation] : [])),
      );
    }
    default:
      return undefined;
  }
}

/** A variable that is compared with null is usually stored only once it is known to be something else. */
export const isCompared = (source: Node): boolean => parentOf(source)?.type === "BinaryExpression";

/** The expressions and types that `nodes` come down to, following variables and local functions a few steps. */
export function alternativesOf(tree: ParsedFile, nodes: readonly Node[]): Node[] {
  const found: Node[] = [];
  const seen = new Set<Node>();
  const visit = (wrapped: Node, depth: number): void => {
    const node = unwrap(wrapped);
    if (seen.has(node)) return;
    seen.add(node);
    const isJump = /^(?:Identifier|CallExpression|TSTypeReference)$/.test(node.type);
    const next = isJump && depth >= MAX_DEPTH ? undefined : lookThrough(tree, node);
    // Callers in other files may pass anything for a parameter.
    const isOpen =
      node.type === "Identifier" &&
      tree.bindings.of(node)?.kind === "parameter" &&
      !tree.bindings.of(node)!.id.typeAnnotation;
    if (!next || isOpen) found.push(node);
    for (const each of next ?? []) visit(each, depth + Number(isJump));
  };
  for (const node of nodes) visit(node, 0);
  return found;
}
