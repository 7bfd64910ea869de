import js from "@eslint/js";
import { Linter } from "eslint";
import typescript from "typescript-eslint";
import autoviv from "../../../dist/eslint.mjs";

const names = ["log", "f", "k", "v", "h"];
export const globals = {
  languageOptions: { globals: Object.fromEntries(names.map((name) => [name, "readonly"])) },
};
export const javascriptConfig = [js.configs.recommended, autoviv.configs.recommended, globals];
export const typescriptConfig = [...javascriptConfig, ...typescript.configs.strict];
export const withRules = (rules) => [autoviv.configs.recommended, { rules }];

export const lint = (source, config = javascriptConfig, filename = "case.js") =>
  new Linter().verify(source, config, filename);
export const fix = (source, config, filename = "case.js") =>
  new Linter().verifyAndFix(source, config, filename).output;
export const applyFix = (source, { range, text }) =>
  source.slice(0, range[0]) + text + source.slice(range[1]);

/** Each report as its rule and the text that it marks. */
export function marked(source, messages) {
  const lines = source.replace(/^\uFEFF/, "").split("\n");
  return messages.map(({ ruleId, message, line, column, endLine, endColumn }) => {
    const text = lines[line - 1].slice(column - 1, endLine === line ? endColumn - 1 : undefined);
    return `${ruleId ?? message}: ${text}`;
  });
}
