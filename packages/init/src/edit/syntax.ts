import { isFunction, isStackOverflow, namesIn, parseSource, unwrap } from "@autoviv/compiler";
import type { File, Node } from "@babel/types";
import { Unsafe } from "./unsafe.ts";

/** `root` and every node in it, except inside those that `skips` names. */
export function nodesIn(root: Node, skips: (node: Node) => boolean = () => false): Node[] {
  const nodes = [root];
  for (const node of nodes) {
    if (node !== root && skips(node)) continue;
    for (const child of Object.values(node).flat()) if (typeof child?.type === "string") nodes.push(child);
  }
  return nodes;
}

/** The names that a node declares or assigns. */
function namesBoundBy(node: Node): string[] {
  const patterns: (Node | null | undefined)[] = isFunction(node) ? [...node.params] : [];
  if (node.type === "VariableDeclarator" || node.type === "FunctionDeclaration") patterns.push(node.id);
  if (node.type === "AssignmentExpression") patterns.push(node.left);
  if (/^Import\w*Specifier$/.test(node.type) && "local" in node) patterns.push(node.local);
  return patterns.flatMap(namesIn).map(({ name }) => name);
}

/** A parsed config. It is read, and never run. */
export class Syntax {
  readonly source: string;
  readonly ast: File;
  readonly nodes: readonly Node[];

  constructor(source: string, filename: string) {
    let parsed;
    try {
      parsed = parseSource(source, { filename });
    } catch (error) {
      throw isStackOverflow(error) ? new Unsafe("it is nested too deeply") : error;
    }
    const [fault] = parsed.faults;
    if (fault)
      throw new Unsafe(`it has a syntax error on line ${source.slice(0, fault.offset).split("\n").length}`);
    this.source = source;
    this.ast = parsed.ast!;
    this.nodes = nodesIn(this.ast.program);
  }

  textOf(node: Node): string {
    return this.source.slice(node.start!, node.end!);
  }

  /** Every node that declares or assigns the name, in any scope. */
  bindersOf(name: string): Node[] {
    return this.nodes.filter((node) => namesBoundBy(node).includes(name));
  }

  /** What gives a name its value where it is used. Undefined if that is not one declaration alone. */
  declarationOf(name: string, use: Node): Node | undefined {
    const binders = this.bindersOf(name);
    const declarations = binders.filter(({ type }) => type !== "AssignmentExpression");
    const visibleAt = (node: Node): Node[] => {
      const innermost = this.#innermost(node, (scope) =>
        declarations.some((each) => this.#scopeOf(each, name) === scope),
      );
      return declarations.filter((each) => this.#scopeOf(each, name) === innermost);
    };
    const [declaration, ...others] = visibleAt(use);
    const isAssigned = binders.some(
      (each) => !declarations.includes(each) && visibleAt(each)[0] === declaration,
    );
    return others.length > 0 || isAssigned ? undefined : declaration;
  }

  #scopeOf(declaration: Node, name: string): Node | undefined {
    const isOwnName = declaration.type === "FunctionDeclaration" && declaration.id?.name === name;
    if (isFunction(declaration) && !isOwnName) return declaration;
    return this.#innermost(declaration, ({ type }) => type === "BlockStatement" || type === "Program");
  }

  /** `nodes` has each node before those inside it. */
  #innermost(inner: Node, test: (node: Node) => boolean): Node | undefined {
    return this.nodes.findLast(
      (node) => node.start! <= inner.start! && inner.end! <= node.end! && test(node),
    );
  }

  /** The module that an expression is taken from, as `a` is by `import a from "m"` or `const { a } = require("m")`. */
  moduleOf(expression: Node): string | undefined {
    const node = unwrap(expression);
    if (node.type === "MemberExpression") return this.moduleOf(node.object);
    if (node.type !== "Identifier") return requiredBy(node);
    const binder = this.declarationOf(node.name, node);
    if (binder?.type === "VariableDeclarator") return requiredBy(binder.init);
    return this.ast.program.body
      .filter((statement) => statement.type === "ImportDeclaration")
      .find(({ specifiers }) => specifiers.some((specifier) => specifier === binder))?.source.value;
  }

  /** What the file exports by default. */
  exported(): Node[] {
    return this.nodes.flatMap((node): Node[] => {
      if (node.type === "ExportDefaultDeclaration") return [node.declaration];
      if (node.type === "TSExportAssignment") return [node.expression];
      if (node.type === "ExportSpecifier" && this.textOf(node.exported) === "default") return [node.local];
      const isExport = node.type === "AssignmentExpression" && this.textOf(node.left) === "module.exports";
      return isExport ? [node.right] : [];
    });
  }
}

/** The "m" of `require("m")`, `require("m").a` or `await import("m")`. */
export function requiredBy(node: Node | null | undefined): string | undefined {
  if (node?.type === "MemberExpression") return requiredBy(node.object);
  if (node?.type === "AwaitExpression") return requiredBy(node.argument);
  if (node?.type !== "CallExpression") return undefined;
  const { callee, arguments: args } = node;
  const loads = callee.type === "Import" || (callee.type === "Identifier" && callee.name === "require");
  return loads && args[0]?.type === "StringLiteral" ? args[0].value : undefined;
}
