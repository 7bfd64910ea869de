import type { ESLint, Linter } from "eslint";
import { language } from "../language.ts";
import { meta } from "../meta.ts";
import { noCompileErrors } from "../rules/no-compile-errors.ts";
import { noCompileWarnings } from "../rules/no-compile-warnings.ts";
import { preferOperator } from "../rules/prefer-operator.ts";
import { withholdHarmfulFixes } from "../withhold-fixes.ts";

withholdHarmfulFixes();

type Configs = {
  /** Lets ESLint read `#`, and reports compile errors and warnings. */
  readonly recommended: Linter.Config;
  /** `recommended`, for code that is compiled with `builtins: true`. */
  readonly builtins: Linter.Config;
};

const configs = {} as Configs;
const plugin: Omit<ESLint.Plugin, "configs"> & { readonly configs: Configs } = {
  meta: { ...meta, namespace: "autoviv" },
  rules: {
    "no-compile-errors": noCompileErrors,
    "no-compile-warnings": noCompileWarnings,
    "prefer-operator": preferOperator,
  },
  configs,
};

const recommended: Linter.Config = {
  name: "autoviv/recommended",
  // With `files`, ESLint would start to lint TypeScript in a project that has no parser for it.
  ignores: ["**", "!**/*.{js,jsx,mjs,cjs,ts,tsx,mts,cts,vue,svelte}"],
  plugins: {
    autoviv: plugin,
    // The namespace lets in the rules that say they support only "js/js".
    "autoviv-js": { meta: { ...meta, namespace: "js" }, languages: { js: language } },
  },
  // Unlike a parser, a language survives a later config that sets `languageOptions.parser`.
  language: "autoviv-js/js",
  rules: { "autoviv/no-compile-errors": "error", "autoviv/no-compile-warnings": "warn" },
};

Object.assign(configs, {
  recommended,
  builtins: {
    ...recommended,
    name: "autoviv/builtins",
    languageOptions: {
      globals: { append: "readonly", insert: "readonly", merge: "readonly" },
      parserOptions: { autoviv: { builtins: true } },
    },
  },
} satisfies Configs);

export default plugin;
