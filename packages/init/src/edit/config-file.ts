// Edits a config in JavaScript, TypeScript or JSON. Text is only spliced in, so comments and layout stay as they are.
import type { Node, ObjectExpression, StringLiteral } from "@babel/types";
import { Follower, type Place } from "./follow.ts";
import { addImport, importedName } from "./imports.ts";
import { addToList } from "./lists.ts";
import { indentAt, splice, type Splice } from "./splice.ts";
import { nodesIn, Syntax } from "./syntax.ts";
import { Unsafe } from "./unsafe.ts";
import {
  printKey,
  printString,
  printValue,
  valueFrom,
  type Addition,
  type Style,
  type Value,
} from "./values.ts";

/** With this before it, JSON with comments is a module like any other config. */
const JSON_PREFIX = "export default ";

export const isScript = (filename: string): boolean => /\.[cm]?[jt]s$/.test(filename);

export interface Location {
  /** The key that holds the config, in a package.json. */
  readonly key?: string;
  /** Whether a module that the file imports is a config that gets the same additions. */
  readonly isCovered?: (module: string) => boolean;
  /** For a file that is not a config as a whole: the expressions in it that are. */
  readonly find?: (syntax: Syntax) => Node[];
}

export class ConfigFile {
  syntax: Syntax;
  readonly #filename: string;
  readonly #location: Location;
  readonly #prefix: string;
  /** The entry points that printed code needs, with the name of each. */
  readonly #imports = new Map<string, string>();

  constructor(filename: string, text: string, location: Location = {}) {
    this.#prefix = isScript(filename) ? "" : JSON_PREFIX;
    this.#filename = isScript(filename) ? filename : "json.mjs";
    this.#location = location;
    this.syntax = new Syntax(this.#prefix + text, this.#filename);
  }

  get text(): string {
    return this.syntax.source.slice(this.#prefix.length);
  }

  /** In a package.json, only what is under its key. */
  get textOfConfig(): string {
    return this.#location.key
      ? this.#roots()
          .map((root) => this.syntax.textOf(root))
          .join()
      : this.text;
  }

  get follower(): Follower {
    return new Follower(this.syntax, this.#location.isCovered);
  }

  get style(): Style {
    const { source, ast, nodes } = this.syntax;
    const isJson = this.#prefix !== "";
    const string = nodes.find(({ type }) => type === "StringLiteral");
    const statement = ast.program.body.find(({ type }) => type !== "FunctionDeclaration");
    const lacksComma = /[^\s,{[(;/]\s*\n\s*[}\]]/.test(source) && !/,\s*\n\s*[}\])]/.test(source);
    return {
      isJson,
      quote: string ? source[string.start!]! : '"',
      semicolon: statement && source[statement.end! - 1] !== ";" ? "" : ";",
      indent: /^[ \t]+(?=[^\s*])/m.exec(source)?.[0] ?? "  ",
      lastComma: isJson || lacksComma ? "" : ",",
      nameOf: (entry) => this.#nameOf(entry),
    };
  }

  /** The strings in the config that pass a test, in a package.json only those under its key. */
  strings(test: (text: string) => boolean): StringLiteral[] {
    const nodes = this.#location.key ? this.#roots().flatMap((root) => nodesIn(root)) : this.syntax.nodes;
    return nodes.filter((node) => node.type === "StringLiteral").filter(({ value }) => test(value));
  }

  /** Whether the config uses an entry point. To import it is not enough. */
  uses(entry: string): boolean {
    const name = importedName(this.syntax, entry);
    if (!name) return this.strings((text) => text === entry).length > 0;
    return this.syntax.nodes.filter((node) => node.type === "Identifier" && node.name === name).length > 1;
  }

  objects(): ObjectExpression[] {
    const { follower } = this;
    return [...new Set(this.#roots().flatMap((root) => follower.configsOf(root)))];
  }

  /** What is written at a path of keys. */
  valuesAt(...path: string[]): Node[] {
    const { follower } = this;
    return this.#placesOf(path).flatMap((place) => ("value" in place ? follower.valuesOf(place.value) : []));
  }

  add(addition: Addition): void {
    const { path } = addition;
    this.#refuseIfAssigned(path);
    const places = path.length === 0 ? this.#roots().map((value) => ({ value })) : this.#placesOf(path);
    const splices = places.flatMap((place) => this.splicesFor(place, addition));
    // Two configs may share a list.
    this.apply([...new Map(splices.map((each) => [JSON.stringify(each), each])).values()]);
  }

  splicesFor(place: Place, addition: Addition): Splice[] {
    const { style, follower } = this;
    const { source } = this.syntax;
    const first = addition.first ?? false;
    if ("object" in place) {
      const { object, depth } = place;
      const label = `${printKey(addition.path[depth]!, style)}: `;
      const margin = indentAt(source, object.start!).length + style.indent.length;
      return addToList(
        source,
        object,
        label + printValue(valueFrom(addition, depth + 1), style, margin, label),
        first,
        style,
      );
    }
    if ("item" in addition) {
      const item = printValue(addition.item, style);
      return follower.listsOf(place.value).flatMap((list) => {
        if (first && list.type === "CallExpression") throw follower.lost(list);
        return addToList(source, list, item, first, style);
      });
    }
    if (this.syntax.textOf(place.value) === String(addition.value)) return [];
    if (place.value.type !== "BooleanLiteral")
      throw new Unsafe(`it already sets \`${addition.path.join(".")}\``);
    return [this.replacing(place.value, addition.value)];
  }

  replacing(node: Node, value: Value): Splice {
    const text = typeof value === "string" ? printString(value, this.style) : printValue(value, this.style);
    const indent = indentAt(this.syntax.source, node.start!);
    return { start: node.start!, end: node.end!, text: text.replaceAll("\n", `\n${indent}`) };
  }

  /** Applies splices, with the imports that they need. The result is parsed, so it cannot be broken. */
  apply(splices: readonly Splice[]): void {
    const imports = [...this.#imports.keys()].map((entry) =>
      addImport(this.syntax, entry, this.style, this.#filename),
    );
    this.#imports.clear();
    this.syntax = new Syntax(splice(this.syntax.source, [...imports, ...splices]), this.#filename);
  }

  #roots(): Node[] {
    const { key, find } = this.#location;
    const roots = find ? find(this.syntax) : this.syntax.exported();
    if (roots.length === 0) throw new Unsafe("init finds no config in it");
    return key
      ? roots.flatMap((root) => this.follower.propertyOf(root as ObjectExpression, key) ?? [])
      : roots;
  }

  #placesOf(path: readonly string[]): Place[] {
    const { follower } = this;
    const places = this.objects().flatMap((object) => follower.placesOf(object, path));
    // An object gets the key from one that is spread into it.
    const lacking = places.flatMap((place) => ("object" in place ? [place.object] : []));
    return places.filter(
      (place) =>
        "value" in place || !follower.spreadInto(place.object).some((inner) => lacking.includes(inner)),
    );
  }

  /** `config.plugins = […]` would undo an addition to the literal, unless it builds on the old value. */
  #refuseIfAssigned(path: readonly string[]): void {
    const { syntax } = this;
    const prefixes = path.map((_, index) => path.slice(0, index + 1).join("."));
    for (const node of syntax.nodes) {
      if (node.type !== "AssignmentExpression" || node.operator !== "=") continue;
      const target = syntax.textOf(node.left);
      const keys = /^(?:module\.exports|[\w$]+)\.(.*)/.exec(target)?.[1] ?? "";
      if (prefixes.includes(keys) && !syntax.textOf(node.right).includes(target))
        throw new Unsafe(`it assigns to \`${target}\``);
    }
  }

  #nameOf(entry: string): string {
    const known = this.#imports.get(entry) ?? importedName(this.syntax, entry);
    if (known) return known;
    const isFree = (name: string): boolean => this.syntax.bindersOf(name).length === 0;
    let name = isFree("autoviv")
      ? "autoviv"
      : entry.replace(/\/(.)/, (_, letter: string) => letter.toUpperCase());
    while (!isFree(name)) name += "_";
    this.#imports.set(entry, name);
    return name;
  }
}
