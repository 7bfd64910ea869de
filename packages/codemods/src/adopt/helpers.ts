// A project's own `(map, key, factory)` function, whose calls adopt is asked to rewrite.
import { CompileError, isFunction, type Options, parentOf, unwrap } from "@autoviv/compiler";
import type { ImportSpecifier, Node } from "@babel/types";
import { builtinMade } from "../facts/kinds.ts";
import { readSource } from "../read-source.ts";
import { ParsedFile } from "../syntax/parsed-file.ts";
import { descendants, dottedName, propertyName } from "../syntax/patterns.ts";
import { nextToken, visibleEnd } from "../syntax/semicolons.ts";
import type { Step } from "./match.ts";

export interface Helper {
  /** As it is called: `getOrCreate` or `utils.getOrCreate`. */
  readonly name: string;
  /** Whether it calls `factory(key)` or `factory()`, if that is known. */
  readonly passesKey?: boolean;
  /** What its module exports that only makes an empty container, with the code for that. */
  readonly factories?: ReadonlyMap<string, string>;
  /** The keys, as they are written, of the calls that type-check only thanks to the helper's signature. */
  readonly widenedKeys?: ReadonlySet<string>;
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

/** `new Set()` for `export const newSet = <T>() => new Set<T>()`, and the like. */
function emptyFactories(tree: ParsedFile): Map<string, string> {
  const factories = new Map<string, string>();
  for (const fn of tree.all("FunctionDeclaration", "ArrowFunctionExpression")) {
    const holder = fn.type === "FunctionDeclaration" ? fn : parentOf(parentOf(fn)!)!;
    const isFixed = holder === fn || (holder.type === "VariableDeclaration" && holder.kind === "const");
    if (!isFixed || parentOf(holder)?.type !== "ExportNamedDeclaration") continue;
    const [first] = fn.body.type === "BlockStatement" ? fn.body.body : [];
    const result = first?.type === "ReturnStatement" ? first.argument : fn.body;
    if (!result || fn.params.length > 0 || fn.async || fn.generator) continue;
    const made = unwrap(result);
    const isEmpty = made.type === "NewExpression" && made.arguments.length === 0;
    const builtin = isEmpty ? builtinMade(tree, made) : undefined;
    const text = builtin ? `new ${builtin}()` : tree.text(made);
    if (/^(?:\[\]|new (?:Map|Set)\(\))$/.test(text)) factories.set(nameOf(fn)!, text);
  }
  return factories;
}

/** What a file shows of a helper, if it defines it. */
export function readHelper(source: string, options: Options, name: string): Helper | undefined {
  if (!source.includes(name.split(".").at(-1)!)) return undefined;
  const syntax = readSource(source, options);
  if (syntax instanceof CompileError) return undefined;
  const tree = new ParsedFile(syntax, [], options);
  const passes = passesKey(tree, name);
  return passes === undefined ? undefined : { name, passesKey: passes, factories: emptyFactories(tree) };
}

function importOf(tree: ParsedFile, node: Node): ImportSpecifier | undefined {
  const id = node.type === "Identifier" ? tree.bindings.of(node)?.id : undefined;
  const specifier = id && parentOf(id);
  return specifier?.type === "ImportSpecifier" ? specifier : undefined;
}

/** The empty container that `factory` makes, if it is imported along with the helper that `callee` names. */
export function containerOf(
  tree: ParsedFile,
  helper: Helper,
  callee: Node,
  factory: Node,
): string | undefined {
  const [own, other] = [importOf(tree, callee), importOf(tree, factory)];
  if (!own || !other || parentOf(own) !== parentOf(other)) return undefined;
  const text = helper.factories?.get(dottedName(other.imported));
  const isHidden = ["Map", "Set"].some((name) => text?.includes(name) && tree.scopes.resolve(name, factory));
  return isHidden ? undefined : text;
}

/** Steps that take out the import of a helper, or of one of its factories, whose last use has been rewritten. */
export function dropHelperImports(tree: ParsedFile, helpers: readonly Helper[]): Step[] {
  if (!tree.hasAdopted || helpers.length === 0) return [];
  // A rewrite with no text would have no place in later passes, so this one keeps the character after it.
  const remove = (start: number, end: number): Step => {
    const kept = { start: end, end: Math.min(end + 1, tree.source.length) };
    return { start, end: kept.end, parts: [kept], sites: 0 };
  };
  return tree.all("ImportDeclaration").flatMap((statement) => {
    const { specifiers } = statement;
    const index = specifiers.findIndex(
      ({ local }) =>
        helpers.some(({ name, factories }) => name === local.name || factories?.has(local.name)) &&
        tree.bindings.referencesOf(local).every((use) => parentOf(use) === parentOf(local)),
    );
    const [previous, unused, next] = [specifiers[index - 1], specifiers[index], specifiers[index + 1]];
    if (!unused) return [];
    if (!previous && !next) {
      const end = visibleEnd(tree, statement);
      const lineEnd = /^[ \t]*\r?\n/.exec(nextToken(tree.source, end).gap)?.[0] ?? "";
      return remove(statement.start!, end + lineEnd.length);
    }
    if (next?.type === unused.type) return remove(unused.start!, next.start!);
    return previous?.type === unused.type ? remove(previous.end!, unused.end!) : [];
  });
}
