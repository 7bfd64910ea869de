// Follows a config from its export to the literals that it is made of. In doubt it throws `Unsafe`.
import { isFunction, staticName, unwrap } from "@autoviv/compiler";
import type { CallExpression, Node, ObjectExpression } from "@babel/types";
import type { List } from "./lists.ts";
import { nodesIn, type Syntax } from "./syntax.ts";
import { Unsafe } from "./unsafe.ts";

/** Functions that by convention return their first argument, with additions. */
const WRAPPER = /^(define(\w*Config|Project)|with[A-Z]\w*|getViteConfig|freeze)$/;
/** Functions that join their arguments, lists included. */
const MERGER = /^(merge(Config)?|webpackMerge)$/;
/** The functions whose arguments are a list of ESLint configs, and the modules that have them. */
const LIST_MAKER = /^(defineConfig\w*|config|withNuxt)$/;
const LIST_MODULE =
  /^(eslint\/config|@eslint\/config-helpers|typescript-eslint|@vue\/eslint-config-typescript|.*\.nuxt\/eslint\.config.*)$/;
const MAX_STEPS = 1000;
const SNIPPET_LENGTH = 40;

/** Where a path of keys ends: at a value, or at an object that lacks the key `depth`. */
export type Place = { readonly value: Node } | { readonly object: ObjectExpression; readonly depth: number };

export class Follower {
  readonly #syntax: Syntax;
  readonly #isCovered: (module: string) => boolean;
  #steps = 0;

  /** `isCovered` tells whether an imported module is a config that gets the same additions. */
  constructor(syntax: Syntax, isCovered: (module: string) => boolean = () => false) {
    this.#syntax = syntax;
    this.#isCovered = isCovered;
  }

  lost(node: Node): Unsafe {
    const text = this.#syntax.textOf(node).replace(/\s+/g, " ");
    const snippet = text.length > SNIPPET_LENGTH ? `${text.slice(0, SNIPPET_LENGTH)}…` : text;
    return new Unsafe(`init cannot see into \`${snippet}\``);
  }

  /** Each expression that `node` may stand for, through constants, conditions and the file's own functions. */
  valuesOf(wrapped: Node): Node[] {
    const node = unwrap(wrapped);
    // Names can lead in a circle.
    if (++this.#steps > MAX_STEPS) throw this.lost(node);
    if (node.type === "ConditionalExpression")
      return [node.consequent, node.alternate].flatMap((branch) => this.valuesOf(branch));
    if (node.type === "CallExpression") {
      const [callee, ...others] = this.valuesOf(node.callee);
      const results = others.length === 0 && isFunction(callee!) ? resultsOf(callee.body) : [];
      return results.length > 0 ? results.flatMap((result) => this.valuesOf(result)) : [node];
    }
    if (node.type !== "Identifier") return [node];
    const binder = this.#syntax.declarationOf(node.name, node);
    if (binder?.type === "FunctionDeclaration" && binder.id?.name === node.name) return [binder];
    const isConstant =
      binder?.type === "VariableDeclarator" && binder.id.type === "Identifier" && binder.init;
    return isConstant ? this.valuesOf(binder.init!) : [node];
  }

  /** The objects of a config, which may be a function, a list of configs or a call of a wrapper. */
  configsOf(expression: Node): ObjectExpression[] {
    return this.valuesOf(expression).flatMap((node) => {
      if (node.type === "ObjectExpression") return [node];
      return this.#partsOf(node).flatMap((part) => this.configsOf(part));
    });
  }

  /** The lists whose items end up in `expression`. */
  listsOf(expression: Node): List[] {
    return this.valuesOf(expression).flatMap((node): List[] => {
      if (node.type === "ArrayExpression") return [node];
      if (node.type !== "CallExpression") throw this.lost(node);
      const name = calleeName(node);
      if (node.callee.type === "MemberExpression" && /^(filter|concat|flat)$/.test(name))
        return this.listsOf(node.callee.object);
      const module = this.#syntax.moduleOf(node.callee) ?? "";
      // Its first argument is options, and the rest are configs.
      if (module === "@antfu/eslint-config" && node.arguments.length > 0) return [node];
      if (!LIST_MAKER.test(name) || !LIST_MODULE.test(module)) throw this.lost(node);
      const only = node.arguments.length === 1 ? this.valuesOf(node.arguments[0]!) : [];
      return only.length === 1 && only[0]!.type === "ArrayExpression" ? [only[0]!] : [node];
    });
  }

  placesOf(object: ObjectExpression, path: readonly string[], depth: number = 0): Place[] {
    const value = this.propertyOf(object, path[depth]!);
    if (!value) return [{ object, depth }];
    if (depth === path.length - 1) return [{ value }];
    return this.valuesOf(value).flatMap((inner) => {
      if (inner.type !== "ObjectExpression") throw this.lost(inner);
      return this.placesOf(inner, path, depth + 1);
    });
  }

  /** The value that the key ends up with, or the method of that name. */
  propertyOf(object: ObjectExpression, key: string): Node | undefined {
    for (const property of object.properties.toReversed()) {
      if (property.type !== "SpreadElement") {
        if (staticName(property.key, property.computed) !== key) continue;
        return property.type === "ObjectProperty" ? property.value : property;
      }
      const spread = unwrap(property.argument);
      const isOptional = spread.type === "LogicalExpression" && spread.operator === "&&";
      const sources = this.valuesOf(isOptional ? spread.right : spread);
      for (const source of sources) {
        if (source.type !== "ObjectExpression") throw this.lost(property);
        const value = this.propertyOf(source, key);
        if (value && (isOptional || sources.length > 1)) throw this.lost(property);
        if (value) return value;
      }
    }
    return undefined;
  }

  /** The objects that are always spread into `object`. */
  spreadInto(object: ObjectExpression): ObjectExpression[] {
    return object.properties.flatMap((property) => {
      const [only, ...others] = property.type === "SpreadElement" ? this.valuesOf(property.argument) : [];
      return only?.type === "ObjectExpression" && others.length === 0 ? [only, ...this.spreadInto(only)] : [];
    });
  }

  #partsOf(node: Node): Node[] {
    if (node.type === "ArrayExpression") return node.elements.filter((element) => element !== null);
    if (node.type === "SpreadElement" || node.type === "AwaitExpression") return [node.argument];
    const parts = isFunction(node) ? resultsOf(node.body) : [];
    if (parts.length > 0) return parts;
    if (this.#isSetUpElsewhere(node)) return [];
    if (node.type !== "CallExpression") throw this.lost(node);

    const name = calleeName(node);
    const args = node.arguments;
    if (name === "map" && args[0]) return [args[0]];
    // That of lodash merges lists item by item.
    if (MERGER.test(name) && args.length > 0 && !this.#syntax.moduleOf(node.callee)?.startsWith("lodash"))
      return args.some((each) => this.#isSetUpElsewhere(each)) ? [] : args.slice(-1);
    if (WRAPPER.test(name) && args[0]) return [args[0]];
    throw this.lost(node);
  }

  #isSetUpElsewhere(node: Node): boolean {
    const module =
      this.#syntax.moduleOf(node) ??
      (node.type === "CallExpression" ? this.#syntax.moduleOf(node.callee) : undefined);
    return module !== undefined && this.#isCovered(module);
  }
}

/** The `f` of `f(…)`, `a.f(…)` and `f(options)(…)`. */
export function calleeName({ callee }: CallExpression): string {
  if (callee.type === "CallExpression") return calleeName(callee);
  if (callee.type === "MemberExpression") return staticName(callee.property, callee.computed) ?? "";
  return callee.type === "Identifier" ? callee.name : "";
}

function resultsOf(body: Node): Node[] {
  if (body.type !== "BlockStatement") return [body];
  return nodesIn(body, isFunction).flatMap((node) =>
    node.type === "ReturnStatement" && node.argument ? [node.argument] : [],
  );
}
