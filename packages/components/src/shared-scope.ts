// The two scripts of a component see each other's variables, but are compiled one at a time.
import { blank, findCandidates, namesIn, parseSource } from "@autoviv/compiler";
import type { Statement } from "@babel/types";

export interface Script {
  readonly text: string;
  readonly language: string;
}

/** Each name that a statement declares, and whether it is a fixed value. */
function declaredBy(statement: Statement): [name: string, isFixed: boolean][] {
  switch (statement.type) {
    case "ImportDeclaration":
      return statement.specifiers.map(({ local }) => [local.name, true]);
    case "ExportNamedDeclaration":
      return statement.declaration ? declaredBy(statement.declaration) : [];
    case "VariableDeclaration": {
      const isFixed = statement.kind !== "let" && statement.kind !== "var";
      return statement.declarations.flatMap(({ id }) => namesIn(id)).map(({ name }) => [name, isFixed]);
    }
    case "FunctionDeclaration":
    case "ClassDeclaration":
      return statement.id ? [[statement.id.name, false]] : [];
    default:
      return [];
  }
}

function topLevelNames({ text, language }: Script): Map<string, boolean> | undefined {
  const { ast } = parseSource(blank(text, findCandidates(text)), { filename: `script.${language}` });
  return ast && new Map(ast.program.body.flatMap(declaredBy));
}

/**
 * Declarations to put after `script` while it is compiled, which stand for those of the `others`.
 * `const cache = new Map(); let count;`  →  `const cache = cache; let count = count;`
 */
export function standIns(script: Script, others: readonly Script[]): string {
  const own = others.length > 0 && topLevelNames(script);
  if (!own) return "";
  const names = new Map(others.flatMap((other) => [...(topLevelNames(other) ?? [])]));
  const declarations = [...names]
    .filter(([name]) => !own.has(name))
    .map(([name, isFixed]) => `${isFixed ? "const" : "let"} ${name} = ${name};`);
  return `\n;${declarations.join(" ")}`;
}
