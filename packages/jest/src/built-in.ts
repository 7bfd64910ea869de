// Types and JSX go as they do in the Node loader. Modules, mocks and coverage are left to Jest's own babel-jest.
import { createRequire } from "node:module";
import { join } from "node:path";
import { ownFile } from "@autoviv/project";
import { Transpiler, withInlineMap } from "@autoviv/transpile";
import { freeFactories, hoistHelpers, ignoreFallbacks } from "./babel-plugins.ts";
import type { Request, Stages, Transformer } from "./stages.ts";

const within = (require: NodeJS.Require, name: string): NodeJS.Require =>
  createRequire(require.resolve(`${name}/package.json`));

/** The `require` of the babel-jest that came with Jest, which a strict package manager hides from the project. */
function findBabelJest({ config }: Request): NodeJS.Require {
  const project = createRequire(join(config?.rootDir ?? process.cwd(), "package.json"));
  try {
    return ["jest", "@jest/core", "jest-config", "babel-jest"].reduce(within, project);
  } catch {
    return within(config ? createRequire(config.testRunner) : project, "babel-jest");
  }
}

export function builtInStages(builtins: boolean | undefined): Stages {
  const transpiler = new Transpiler(builtins);
  let babelJest: NodeJS.Require | undefined;

  function transpile(source: string, path: string, { supportsStaticESM }: Request): string {
    const format = supportsStaticESM ? "module" : "commonjs";
    return withInlineMap(transpiler.compile(path, source, { format, forBabel: true }), path, source);
  }

  return {
    canInstrument: true,

    cacheKey: (source, path, request) => [
      transpile(source, path, request),
      transpiler.project.compilerOptions(path),
      (babelJest ??= findBabelJest(request))("./package.json").version,
    ],

    process(source, path, request) {
      babelJest ??= findBabelJest(request);
      const modules = createRequire(import.meta.url)(ownFile("vendor/babel-modules.cjs"))(
        within(babelJest, "@babel/core"),
      );
      const toCommonJs = [modules.exportNamespaceFrom, modules.commonJs];
      const babel: Transformer = babelJest("babel-jest").createTransformer({
        babelrc: false,
        configFile: false,
        sourceType: request.supportsStaticESM ? "module" : "unambiguous",
        parserOpts: { allowReturnOutsideFunction: true, allowNewTargetOutsideFunction: true },
        plugins: [
          freeFactories,
          hoistHelpers,
          [ignoreFallbacks, { source }],
          ...(request.supportsStaticESM ? [] : toCommonJs),
          ...(request.supportsStaticESM || request.supportsDynamicImport ? [] : [modules.dynamicImport]),
        ],
      });
      return babel.process(transpile(source, path, request), path, request);
    },
  };
}
