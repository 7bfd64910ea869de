import type { Statement } from "@babel/types";
import type MagicString from "magic-string";
import { nameOf } from "@autoviv/node";

/** esbuild's helpers give each importer a locked copy of the exports, on which `jest.spyOn` cannot work. */
const REPLACEMENTS: Readonly<Record<string, string>> = {
  __copyProps: `(to, from, except) => {
  if (Object(from) !== from) return to;
  for (const key of Object.getOwnPropertyNames(from)) {
    if (key === except || Object.hasOwn(to, key)) continue;
    const enumerable = Object.prototype.propertyIsEnumerable.call(from, key);
    const set = (value) => Object.defineProperty(to, key, { value, writable: true });
    Object.defineProperty(to, key, { get: () => from[key], set, enumerable, configurable: true });
  }
  return to;
}`,
  __toESM: `(exports) => exports?.__esModule ? exports : __copyProps(
  Object.assign(Object.create(Object.getPrototypeOf(exports ?? {})), { default: exports }), exports)`,
};

/** The name of the helper that a statement of esbuild's output declares. */
export function helperName(statement: Statement, code: string): string | undefined {
  if (statement.type !== "VariableDeclaration") return undefined;
  const name = nameOf(statement.declarations[0]!.id);
  return name?.startsWith("__") && !code.slice(statement.start!, statement.end!).includes("require(")
    ? name
    : undefined;
}

/** Makes the exports of a converted module replaceable, and keeps their getters out of the coverage report. */
export function loosenExports(statements: readonly Statement[], code: string, output: MagicString): void {
  for (const statement of statements) {
    const { start, end } = statement as { start: number; end: number };
    const name = helperName(statement, code) ?? "";
    const isExportTable = code.startsWith("__export(", start);
    if (!isExportTable && !Object.hasOwn(REPLACEMENTS, name)) continue;
    // Inserted text has no mapping, and both coverage providers drop what has none.
    const text = isExportTable ? code.slice(start, end) : `var ${name} = ${REPLACEMENTS[name]};`;
    output.remove(start, end).appendLeft(start, text);
  }
}
