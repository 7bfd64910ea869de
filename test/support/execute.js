// Runs compiled programs in this process and collects what they log.
import { createRequire } from "node:module";
import { inspect } from "node:util";
import { compileFunction } from "node:vm";
import { transformSync } from "esbuild";
import { installed } from "./project.js";

const show = (value) => inspect(value, { depth: 9, breakLength: Infinity, compact: 9 });
const h = (tag, props, ...children) => [tag, props, ...children];
const staticImport = /^\s*import\b(?!\s*[(.])|\bimport \{|\bexport\b/m;

export function createLog() {
  const lines = [];
  return { lines, log: (...values) => void lines.push(values.map(show).join(" ")) };
}

/** A module as the body of an async function, which is far quicker to run than a file. */
function asFunctionBody(code, loader) {
  if (loader === "js" && !staticImport.test(code)) return code;
  const tsconfigRaw = { compilerOptions: { verbatimModuleSyntax: true } };
  return transformSync(code, { loader, jsxFactory: "h", tsconfigRaw })
    .code.replace(/^import \* as (\S+) from (".*");/gm, "const $1 = require($2);")
    .replace(/^import (\{[^}]*\}) from (".*");/gm, (_, names, from) => {
      return `const ${names.replaceAll(" as ", ": ")} = require(${from});`;
    })
    .replace(/^export \{[^}]*\};|^export /gm, "");
}

/** The lines that `code` logs. Types and JSX are removed as `filename` says. */
export async function execute(code, { filename = "case.js", script = false } = {}) {
  const { lines, log } = createLog();
  const load = createRequire(installed("autoviv/package.json"));
  const require = (name) => load(name === "@autoviv/runtime" ? "autoviv" : name);
  const loader = /[jt]sx?$/.exec(filename)[0];
  const body = script ? code : `"use strict"; return (async () => {\n${asFunctionBody(code, loader)}\n})();`;
  await compileFunction(body, ["log", "h", "require", "exports"])(log, h, require, {});
  return lines;
}
