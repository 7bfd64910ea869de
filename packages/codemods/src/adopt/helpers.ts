// A project's own `(map, key, factory)` function, whose calls adopt is asked to rewrite.
import { CompileError, isFunction, type Options, parentOf } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { readSource } from "../read-source.ts";
import { ParsedFile } from "../syntax/parsed-file.ts";
import { descendants, propertyName } from "../syntax/patterns.ts";
import { nextToken, visibleEnd } from "../syntax/semicolons.ts";
import type { Step } from "./match.ts";

export interface Helper {
  /** As it is called: `getOrCreate` or `utils.getOrCreate`. */
  readonly name: string;
  /** Whether it calls `factory(key)` or `factory()`, if that is known. */
  readonly passesKey?: boolean;
}

function nameOf(fn: Node): string | undefined {
  const holder = "id" in fn && fn.id ? fn : parentOf(fn)!;
  const id = "id" in holder && holder.id?.type === "Identifier" ? holder.id.name : undefined;
  return propertyName(fn) ?? id ?? propertyName(holder);
}

/** What the helper's definition shows, if this file has it. */
export function passesKey(tree: ParsedFile, name: string): boolean | undefined {
  const definition = tree
    .all(
      "FunctionDeclaration",
      "TSDeclareFunction",
      "FunctionExpression",
      "ArrowFunctionExpression",
      "ClassMethod",
      "ObjectMethod",
    )
    .find((fn) => fn.params.length === 3 && nameOf(fn) === name.split(".").at(-1));
  const factory = definition?.params[2];
  if (factory?.type !== "Identifier") return undefined;
  const calls = isFunction(definition!)
    ? tree.bindings.referencesOf(factory).map((use) => parentOf(use)!)
    : [];
  const call = calls.find((each) => each.type === "CallExpression");
  if (call?.callee.type === "Identifier" && call.callee.name === factory.name)
    return call.arguments.length > 0;
  const type = descendants(factory).find((node) => node.type === "TSFunctionType");
  return type && type.parameters.length > 0;
}

/** The same for a source that may not parse. */
export function readHelper(source: string, options: Options, name: string): boolean | undefined {
  if (!source.includes(name.split(".").at(-1)!)) return undefined;
  const tree = readSource(source, options);
  return tree instanceof CompileError ? undefined : passesKey(new ParsedFile(tree, [], options), name);
}

/** Steps that take out the import of a helper whose last call has been rewritten. */
export function dropHelperImports(tree: ParsedFile, helpers: readonly Helper[]): Step[] {
  if (!tree.hasAdopted) return [];
  return tree.all("ImportDeclaration").flatMap((statement) => {
    const { specifiers } = statement;
    const index = specifiers.findIndex(
      ({ local }) =>
        helpers.some(({ name }) => name === local.name) &&
        tree.bindings.referencesOf(local).every((use) => parentOf(use) === parentOf(local)),
    );
    const [previous, unused, next] = [specifiers[index - 1], specifiers[index], specifiers[index + 1]];
    if (!unused) return [];
    if (!previous && !next) {
      const end = visibleEnd(tree, statement);
      const lineEnd = /^[ \t]*\r?\n/.exec(nextToken(tree.source, end).gap)?.[0] ?? "";
      return { start: statement.start!, end: end + lineEnd.length, parts: [], sites: 0 };
    }
    if (next?.type === unused.type) return { start: unused.start!, end: next.start!, parts: [], sites: 0 };
    return previous?.type === unused.type
      ? { start: previous.end!, end: unused.end!, parts: [], sites: 0 }
      : [];
  });
}
