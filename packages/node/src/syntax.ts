import { isStackOverflow, parentOf, parseSource } from "@autoviv/compiler";
import type { File, Node } from "@babel/types";
import { isTypeScript } from "./files.ts";

/** What a file's own text says about how it must be run. */
export interface Syntax {
  /** `import`, `export`, or something that needs a module. */
  isModule: boolean;
  /** Top-level `await` or `import.meta`. */
  needsModule: boolean;
  /** `module.exports`, `require.main` or the like. */
  needsCommonJs: boolean;
  /** `require()`, `__dirname` or `__filename`. */
  usesCommonJsGlobals: boolean;
  /** `import x = require("x")`. */
  importsWithRequire: boolean;
  /** No types, JSX, decorators or `using`: Node can run it as it is. */
  isPlain: boolean;
}

const COMMONJS_MEMBERS = /^(?:module\.(?:exports|parent)|require\.main)$/;

export function visit(root: Node, enter: (node: Node) => void): void {
  const pending: unknown[] = [root];
  while (pending.length > 0) {
    const node = pending.pop() as Node | null;
    if (typeof node?.type !== "string") continue;
    enter(node);
    for (const child of Object.values(node)) {
      if (Array.isArray(child)) for (const item of child) pending.push(item);
      else if (typeof child === "object" && child !== parentOf(node)) pending.push(child);
    }
  }
}

export const nameOf = (node: Node): string | undefined =>
  node.type === "Identifier" ? node.name : undefined;

/** Undefined after a syntax error, on which esbuild has the last word. */
export function tryParse(source: string, filename: string): File | undefined {
  try {
    const { ast, faults } = parseSource(source, { filename });
    return faults.length === 0 ? ast : undefined;
  } catch (error) {
    if (isStackOverflow(error)) return undefined;
    throw error;
  }
}

function note(node: Node, syntax: Syntax): void {
  switch (node.type) {
    case "MetaProperty":
      syntax.needsModule ||= node.meta.name === "import";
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
      syntax.needsCommonJs = true;
      break;
    case "TSExternalModuleReference":
      syntax.importsWithRequire = true;
      break;
    case "CallExpression":
      syntax.usesCommonJsGlobals ||= nameOf(node.callee) === "require";
      break;
    case "Identifier":
      syntax.usesCommonJsGlobals ||= node.name === "__dirname" || node.name === "__filename";
      break;
    case "VariableDeclaration":
      if (node.kind.endsWith("using")) syntax.isPlain = false;
      break;
    case "JSXElement":
    case "JSXFragment":
    case "Decorator":
    case "ClassAccessorProperty":
      syntax.isPlain = false;
  }
}

/** `parsed` is the compiler's tree, where it made one. */
export function inspectSyntax(source: string, file: string, parsed?: File): Syntax {
  const program = (parsed ?? tryParse(source, file))?.program;
  const syntax: Syntax = {
    isModule: program
      ? program.body.some(isModuleStatement)
      : /^\s*(?:import|export)\b(?!\s*\()/m.test(source),
    needsModule: program?.extra?.topLevelAwait === true,
    needsCommonJs: false,
    usesCommonJsGlobals: false,
    importsWithRequire: false,
    isPlain: program !== undefined && !isTypeScript(file) && !file.endsWith(".jsx"),
  };
  if (program) visit(program, (node) => note(node, syntax));
  syntax.isModule ||= syntax.needsModule;
  return syntax;
}

const isModuleStatement = (node: Node): boolean => /^(?:Import|Export|TSExportAssignment)/.test(node.type);
