// What the idioms need while they write one site: the user's code, names, and the steps that come before the result.
import {
  type Container,
  creationsOf,
  isWrapper,
  placesOf,
  Precedence,
  precedenceOf,
  type Range,
  type Site,
  type SourceTree,
  takesName,
  unwrap,
  withoutParentheses,
} from "@autoviv/compiler";
import type { Comment, Identifier, Node, TSAsExpression, TSSatisfiesExpression } from "@babel/types";
import { isPure } from "../facts/effects.ts";
import type { ParsedFile } from "../syntax/parsed-file.ts";
import { mentions, propertyName } from "../syntax/patterns.ts";
import type { Assumptions } from "./assumptions.ts";
import { argument, type Code, receiver, type Step, tight, within, withoutAssertion } from "./code.ts";
import type { Draft } from "./draft.ts";
import type { Layout } from "./layout.ts";
import type { LocalNames } from "./local-names.ts";
import type { Presence } from "./presence.ts";
import type { Types } from "./types/types.ts";

/** Code that is longer reads better under a name than written twice. */
const LONGEST_REPEATED = 48;

export interface FileContext {
  readonly tree: SourceTree;
  readonly file: ParsedFile;
  readonly draft: Draft;
  readonly layout: Layout;
  readonly names: LocalNames;
  readonly assumptions: Assumptions;
  readonly presence: Presence;
  readonly types: Types;
}

/** Thrown where a site has no ordinary form. It is then left to the compiler. */
export const NO_IDIOM: Error = new Error("no idiom");

/** The user's expressions in a site, in the order of evaluation. */
function partsOf(site: Site): Node[] {
  if (site.use === "macro") return site.node.arguments;
  const inits = creationsOf(site).flatMap(({ creates }) => (typeof creates === "string" ? [] : [creates]));
  const operands = placesOf(site).flatMap((place) => {
    if (place.kind !== "entry" && place.kind !== "property") return [];
    return [
      ...(place.owner ? [] : [place.node.object]),
      ...(place.node.computed ? [place.node.property] : []),
    ];
  });
  return [...inits, ...operands, ...("value" in site ? [site.value] : [])];
}

/** `user` for `order.user`. */
export function namesFor(file: ParsedFile, node: Node, fallback: string): string[] {
  const inner = unwrap(node);
  // The `list` of `o.list#([])`.
  const place =
    inner.type === "CallExpression" && file.isCreated(inner.callee) ? unwrap(inner.callee) : inner;
  const name = propertyName(place)?.replace(/^[#_]+/, "");
  return name && /^[a-z]\w*$/.test(name) ? [name, fallback] : [fallback];
}

const isAsserted = ({ expression }: TSAsExpression | TSSatisfiesExpression): boolean =>
  withoutParentheses(expression).type === "TSNonNullExpression";

export class SiteWriter {
  readonly context: FileContext;
  readonly site: Site;
  readonly typed: boolean;
  /** What the steps go before. Without one, the site must be written as one expression. */
  readonly host: Node | undefined;
  readonly steps: Step[] = [];
  hasDeclaredHost = false;
  /** The places that the site leaves present. */
  readonly created: Node[] = [];
  /** The objects that the new code refers to by a variable. */
  readonly named: Set<Node> = new Set();
  /** The parts that may have effects between two uses of another. */
  #actors: Node[];
  readonly #kept = new Set<Comment>();

  constructor(context: FileContext, site: Site, host: Node | undefined) {
    this.context = context;
    this.site = site;
    this.host = host;
    this.typed = context.file.isTypeScript;
    this.#actors = partsOf(site).filter((part) => !isPure(context.file, part));
  }

  /** Whether the host does nothing but evaluate the site. */
  get isWholeHost(): boolean {
    const { host } = this;
    return !!host && unwrap(host.type === "ExpressionStatement" ? host.expression : host) === this.site.node;
  }

  /** Says that `part` runs after every other use of the site's parts. */
  evaluatesLast(part: Node): void {
    this.#actors = this.#actors.filter((actor) => actor !== part);
  }

  step(step: Step): void {
    if (!this.host) throw NO_IDIOM;
    this.steps.push(step);
  }

  /** A step that declares a variable, with the first of `names` that is free. */
  declare(keyword: "const" | "let", names: readonly string[], value: Code): Code {
    if (!this.host) throw NO_IDIOM;
    const name = this.context.names.take(names, this.host);
    this.step(`${keyword} ${name} = ${argument(value)}`);
    return tight(name);
  }

  /** The constant whose value the site is, if the host declares nothing else and its declaration can be moved up. */
  get resultVariable(): Identifier | undefined {
    const { host, site } = this;
    const [only, second] =
      host?.type === "VariableDeclaration" && host.kind === "const" ? host.declarations : [];
    const id = !second && only?.init && withoutParentheses(only.init) === site.node ? only.id : undefined;
    if (id?.type !== "Identifier" || id.typeAnnotation || mentions(site.node, id.name)) return undefined;
    return this.context.file.commentBefore(host!.start!)?.value.startsWith("*") ? undefined : id;
  }

  /**
   * Declares the site's result. If that is all that the host declares, its own name is used, and nothing is left of it.
   *
   *     const id = ++m#[k];  →  const id = (m.get(k) ?? 0) + 1;
   */
  declareResult(fallback: string, value: Code, keyword: "const" | "let" = "const"): Code {
    const id = this.resultVariable;
    if (!id) return this.declare(keyword, [fallback], value);
    this.step(`${keyword} ${id.name} = ${argument(value)}`);
    this.hasDeclaredHost = true;
    return tight(id.name);
  }

  text(range: Range): string {
    for (const comment of this.context.file.commentsIn(range)) this.#kept.add(comment);
    return this.context.draft.text(range);
  }

  /** The user's expression. A site that was rewritten there has brought its own parentheses. */
  source(node: Node): Code {
    return { text: this.text(this.context.layout.rangeOf(node)), precedence: precedenceOf(node) };
  }

  /** The comments in `range` that the new code has no place for. */
  droppedComments(range: Range): Comment[] {
    return this.context.file.commentsIn(range).filter((comment) => !this.#kept.has(comment));
  }

  /** Whether the text of `node` can stand for its value anywhere in the site. */
  canRepeat(node: Node): boolean {
    const { assumptions, file, layout } = this.context;
    const range = layout.rangeOf(node);
    return (
      isShort(file.source.slice(range.start, range.end)) &&
      file.commentsIn(range).length === 0 &&
      assumptions.isSteady(node, this.site.node, this.#actorsAfter(node))
    );
  }

  /** Whether a variable or a property that has been created stays what it is until the end of the site. */
  staysPresent(node: Node): boolean {
    return this.context.assumptions.staysPresent(node, this.site.node, this.#actorsAfter(node));
  }

  /** The user's expression for use several times: as it is, or under a name. */
  share(node: Node, fallback: string): Code {
    return this.canRepeat(node) ? this.source(node) : this.name(node, fallback);
  }

  name(node: Node, fallback: string): Code {
    // A constant would give a function its name.
    if (takesName(node)) throw NO_IDIOM;
    return this.declare("const", namesFor(this.context.file, node, fallback), this.source(node));
  }

  /** Tells TypeScript that the value is there. */
  asserted(code: Code): Code {
    return this.typed && !code.text.endsWith("!") ? tight(`${receiver(code)}!`) : code;
  }

  /** Puts the type assertions between `outer` and `node` around `code`, which stands for `node`. */
  rewrap(outer: Node, node: Node, code: Code): Code {
    if (!isWrapper(outer) || outer === node || (outer.start! >= node.start! && outer.end! <= node.end!))
      return code;
    const inner = this.rewrap(outer.expression, node, code);
    switch (outer.type) {
      case "TSNonNullExpression":
        return this.asserted(inner);
      case "TSAsExpression":
      case "TSSatisfiesExpression": {
        const keyword = outer.type === "TSAsExpression" ? "as" : "satisfies";
        const operand = keyword === "as" && !isAsserted(outer) ? withoutAssertion(inner) : inner;
        const text = `${within(operand, Precedence.unary)} ${keyword} ${this.source(outer.typeAnnotation).text}`;
        return { text, precedence: precedenceOf(outer) };
      }
      case "TSTypeAssertion": {
        const text = `<${this.source(outer.typeAnnotation).text}>${within(inner, Precedence.unary)}`;
        return { text, precedence: precedenceOf(outer) };
      }
      default: {
        const { start } = this.context.layout.rangeOf(outer);
        const isCast =
          start < outer.start! && !this.#kept.has(this.context.file.commentBefore(outer.start!)!);
        return isCast ? tight(`${this.text({ start, end: outer.start! })}(${inner.text})`) : inner;
      }
    }
  }

  /** An empty built-in container, whatever the file declares under its name. */
  container(container: Container): Code {
    if (container === "array" || container === "object") return tight(container === "array" ? "[]" : "{}");
    const isHidden = (name: string): boolean => !!this.context.tree.scopes.resolve(name, this.site.node);
    if (isHidden(container) && isHidden("globalThis")) throw NO_IDIOM;
    return tight(`new ${isHidden(container) ? "globalThis." : ""}${container}()`);
  }

  #actorsAfter(node: Node): Node[] {
    return this.#actors.filter(({ start }) => start! >= node.end!);
  }
}

export const isShort = (text: string): boolean =>
  text.length <= LONGEST_REPEATED && !/[\r\n]|\/[*/]/.test(text);

/** Whether tsc types a value by where it goes, which a constant of its own would lose. */
export const needsContext = (node: Node): boolean =>
  /^(Array|Object|ArrowFunction|Function|New|Conditional)Expression$/.test(withoutParentheses(node).type);
