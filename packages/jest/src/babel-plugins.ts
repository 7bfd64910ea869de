import type { NodePath, PluginObj, PluginPass, types } from "@babel/core";

type Babel = { types: typeof types };

/**
 * After creating, `#` falls back on the new value in case the place did not keep it. No test of a plain Map can
 * take that branch, so it does not count.
 *
 *     m.get(k) ?? _new    ->    m.get(k) ?? <hint> _new
 */
export const ignoreFallbacks = ({ types }: Babel, { source }: { source: string }): PluginObj => ({
  visitor: {},
  // Before any visitor, since coverage is added on entering the program.
  pre: ({ ast }) =>
    types.traverseFast(ast, (node) => {
      if (node.type !== "LogicalExpression" || node.operator !== "??") return;
      if (node.right.type === "Identifier" && /^_/.test(node.right.name) && !source.includes(node.right.name))
        types.addComment(node.right, "leading", " istanbul ignore next ");
    }),
});

/** `jest.mock`, also after other calls on `jest`. */
function isMock(callee: NodePath): boolean {
  if (!callee.isMemberExpression() || !callee.get("property").isIdentifier({ name: "mock" })) return false;
  let root: NodePath = callee;
  while (root.isMemberExpression() || root.isCallExpression())
    root = root.get(root.isCallExpression() ? "callee" : "object") as NodePath;
  return (
    root.isIdentifier({ name: "jest" }) ||
    ["jest", "*"].some((name) => root.referencesImport("@jest/globals", name))
  );
}

/** Whether Jest hoists the variable along with the mock that uses it. */
function isHoisted({ scope, node }: NodePath<types.Identifier>): boolean {
  const binding = scope.getBinding(node.name);
  const init = binding?.path.isVariableDeclarator() ? binding.path.node.init : undefined;
  return Boolean(init && binding!.constant && binding!.scope.isPure(init, true));
}

/**
 * Jest refuses a mock's factory that uses an outer name, unless it starts with "mock". That would refuse the helpers
 * of JSX and decorators, so such names have that prefix for as long as Jest looks. A factory that is only named is wrapped.
 *
 *     jest.mock("./db", makeDb)    ->    jest.mock("./db", () => makeDb())
 */
export const freeFactories = ({ types }: Babel): PluginObj<PluginPass & { renamed: types.Identifier[] }> => ({
  pre({ path: program }) {
    const renamed: types.Identifier[] = (this.renamed = []);
    program.traverse({
      CallExpression(call) {
        const factory = call.get("arguments")[1];
        if (!factory?.isExpression() || !isMock(call.get("callee"))) return;
        if (!factory.isFunction())
          factory.replaceWith(types.arrowFunctionExpression([], types.callExpression(factory.node, [])));
        factory.traverse({
          Identifier(name) {
            const binding = name.scope.getBinding(name.node.name);
            if (
              !name.isReferencedIdentifier() ||
              name.node.name === "jest" ||
              binding?.path.isDescendant(factory)
            )
              return;
            if (isHoisted(name) && binding!.scope === call.scope) return;
            name.node.name = `mock${name.node.name}`;
            renamed.push(name.node);
          },
        });
      },
    });
  },
  visitor: {
    Program: {
      exit() {
        for (const node of this.renamed.splice(0)) node.name = node.name.slice("mock".length);
      },
    },
  },
});

/** TypeScript's helpers go above the imports, since an import can run a factory that uses one. */
export const hoistHelpers = (): PluginObj => ({
  visitor: {
    Program(program) {
      for (const statement of program.get("body"))
        if (/^var (__\w+) = \(this && this\.\1\)/.test(statement.getSource()))
          Object.assign(statement.node, { _blockHoist: 4 });
    },
  },
});
