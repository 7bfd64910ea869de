// A site's temporaries as a person would write them: named constants, where its steps become statements.
import { closest, placesOf, type Place, type Container, type Site, type Template } from "@autoviv/compiler";
import {
  assign,
  copy,
  hole,
  name,
  shared,
  SiteBuilder,
  type FileContext,
  type Role,
  type Shared,
} from "@autoviv/compiler/extend";
import type { Node } from "@babel/types";
import type { Declarations } from "./declarations.ts";
import { isUsableName, type LocalNames } from "./local-names.ts";

const isInLoop = (node: Node): boolean =>
  !!closest(node, ({ type }) => /^(For\w*|(Do)?While)Statement$/.test(type));

export class ReadableBuilder extends SiteBuilder {
  readonly site: Site;
  readonly typed: boolean;
  /** The statement or arrow body that the steps go before. Without one they stay in the expression. */
  readonly host: Node | undefined;
  /** The keyword that declares each temporary in its own step. */
  readonly keywords: Map<string, "const" | "let"> = new Map();
  /** The steps do all that the statement did. */
  replacesHost = false;
  readonly localNames: LocalNames;
  readonly #declarations: Declarations;
  /** No code of the user's runs between the uses of a path such as `config.server`, so it needs no name. */
  readonly #repeatsPaths: boolean;

  constructor(
    file: FileContext,
    site: Site,
    outer: SiteBuilder | undefined,
    context: { typed: boolean; host: Node | undefined; localNames: LocalNames; declarations: Declarations },
  ) {
    super(file, site.node, outer?.inUse);
    this.site = site;
    this.typed = context.typed;
    this.host = context.host;
    this.localNames = context.localNames;
    this.#declarations = context.declarations;
    const isQuiet = (place: Place): boolean =>
      place.kind !== "initialized" &&
      (place.kind !== "property" || (!place.node.computed && context.declarations.isPlain(place)));
    const runsCode =
      site.use === "create"
        ? typeof site.creation.creates !== "string"
        : site.use === "arithmetic" && site.operator !== "+";
    this.#repeatsPaths = !runsCode && placesOf(site).every(isQuiet);
  }

  override fresh(role: Role, base: string = role): Template {
    const { site } = this;
    const isCounter = role === "old" || role === "value";
    // In a loop, tsc cannot infer a constant that a narrowed place is both read into and assigned from.
    const isCircular =
      this.typed && isCounter && "place" in site && site.place.kind !== "entry" && isInLoop(this.node);
    if (!this.host || isCircular) return super.fresh(role);
    const isUpdated = role === "value" && site.use === "update";
    const local = this.localNames.take(isUpdated ? "count" : base, this.node);
    this.keywords.set(local, isUpdated ? "let" : "const");
    return name(local);
  }

  override temporary(role: Role): Template {
    return this.host ? this.fresh(role) : super.temporary(role);
  }

  /** `const user = order.user` says more than `const key = order.user`. */
  override keep(role: Role, value: Template): Template {
    if (role === "object" && value.kind === "member" && this.#repeatsPaths) return value;
    if (!this.host || role === "old" || role === "value") return super.keep(role, value);
    const text =
      value.kind === "hole"
        ? this.tree.source.slice(value.start, value.end)
        : value.kind === "member"
          ? `.${value.name}`
          : "";
    const property = /\.#?([a-z]\w*)$/.exec(text)?.[1];
    const fallback = role === "map" && value.kind === "logical" && this.site.use !== "macro" ? "inner" : role;
    const local = this.fresh(role, property && isUsableName(property) ? property : fallback);
    this.step(assign(local, value));
    return local;
  }

  override shareNow(node: Node, role: Role, presence?: "present" | "any"): Shared {
    const isRepeated =
      role === "object" &&
      this.#repeatsPaths &&
      this.#isPlainPath(node) &&
      node.loc!.start.line === node.loc!.end.line;
    return isRepeated ? shared(hole(node), copy(node)) : super.shareNow(node, role, presence);
  }

  #isPlainPath(node: Node): boolean {
    if (node.type !== "MemberExpression") return this.isStable(node, "present");
    return (
      !node.computed &&
      !this.tree.endsInOperator(node) &&
      this.#declarations.isPlain({ node }) &&
      this.#isPlainPath(node.object)
    );
  }

  override share(node: Node, role: Role): Shared {
    return this.host ? this.shareNow(node, role) : super.share(node, role);
  }

  /** Leaves the steps outside a type assertion, to become statements. */
  protected override enclosed(template: Template): Template {
    return this.host ? template : super.enclosed(template);
  }

  /** `map ?? new Map()` would be a `Map<any, any>`. */
  override container(container: Container): Template {
    const created = super.container(container);
    const isMacroTarget =
      this.typed && this.site.use === "macro" && !this.replacesHost && created.kind === "new";
    if (!isMacroTarget || created.callee.kind !== "name") return created;
    return { ...created, callee: name("Map<never, never>") };
  }
}
