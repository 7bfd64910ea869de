// What the text around a site demands of the code that replaces it. Hosts that build trees need none of this.
import type { Node } from "@babel/types";
import { Precedence } from "../plan/precedence.ts";
import { closest, isClassField, parentOf, slotOf } from "../syntax/nodes.ts";

const TAKES_SEQUENCE = new Set([
  "ExpressionStatement.expression",
  "ParenthesizedExpression.expression",
  "ForStatement.update",
  "IfStatement.test",
  "WhileStatement.test",
]);

const TAKES_ASSIGNMENT = new Set([
  "ArrayExpression.elements",
  "AssignmentExpression.right",
  "CallExpression.arguments",
  "NewExpression.arguments",
  "ObjectProperty.value",
  "OptionalCallExpression.arguments",
  "ReturnStatement.argument",
  "SequenceExpression.expressions",
  "VariableDeclarator.init",
]);

const isStatement = ({ type }: Node): boolean => /(Statement|Declaration|^TSExportAssignment)$/.test(type);

/** Whether `node` starts the callee of `new` or a decorator, where a call must be in parentheses. */
export function needsOwnParentheses(node: Node): boolean {
  const continuesCallee = (child: Node): boolean =>
    slotOf(child) === "object" || slotOf(child) === "tag" || parentOf(child)!.type === "TSNonNullExpression";
  const callee = closest(node, (child) => !continuesCallee(child))!;
  const { type } = parentOf(callee)!;
  return type === "Decorator" || (type === "NewExpression" && slotOf(callee) === "callee");
}

export function requiredPrecedence(node: Node): Precedence {
  // A bare `in` would end the head of a `for`.
  const head = closest(
    node,
    (child) =>
      parentOf(child)!.type === "ForStatement" ||
      parentOf(child)!.type === "Program" ||
      child.type === "ExpressionStatement",
  )!;
  if (slotOf(head) === "init") return Precedence.call;
  const position = `${parentOf(node)!.type}.${slotOf(node)}`;
  if (TAKES_SEQUENCE.has(position)) return Precedence.sequence;
  return TAKES_ASSIGNMENT.has(position) ? Precedence.assignment : Precedence.call;
}

/** Whether TypeScript would read `a < b, c > (…)` as a call with type arguments, where `node` starts the `(…)`. */
export function followsAngleBrackets(node: Node, text: string): boolean {
  const operand = closest(node, (child) => parentOf(child)!.start !== node.start || isStatement(child))!;
  const comparison = parentOf(operand)!;
  if (comparison.type !== "BinaryExpression" || !/^>+$/.test(comparison.operator)) return false;
  const before = text.slice(closest(comparison, isStatement)!.start!, operand.start!);
  const opening = before.lastIndexOf("<");
  return opening !== -1 && !/&&|\|\|/.test(before.slice(opening));
}

/** Whether the next line could continue this statement. */
export function isOpenEnded(statement: Node, text: string): boolean {
  if (text[statement.end! - 1] === ";") return false;
  switch (statement.type) {
    case "IfStatement":
      return isOpenEnded(statement.alternate ?? statement.consequent, text);
    case "ForStatement":
    case "ForInStatement":
    case "ForOfStatement":
    case "WhileStatement":
    case "WithStatement":
    case "LabeledStatement":
      return isOpenEnded(statement.body, text);
    case "ExportNamedDeclaration":
    case "ExportDefaultDeclaration":
      return !statement.declaration || isOpenEnded(statement.declaration, text);
    default:
      return !/^((Block|Try|Switch)Statement|(Function|Class|TSInterface|TSEnum)Declaration)$/.test(
        statement.type,
      );
  }
}

/** The statement or directive before one in a list. */
export function previousStatement(statement: Node): Node | undefined {
  const parent = parentOf(statement)!;
  const list = parent[slotOf(statement) as keyof Node] as unknown;
  if (!Array.isArray(list)) return undefined;
  // A search by position keeps a file of many statements linear.
  let low = 0;
  for (let high = list.length - 1; low < high;) {
    const middle = (low + high) >> 1;
    if ((list[middle] as Node).start! < statement.start!) low = middle + 1;
    else high = middle;
  }
  return (
    (list[low - 1] as Node | undefined) ?? ("directives" in parent ? parent.directives.at(-1) : undefined)
  );
}

/** Whether `node` starts a statement that would join the line before if it began with a bracket. */
export function startsAfterOpenLine(node: Node, text: string): boolean {
  const statement = closest(node, (ancestor) => ancestor.start !== node.start || isStatement(ancestor))!;
  if (statement.type !== "ExpressionStatement" || statement.start !== node.start) return false;
  const previous = previousStatement(statement);
  return previous !== undefined && isOpenEnded(previous, text);
}

const NEXT_TOKEN = /(?:\s|\/\/.*|\/\*[^]*?\*\/)*(.?)/y;

/** The first character of the next token. */
function characterAfter(node: Node, text: string): string {
  NEXT_TOKEN.lastIndex = node.end!;
  return NEXT_TOKEN.exec(text)![1]!;
}

/** Whether TypeScript could take `(name = …)` here for the parameters of an arrow that lacks its `=>`. */
export function mayReadAsParameters(node: Node, text: string): boolean {
  const staysLast = (child: Node): boolean => {
    const parent = parentOf(child)!;
    if (parent.type === "SequenceExpression") return true;
    return parent.type.endsWith("Expression") && /^[\s)]*$/.test(text.slice(child.end!, parent.end!));
  };
  const next = characterAfter(
    closest(node, (child) => !staysLast(child))!,
    text,
  );
  return next === "{" || next === ":";
}

/** Whether `node` ends a statement only because the next line cannot continue it, as after `x++`. */
export function endsBeforeBracketLine(node: Node, text: string): boolean {
  const ending = closest(
    node,
    (ancestor) => ancestor.end !== node.end || isStatement(ancestor) || isClassField(ancestor),
  )!;
  if (ending.end !== node.end) return false;
  return /[([`+\-/*<]/.test(characterAfter(node, text));
}
