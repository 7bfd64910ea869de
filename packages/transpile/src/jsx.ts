import type { CompilerOptions } from "@autoviv/project";

const PRAGMA = /\/[/*][\s*]*@jsx\s|\*\s*@jsx\s/;
const DECLARES_REACT = /\b(?:import|as|const|let|var|namespace)\s+React\b|\.React\s*=/;

/** A pragma wins over tsconfig.json. With neither, the file shows whether it expects `React` in scope. */
export function jsxMode(source: string, options: CompilerOptions): CompilerOptions["jsx"] {
  if (PRAGMA.test(source)) return "react";
  if (options.jsx === "react" || options.jsx === "react-jsx" || options.jsx === "react-jsxdev")
    return options.jsx;
  if (options.jsxImportSource || source.includes("@jsxImportSource")) return "react-jsx";
  return options.jsxFactory || DECLARES_REACT.test(source) ? "react" : "react-jsx";
}
