// The shapes of hand-written code that idioms are made of. The compiler has the questions about any node.
import {
  closest,
  isPatternPart,
  parentOf,
  slotOf,
  staticName,
  unwrap,
  withWrappers,
} from "@autoviv/compiler";
import type { CallExpression, Node } from "@babel/types";

const isNode = (value: unknown): value is Node =>
  typeof value === "object" && value !== null && typeof (value as Node).type === "string";

export function childrenOf(node: Node): Node[] {
  const children: Node[] = [];
  for (const key of Object.keys(node)) {
    if (key === "parent" || key === "loc") continue;
    const value: unknown = node[key as keyof Node];
    if (isNode(value)) children.push(value);
    else if (Array.isArray(value)) {
      for (const item of value) if (isNode(item)) children.push(item);
    }
  }
  return children;
}

/** `root` and the nodes below it, leaving out what is inside those that `isClosed` picks. */
export function descendants(root: Node, isClosed: (node: Node) => boolean = () => false): Node[] {
  const found = [root];
  for (const node of found) if (!isClosed(node)) for (const child of childrenOf(node)) found.push(child);
  return found;
}

/** The nearest ancestor that passes `test`. */
export const enclosing = (node: Node, test: (ancestor: Node) => boolean): Node | undefined =>
  closest(parentOf(node), test);

export const isClass = (node: Node): boolean =>
  node.type === "ClassDeclaration" || node.type === "ClassExpression";

/** The name of a plain key: of `a.name`, `a.#name`, `a["name"]`, or a member of an object, class or type. */
export function propertyName(node: Node): string | undefined {
  const key = "property" in node ? node.property : "key" in node ? node.key : undefined;
  return key && staticName(key as Node, "computed" in node && node.computed === true);
}

export interface MethodCall {
  readonly node: CallExpression;
  readonly receiver: Node;
  readonly method: string;
  readonly args: readonly Node[];
}

/** `receiver.method(...args)`. */
export function methodCall(node: Node): MethodCall | undefined {
  if (node.type !== "CallExpression") return undefined;
  const { callee } = node;
  if (callee.type !== "MemberExpression" || callee.computed || callee.property.type !== "Identifier")
    return undefined;
  return { node, receiver: callee.object, method: callee.property.name, args: node.arguments };
}

/** A call of `method` with exactly `count` arguments. */
export function callOf(node: Node, method: string, count: number): MethodCall | undefined {
  const call = methodCall(node);
  if (call?.method !== method || call.args.length !== count) return undefined;
  return call.args.some((arg) => arg.type === "SpreadElement") ? undefined : call;
}

/** The `node.name` or `node[key]` around `node`. */
export function memberOn(node: Node): Extract<Node, { type: "MemberExpression" }> | undefined {
  const outer = withWrappers(node);
  const parent = parentOf(outer);
  return parent?.type === "MemberExpression" && parent.object === outer ? parent : undefined;
}

/** Whether `node` is called, constructed or used as a tag. */
export function isCallee(node: Node): boolean {
  const outer = withWrappers(node);
  const parent = parentOf(outer)!;
  return ("callee" in parent && parent.callee === outer) || ("tag" in parent && parent.tag === outer);
}

/** Whether `node` is assigned, counted, deleted or bound. */
export function isTarget(node: Node): boolean {
  const outer = withWrappers(node);
  const parent = parentOf(outer)!;
  switch (parent.type) {
    case "AssignmentExpression":
    case "ForInStatement":
    case "ForOfStatement":
      return parent.left === outer;
    case "VariableDeclarator":
      return parent.id === outer;
    case "UnaryExpression":
      return parent.operator === "delete";
    default:
      return parent.type === "UpdateExpression" || isPatternPart(outer);
  }
}

/** Whether nothing uses the value of `node`, in a position where an assignment needs no parentheses. */
export function standsAlone(node: Node): boolean {
  const parent = parentOf(node)!;
  switch (parent.type) {
    case "ExpressionStatement":
      return true;
    case "ParenthesizedExpression":
      return standsAlone(parent);
    case "SequenceExpression":
      return parent.expressions.at(-1) !== node || standsAlone(parent);
    case "ConditionalExpression":
      return parent.test !== node && standsAlone(parent);
    case "ArrowFunctionExpression":
      return parent.body === node && methodCall(parentOf(parent)!)?.method === "forEach";
    default:
      return false;
  }
}

/** The list of statements that `node` holds. */
export function statementsOf(node: Node): readonly Node[] | undefined {
  if (node.type === "SwitchCase") return node.consequent;
  return "body" in node && Array.isArray(node.body) && !/^(?:Class|TSInterface)Body$/.test(node.type)
    ? node.body
    : undefined;
}

/** Whether a name declares or uses a variable, and is not that of a property, a label or an attribute. */
export function namesVariable(node: Node): node is Node & { name: string } {
  if (node.type !== "Identifier" && node.type !== "JSXIdentifier") return false;
  const parent = parentOf(node)!;
  const slot = slotOf(node);
  if (slot === "key" || slot === "property") return "computed" in parent && parent.computed === true;
  return slot !== "label" && parent.type !== "PrivateName" && parent.type !== "JSXAttribute";
}

export const mentions = (node: Node, name: string): boolean =>
  descendants(node).some((each) => namesVariable(each) && each.name === name);

export const contains = (outer: Node, inner: Node): boolean =>
  outer.start! <= inner.start! && inner.end! <= outer.end!;

/** `Map` or `Intl.Collator`, as an expression or as a type. Empty for anything that is no plain name. */
export function dottedName(node: Node): string {
  switch (node.type) {
    case "Identifier":
      return node.name;
    case "TSTypeReference":
      return dottedName(node.typeName);
    case "TSQualifiedName":
      return `${dottedName(node.left)}.${node.right.name}`;
    case "MemberExpression":
      return `${dottedName(node.object)}.${propertyName(node) ?? ""}`;
    default:
      return "";
  }
}

/** The `b` of `b`, `a.b`, `a.#b` and `a.b[i]`. */
export function lastName(wrapped: Node): string | undefined {
  const node = unwrap(wrapped);
  if (node.type === "Identifier") return node.name;
  if (node.type !== "MemberExpression") return undefined;
  return propertyName(node)?.replace(/^#/, "") ?? lastName(node.object);
}
