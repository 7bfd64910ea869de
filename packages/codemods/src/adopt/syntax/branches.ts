// What the branch for a missing place does, whatever the order and the spelling of its statements.
import { unwrap } from "@autoviv/compiler";
import type { Identifier, Node } from "@babel/types";
import { mentions, type MethodCall, methodCall } from "../../syntax/patterns.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import {
  isReadOf,
  isSamePlace,
  operandsOf,
  type Place,
  readOf,
  spelling,
  writeOf,
} from "../../syntax/places.ts";

/** A branch that makes one value and stores it in the place. */
export interface Creation {
  readonly init: Node;
  /** The variables that hold the value afterwards. */
  readonly holders: ReadonlySet<string>;
  /** Whether the branch ends by returning the value. */
  readonly returns: boolean;
  /** One call such as `list.push(item)` on the value. */
  readonly fill?: MethodCall;
  readonly fillsBeforeStoring: boolean;
}

export const FILLS: readonly string[] = ["push", "unshift", "add", "set"];

/** The statements and expressions of a branch, without its braces, commas and semicolons. */
export function actionsOf(branch: Node | undefined): Node[] {
  const node = branch && unwrap(branch);
  if (!node || node.type === "EmptyStatement") return [];
  if (node.type === "BlockStatement") return node.body.flatMap(actionsOf);
  if (node.type === "SequenceExpression") return node.expressions.flatMap(actionsOf);
  return node.type === "ExpressionStatement" ? actionsOf(node.expression) : [node];
}

/** Follows one value through a branch. */
class Trace {
  init?: Node;
  fill?: MethodCall;
  isStored = false;
  fillsBeforeStoring = false;
  returns = false;
  readonly holders = new Set<string>();
  readonly #tree: ParsedFile;
  readonly #place: Place;
  readonly #alias: string | undefined;

  constructor(tree: ParsedFile, place: Place, alias: string | undefined) {
    this.#tree = tree;
    this.#place = place;
    this.#alias = alias;
  }

  /** Whether `wrapped` evaluates to the value. The first expression that is nothing else becomes the value. */
  yields(wrapped: Node): boolean {
    const node = unwrap(wrapped);
    if (node.type === "SequenceExpression") {
      return (
        node.expressions.slice(0, -1).every((each) => this.performs(each)) &&
        this.yields(node.expressions.at(-1)!)
      );
    }
    if (node.type === "Identifier" && this.holders.has(node.name)) return true;
    if (isReadOf(this.#tree, node, this.#place)) return this.isStored;
    if (node.type === "AssignmentExpression" && this.#isOurWrite(node)) return this.#writes(node);

    // m.set(k, []).get(k)
    const read = readOf(this.#tree, node);
    if (read?.kind === "entry" && this.#place.kind === "entry" && this.#isOurWrite(read.map)) {
      return (
        spelling(this.#tree, read.key) === spelling(this.#tree, this.#place.key) && this.#writes(read.map)
      );
    }
    if (this.init) return false;
    this.init = wrapped;
    return true;
  }

  /** Whether `action` does nothing but make, name, store, fill or return the value. */
  performs(action: Node): boolean {
    if (this.returns) return false;
    if (action.type === "ReturnStatement")
      return (this.returns = !!action.argument && this.yields(action.argument));
    if (action.type === "VariableDeclaration") {
      const [{ id, init }, second] = action.declarations as [(typeof action.declarations)[0], Node?];
      if (second || !init || id.type !== "Identifier" || !/^(?:const|let)$/.test(action.kind)) return false;
      const hides = [this.#place.node, ...operandsOf(this.#place)].some((node) => mentions(node, id.name));
      if (hides || id.name === this.#alias || !this.yields(init)) return false;
      this.holders.add(id.name);
      return true;
    }
    if (this.#isOurWrite(action)) return this.#writes(action);

    const call = methodCall(action);
    if (!call || !FILLS.includes(call.method) || this.fill || !this.init || !this.yields(call.receiver))
      return false;
    this.fill = call;
    this.fillsBeforeStoring = !this.isStored;
    return true;
  }

  #isOurWrite(node: Node): boolean {
    const write = writeOf(this.#tree, node);
    if (write?.operator !== "=") return false;
    const { place } = write;
    return (
      isSamePlace(this.#tree, place, this.#place) ||
      (place.kind === "variable" && place.node.name === this.#alias)
    );
  }

  #writes(node: Node): boolean {
    const { place, value } = writeOf(this.#tree, node)!;
    if (!this.yields(value)) return false;
    if (!isSamePlace(this.#tree, place, this.#place)) return Boolean(this.holders.add(this.#alias!));
    return !this.isStored && (this.isStored = true);
  }
}

function finish(trace: Trace): Creation | undefined {
  const { init, holders, returns, fill, fillsBeforeStoring } = trace;
  if (!init || !trace.isStored) return undefined;
  // These variables are about to go.
  const uses = (node: Node): boolean => [...holders].some((name) => mentions(node, name));
  return uses(init) || fill?.args.some(uses)
    ? undefined
    : { init, holders, returns, fill, fillsBeforeStoring };
}

/** `v = []; m.set(k, v)`, `m.set(k, (v = []))`, `const s = new Set(); s.add(x); m.set(k, s)` and the like. */
export function readCreation(
  tree: ParsedFile,
  actions: readonly Node[],
  place: Place,
  alias?: Identifier,
): Creation | undefined {
  const trace = new Trace(tree, place, alias?.name);
  return actions.every((action) => trace.performs(action)) ? finish(trace) : undefined;
}

/** An expression that stores a new value and evaluates to it: `(x = [])`, `m.set(k, []).get(k)`. */
export function readCreatingExpression(tree: ParsedFile, node: Node, place: Place): Creation | undefined {
  const trace = new Trace(tree, place, undefined);
  return trace.yields(node) && !trace.fill ? finish(trace) : undefined;
}
