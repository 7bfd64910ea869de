import { existsSync, readdirSync } from "node:fs";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import globals from "globals";
import typescript from "typescript-eslint";

/** A package may import those of earlier layers, through their index, and no other. */
const LAYERS = [
  ["runtime", "compiler", "cache"],
  ["checker", "components", "project", "babel-plugin", "playground", "vscode"],
  ["ts-transformer", "editor", "codemods", "transpile"],
  ["build", "node", "jest", "eslint-plugin", "prettier-plugin"],
  ["bundlers", "exec", "init"],
  ["cli"],
];

function importRules(name) {
  const layer = LAYERS.findIndex((names) => names.includes(name));
  if (layer === -1) throw new Error(`Add packages/${name} to LAYERS in eslint.config.js.`);
  const allowed = LAYERS.slice(0, layer).flat().join("|");
  const refused = [
    [
      `^@autoviv.(?!(${allowed})$)`,
      "Import the index of a package from an earlier layer: see eslint.config.js.",
    ],
    // The runtime's manifest points at its build, so the playground takes its index by path.
    ["^[.][.]\\W(?!.*runtime.src.index)(.*\\W)?src\\W", "Import another package as @autoviv/NAME."],
  ];
  const restricted = refused.map(([pattern, message]) => ({
    selector: `:matches(ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration)[source.value=/${pattern}/]`,
    message,
  }));
  return { files: [`packages/${name}/src/**`], rules: { "no-restricted-syntax": ["error", ...restricted] } };
}

const packages = new URL("packages/", import.meta.url);

export default defineConfig(
  // Fixtures are input and output under test. Examples have a config of their own.
  globalIgnores(["**/dist/", "**/fixtures/", "examples/", "bench/.webpack/"]),
  js.configs.recommended,
  typescript.configs.recommended,
  { languageOptions: { globals: globals.node } },
  {
    files: ["packages/*/src/**/*.ts"],
    rules: { "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }] },
  },
  readdirSync(packages)
    .filter((name) => existsSync(new URL(`${name}/src`, packages)))
    .map(importRules),
);
