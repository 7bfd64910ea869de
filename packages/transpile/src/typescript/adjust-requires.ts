import type TS from "typescript";
import type { TypeScript } from "./installation.ts";

const WITH_DEFAULT = `((m) => m?.__esModule || "default" in Object(m) ? m : { __proto__: Object(m), default: m })`;

/**
 * Mends the two kinds of `require` that tsc writes for an import and that could only fail: one in a file that declares
 * its own `require`, and one for a default import without `esModuleInterop`.
 *
 *     import path from "path";    ->    const path_1 = WITH_DEFAULT(module.require("path"));
 */
export function adjustRequires(
  ts: TypeScript,
  { esModuleInterop }: TS.CompilerOptions,
  declaresRequire: boolean,
): TS.TransformerFactory<TS.SourceFile> {
  return (context) => (file) => {
    const { factory } = context;
    const visit = (node: TS.Node, importsDefault: boolean): TS.Node => {
      const isRequire =
        ts.isCallExpression(node) && ts.isIdentifier(node.expression) && node.expression.text === "require";
      if (!isRequire || node.expression.pos >= 0)
        return ts.visitEachChild(node, (child) => visit(child, importsDefault), context);
      const call = (callee: string, args: readonly TS.Expression[]): TS.Expression =>
        factory.createCallExpression(factory.createIdentifier(callee), undefined, args);
      const loaded = declaresRequire ? call("module.require", node.arguments) : node;
      return importsDefault ? call(WITH_DEFAULT, [loaded]) : loaded;
    };
    const adjust = (statement: TS.Node): TS.Node => {
      const original = ts.getOriginalNode(statement);
      const importsDefault =
        !esModuleInterop && ts.isImportDeclaration(original) && original.importClause?.name !== undefined;
      return importsDefault || declaresRequire ? visit(statement, importsDefault) : statement;
    };
    return ts.visitEachChild(file, adjust, context);
  };
}
