import { compileFunction } from "node:vm";
import { isFunction, isStackOverflow, parseSource } from "@autoviv/compiler";
import type { File, Node } from "@babel/types";

/** What a file's own text says about how it must be run. */
export interface Syntax {
  /** `import` or `export`. */
  isModule: boolean;
  /** The offset of an `await` at the top level. */
  awaitsAt?: number;
  usesImportMeta?: boolean;
  /** `module.exports`, `require.main` or the like. */
  needsCommonJs?: boolean;
  /** `require()`, `__dirname` or `__filename`. */
  usesCommonJsGlobals?: boolean;
  /** `import x = require("x")`. */
  importsWithRequire?: boolean;
  hasJsx?: boolean;
  /** Decorators or `accessor`. */
  hasDecorators?: boolean;
  hasUsing?: boolean;
  /** What it imports with no attributes. */
  imports?: string[];
}

const COMMONJS_MEMBERS = /^(?:module\.(?:exports|parent)|require\.main)$/;
const nameOf = (node: Node): string | undefined => (node.type === "Identifier" ? node.name : undefined);

export const isModuleStatement = (node: Node): boolean => /^(?:Import|Export)/.test(node.type);

/** Whether Node can run the code as CommonJS. */
export function isScript(code: string): boolean {
  try {
    return Boolean(compileFunction(code, ["exports", "require", "module", "__filename", "__dirname"]));
  } catch {
    return false;
  }
}

/** Undefined after a syntax error, on which the transformer has the last word. */
export function tryParse(source: string, filename: string): File | undefined {
  try {
    const { ast, faults } = parseSource(source, { filename });
    return faults.length === 0 ? ast : undefined;
  } catch (error) {
    if (isStackOverflow(error)) return undefined;
    throw error;
  }
}

const awaits = (node: Node): boolean =>
  node.type === "AwaitExpression" ||
  (node.type === "ForOfStatement" && node.await) ||
  (node.type === "VariableDeclaration" && node.kind === "await using");

function note(node: Node, syntax: Syntax): void {
  switch (node.type) {
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "ExportNamedDeclaration":
      if (node.source && !node.attributes?.length) (syntax.imports ??= []).push(node.source.value);
      break;
    case "MetaProperty":
      syntax.usesImportMeta ||= node.meta.name === "import";
      break;
    case "MemberExpression":
      syntax.needsCommonJs ||= COMMONJS_MEMBERS.test(`${nameOf(node.object)}.${nameOf(node.property)}`);
      syntax.usesCommonJsGlobals ||= nameOf(node.object) === "require";
      break;
    case "AssignmentExpression":
      syntax.needsCommonJs ||=
        node.left.type === "MemberExpression" && nameOf(node.left.object) === "exports";
      break;
    case "TSExportAssignment":
      syntax.isModule = syntax.needsCommonJs = true;
      break;
    case "TSExternalModuleReference":
      syntax.isModule = syntax.importsWithRequire = true;
      break;
    case "CallExpression":
      syntax.usesCommonJsGlobals ||= nameOf(node.callee) === "require";
      break;
    case "Identifier":
      syntax.usesCommonJsGlobals ||= node.name === "__dirname" || node.name === "__filename";
      break;
    case "VariableDeclaration":
      syntax.hasUsing ||= node.kind.endsWith("using");
      break;
    case "JSXElement":
    case "JSXFragment":
      syntax.hasJsx = true;
      break;
    case "Decorator":
    case "ClassAccessorProperty":
      syntax.hasDecorators = true;
  }
}

/** Undefined if the code cannot be parsed. */
export function inspectSyntax(code: string, filename: string): Syntax | undefined {
  const program = tryParse(code, filename)?.program;
  if (!program) return undefined;
  const syntax: Syntax = { isModule: program.body.some(isModuleStatement) };
  const visit = (roots: unknown[], isTopLevel: boolean): void => {
    while (roots.length > 0) {
      const node = roots.pop() as Node | null;
      if (typeof node?.type !== "string") continue;
      note(node, syntax);
      if (isTopLevel && awaits(node)) syntax.awaitsAt = node.start!;
      const children = Object.values(node).flat();
      if (isTopLevel && isFunction(node)) visit(children, false);
      else for (const child of children) if (typeof child === "object") roots.push(child);
    }
  };
  visit([program], true);
  return syntax;
}
