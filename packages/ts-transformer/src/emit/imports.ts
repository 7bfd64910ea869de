import type { AddedImport } from "@autoviv/compiler";
import type TS from "typescript";
import { internals, type InternalProgram, type TypeScript } from "../program/internals.ts";

function emitsImports(ts: TypeScript, program: InternalProgram, file: TS.SourceFile): boolean {
  const { ES2015, Node16, Preserve } = ts.ModuleKind;
  const kind = internals(ts).getEmitModuleKind(program.getCompilerOptions());
  const isNodeKind = kind >= Node16 && kind < Preserve;
  const format = program.getEmitModuleFormatOfFile?.(file) ?? (isNodeKind ? file.impliedNodeFormat : kind);
  return format !== undefined && format >= ES2015;
}

/**
 * `import { merge } from "autoviv"`, or `const { merge } = require("autoviv")`. TypeScript renames the uses of an
 * import when it turns it into a `require`, and it cannot find the uses of one that it never bound.
 */
export function createImport(
  ts: TypeScript,
  program: InternalProgram,
  file: TS.SourceFile,
  { form, module, names }: AddedImport,
): TS.Statement {
  const { factory } = ts;
  const specifier = factory.createStringLiteral(module);
  if (form === "import" && emitsImports(ts, program, file)) {
    const imports = names.map((name) =>
      factory.createImportSpecifier(false, undefined, factory.createIdentifier(name)),
    );
    const clause = factory.createImportClause(false, undefined, factory.createNamedImports(imports));
    return factory.createImportDeclaration(undefined, clause, specifier);
  }
  const pattern = factory.createObjectBindingPattern(
    names.map((name) => factory.createBindingElement(undefined, undefined, name)),
  );
  const call = factory.createCallExpression(factory.createIdentifier("require"), undefined, [specifier]);
  const declaration = factory.createVariableDeclaration(pattern, undefined, undefined, call);
  return factory.createVariableStatement(
    undefined,
    factory.createVariableDeclarationList([declaration], ts.NodeFlags.Const),
  );
}
