// Finds the places that need no creating: those that are never missing, and those that a statement above has created.
import {
  activationOf,
  anyWithin,
  ascending,
  type Creation,
  groupBy,
  isClassField,
  ownerOf,
  parentOf,
  type Site,
  type SourceTree,
  unwrap,
} from "@autoviv/compiler";
import type { Node, ObjectProperty } from "@babel/types";
import { builtinMade } from "../facts/kinds.ts";
import { isMarkupRead } from "../scripts.ts";
import type { ParsedFile } from "../syntax/parsed-file.ts";
import {
  contains,
  dottedName,
  isTarget,
  lastName,
  memberOn,
  methodCall,
  propertyName,
} from "../syntax/patterns.ts";
import { isFreshObject } from "./types/type-syntax.ts";
import type { Types } from "./types/types.ts";

const isLoop = ({ type }: Node): boolean => /^(For\w*|(Do)?While)Statement$/.test(type);

/** The names in `a.b.c` or `this.a`. */
function pathOf(node: Node): string[] | undefined {
  if (node.type === "Identifier") return [node.name];
  if (node.type === "ThisExpression") return ["this"];
  const owner = node.type === "MemberExpression" && !node.computed ? pathOf(node.object) : undefined;
  return owner && [...owner, propertyName(node)!];
}

/** Where each name has been assigned or deleted, as a variable or as a property. */
function indexWrites(file: ParsedFile): Map<string | undefined, number[]> {
  const isEntry = (node: Node): boolean =>
    node.type === "MemberExpression" && node.computed && file.isCreated(node.object);
  const targets = file
    .all("Identifier", "MemberExpression")
    .filter((node) => isTarget(node) && !isEntry(node));
  const groups = groupBy(targets, (node) => (node.type === "Identifier" ? node.name : propertyName(node)));
  const momentOf = (node: Node): number =>
    parentOf(node)!.type === "AssignmentExpression" ? parentOf(node)!.end! - 1 : node.start!;
  return new Map([...groups].map(([name, nodes]) => [name, nodes.map(momentOf).sort(ascending)]));
}

/** Where code runs that the statement does not show. */
function indexCalls(file: ParsedFile): number[] {
  const isShown = (node: Node): boolean =>
    node.type === "CallExpression"
      ? file.isCreated(node.callee) || (!!methodCall(node) && file.isCreated(methodCall(node)!.receiver))
      : /^(Weak)?(Map|Set)$/.test(builtinMade(file, node) ?? "");
  return file
    .all(
      "CallExpression",
      "OptionalCallExpression",
      "NewExpression",
      "TaggedTemplateExpression",
      "AwaitExpression",
      "YieldExpression",
    )
    .filter((node) => !isShown(node))
    .map(({ end }) => end! - 1)
    .sort(ascending);
}

const deletedNames = (file: ParsedFile): Set<string | undefined> =>
  new Set(
    file
      .all("UnaryExpression")
      .flatMap(({ operator, argument }) => (operator === "delete" ? [lastName(argument)] : [])),
  );

/** What an object literal, or a store that is made of one, starts with under `name`. */
function propertyGiven(init: Node, name: string): Node | undefined {
  if (init.type === "CallExpression") {
    const [callee, [given]] = [dottedName(init.callee), init.arguments];
    if (/^(ref|shallowRef)$/.test(callee)) return name === "value" ? given : undefined;
    return given && /^(reactive|shallowReactive|observable|\$state)$/.test(callee)
      ? propertyGiven(given, name)
      : undefined;
  }
  // A method may change it through `this`, and a spread may replace it.
  const isData = (member: Node): boolean =>
    member.type === "ObjectProperty" && !member.computed && member.value.type !== "FunctionExpression";
  if (init.type !== "ObjectExpression" || !init.properties.every(isData)) return undefined;
  return (init.properties.findLast((member) => propertyName(member) === name) as ObjectProperty | undefined)
    ?.value;
}

export class Presence {
  readonly #tree: SourceTree;
  readonly #file: ParsedFile;
  readonly #types: Types;
  readonly #exact: boolean;
  /** The statements that have created each path, outer lists first. */
  readonly #creators = new Map<string, Node[]>();
  /** Statements such as `m = append(m, …);`, whose assignment is gone. */
  readonly #macroHosts = new Set<Node>();

  constructor(tree: SourceTree, file: ParsedFile, types: Types, exact: boolean) {
    this.#tree = tree;
    this.#file = file;
    this.#types = types;
    this.#exact = exact;
  }

  /** Notes that `place` is there after the statement `host`, unless that goes on to change it. */
  note(place: Node, host: Node, isWholeMacro: boolean): void {
    if (isWholeMacro) this.#macroHosts.add(host);
    const key = this.#keyOf(place);
    if (key !== undefined)
      this.#creators.set(key, [
        ...this.#creatorsAbove(key, place).filter((each) => parentOf(each) !== parentOf(host)),
        host,
      ]);
  }

  isPresent(creation: Creation, site: Site): boolean {
    const { place, creates } = creation;
    if (typeof creates !== "string") return false;
    if (this.wasCreated(place.outer)) return true;
    const type = this.#exact ? undefined : this.#types.of(place.outer);
    if (!type || type.mayBeMissing) return false;
    if (type.isReadonly || !type.takes(creates)) return true;
    // An entry or a count cannot be written without the `#`. Any other says that its author distrusts the type.
    const isCounted = "place" in site && ownerOf(site.place) === creation;
    return type.isStrict && (creates === "Map" || isCounted);
  }

  /** Whether the value is there, by its type or by the code above it. */
  isAlwaysPresent(node: Node): boolean {
    const type = this.#exact ? undefined : this.#types.of(node);
    return this.wasCreated(node) || (!!type && type.isStrict && !type.mayBeMissing);
  }

  /** Whether the code shows that the place has a value. */
  wasCreated(place: Node): boolean {
    const kind = place.type === "Identifier" ? this.#file.bindings.of(place)?.kind : undefined;
    if (this.#file.isCreated(place) && (kind === "constant" || kind === "import")) return true;
    return (
      !this.#exact &&
      (this.#startsPresent(unwrap(place)) ||
        this.#isGivenInLiteral(unwrap(place)) ||
        this.#isCreatedAbove(place))
    );
  }

  /** A variable or a field that starts as a new object, and is only ever given others. */
  #startsPresent(place: Node): boolean {
    const binding = place.type === "Identifier" ? this.#file.bindings.of(place) : undefined;
    const isOwn = binding
      ? binding.kind !== "parameter" && parentOf(binding.id)!.type === "VariableDeclarator"
      : place.type === "MemberExpression" && place.object.type === "ThisExpression";
    const { value } = isOwn ? this.#file.values.startOf(place) : {};
    if (!value || !isFreshObject(value)) return false;
    const [maker, user] = [activationOf(value), activationOf(place)];
    const runsFirst = maker === user || (!!user && isClassField(user));
    // A `var` is seen outside its block, and in Svelte an `export let` is given its value by the parent.
    const holder = binding && parentOf(parentOf(parentOf(binding.id)!)!)!;
    const isExported = holder?.type === "ExportNamedDeclaration";
    if (holder && (isExported ? this.#file.isSvelte : !contains(holder, place))) return false;
    if (runsFirst && value.start! > place.start!) return false;
    if (!binding && this.#file.once(deletedNames).has(lastName(place))) return false;
    const later = this.#file.values.laterValuesOf(place);
    return this.#file.remember(later, () => later.every(isFreshObject));
  }

  /** `state.map` after `const state = { map: new Map() }`, and `map.value` after `const map = ref(new Map())`. */
  #isGivenInLiteral(place: Node): boolean {
    if (place.type !== "MemberExpression" || place.object.type !== "Identifier") return false;
    const [file, name] = [this.#file, propertyName(place)];
    const binding = file.bindings.of(place.object);
    const declarator = binding?.kind === "constant" ? parentOf(binding.id)! : undefined;
    if (name === undefined || declarator?.type !== "VariableDeclarator" || !declarator.init) return false;
    if (parentOf(parentOf(declarator)!)!.type === "ExportNamedDeclaration") return false;
    // Whoever is handed the object may empty the property, and so may a key that varies.
    const keepsIt = (use: Node): boolean => {
      const member = memberOn(use);
      if (!member) return false;
      if (!isTarget(member) || (propertyName(member) ?? name) !== name) return true;
      const write = parentOf(member)!;
      return write.type === "AssignmentExpression" && isFreshObject(write.right);
    };
    return file.remember(
      `given ${binding!.id.start} ${name}`,
      () =>
        isFreshObject(propertyGiven(unwrap(declarator.init!), name)) &&
        file.bindings.references(binding!).every((use) => keepsIt(use) || isMarkupRead(use)),
    );
  }

  #isCreatedAbove(place: Node): boolean {
    const key = this.#keyOf(place);
    const host = key === undefined ? undefined : this.#creatorsAbove(key, place).at(-1);
    if (!host || activationOf(host) !== activationOf(place)) return false;
    let end = place.start!;
    for (let node = place; node !== parentOf(host); node = parentOf(node)!) if (isLoop(node)) end = node.end!;
    const path = pathOf(place)!;
    const writes = this.#file.once(indexWrites);
    const range = { start: this.#macroHosts.has(host) ? host.end! : host.start!, end };
    if (
      [...path, ...(path.length > 1 ? [undefined] : [])].some((name) =>
        anyWithin(writes.get(name) ?? [], range),
      )
    )
      return false;
    const binding = place.type === "Identifier" ? this.#file.bindings.of(place) : undefined;
    const isLocal =
      !!binding &&
      this.#file.remember(`local ${key}`, () =>
        this.#tree.writesTo(binding).every((write) => activationOf(write) === activationOf(binding.id)),
      );
    return isLocal || !anyWithin(this.#file.once(indexCalls), range);
  }

  /** Those of the statements that created a path which always run before `place`. */
  #creatorsAbove(key: string, place: Node): Node[] {
    return (this.#creators.get(key) ?? []).filter(
      (host) => host.end! <= place.start! && contains(parentOf(host)!, place),
    );
  }

  #keyOf(place: Node): string | undefined {
    const path = pathOf(place);
    return path && `${path.join(".")}@${this.#tree.scopes.resolve(path[0]!, place)?.id.start}`;
  }
}
