// Gives each `#` its meaning: the place before it, what it creates, and how the result is used.
import type { CallExpression, MemberExpression, Node } from "@babel/types";
import type { Problem } from "../errors.ts";
import { MAX_DEPTH, tooLarge } from "../limits.ts";
import { isWrapper, parentOf, staticName, unwrap, withoutParentheses } from "../syntax/nodes.ts";
import type { SourceTree } from "../syntax/source-tree.ts";
import { CONTAINER_OF_METHOD } from "./methods.ts";
import { OperatorProblems } from "./operator-problems.ts";
import { isCertainlyNoMap, isNewMap } from "./shapes.ts";
import type { Container, Counted, Creation, Entry, LogicalOperator, OperatorSite, Place } from "./site.ts";
import { isWrite, usageAfterHash, usageOf, type Usage } from "./usage.ts";

/** One `#` under study. */
interface Step {
  readonly tree: SourceTree;
  readonly hash: number;
  readonly place: Place;
  readonly usage: Usage;
  readonly problems: OperatorProblems;
}

/** A chain ends in a site or a mistake, or reaches a place that the next `#` creates. */
type Outcome = OperatorSite | Problem | Place;

export function findOperatorSites(tree: SourceTree): { sites: OperatorSite[]; problems: Problem[] } {
  const sites: OperatorSite[] = [];
  const problems: Problem[] = [];
  const reached = new Map<Node, { place: Place; depth: number }>();

  for (const hash of tree.operators) {
    const operand = tree.operands.get(hash);
    if (!operand) continue;
    const link = reached.get(operand);
    const depth = (link?.depth ?? 0) + 1;
    const outcome = depth > MAX_DEPTH ? tooLarge(hash) : study(tree, hash, operand, link?.place);
    if (!outcome) continue;
    if ("code" in outcome) problems.push(outcome);
    else if ("use" in outcome) sites.push(outcome);
    else reached.set(outcome.outer, { place: outcome, depth });
  }
  return { sites, problems };
}

/** No outcome means that another `#` of the chain gets the error. */
function study(
  tree: SourceTree,
  hash: number,
  operand: Node,
  reached: Place | undefined,
): Outcome | undefined {
  const problems = new OperatorProblems(tree, hash, operand);
  if (isWrapper(operand) && tree.endsInOperator(operand.expression)) return problems.repeated();
  if (!reached && continuesChain(unwrap(operand), tree)) return undefined;
  const place = reached ?? placeOf(operand, tree);
  if (!place) return problems.notAssignable();
  if (tree.source[hash + 1] === "#" && tree.operators.includes(hash + 1)) {
    return new OperatorProblems(tree, hash + 1, operand).repeated();
  }

  const usage = usageAfterHash(operand, tree);
  const step: Step = { tree, hash, place, usage, problems };
  if (usage.kind === "operand") return undefined;
  if (usage.kind === "index") return studyEntry(step, usage.parent);
  if (usage.kind === "member") return studyMember(step, usage.parent);
  if (place.kind === "fixed" || place.kind === "initialized") return problems.constant(place, usage);
  if (usage.kind === "call") return studyInitializer(step, usage.parent);
  if (usage.kind === "read") return createSite(step, "Map");
  return countingSite(place, usage) ?? problems.pointless(usage);
}

function continuesChain(node: Node, tree: SourceTree): boolean {
  if (node.type === "MemberExpression") return tree.endsInOperator(node.object);
  return node.type === "CallExpression" && tree.endsInOperator(node.callee);
}

function placeOf(outer: Node, { scopes }: SourceTree): Place | undefined {
  const node = unwrap(outer);
  if (node.type === "MemberExpression") return { kind: "property", node, outer };
  if (node.type === "ThisExpression") return { kind: "fixed", node, outer };
  if (node.type !== "Identifier" || scopes.isGlobal(node, "undefined", "NaN", "Infinity")) return undefined;
  const kind = scopes.resolve(node.name, node)?.kind;
  const isFixed = kind === "constant" || kind === "import" || scopes.isGlobal(node, "arguments", "eval");
  return isFixed ? { kind: "fixed", node, outer } : { kind: "variable", node, outer };
}

function creationOf({ hash, place, usage }: Step, creates: Creation["creates"]): Creation {
  return { hash, place, creates, outer: usage.outer };
}

function createSite(step: Step, creates: Container): OperatorSite {
  return { use: "create", node: withoutParentheses(step.place.outer), creation: creationOf(step, creates) };
}

function countingSite(place: Counted, usage: Usage): OperatorSite | undefined {
  if (usage.kind === "update") {
    const { operator, prefix } = usage.parent;
    return { use: "update", node: usage.parent, place, operator, prefix };
  }
  if (usage.kind !== "arithmetic") return undefined;
  const { operator, right } = usage.parent;
  return { use: "arithmetic", node: usage.parent, place, operator: operator.slice(0, -1), value: right };
}

/** `x#[k]` */
function studyEntry(step: Step, node: MemberExpression): Outcome {
  const { tree, problems } = step;
  if (node.property.type === "SequenceExpression") return problems.badKey(node.property);
  if (step.place.kind === "initialized" && isCertainlyNoMap(step.place.node.arguments[0]!, tree.scopes)) {
    return problems.entryOfNonMap(node, step.place.node.arguments[0]!);
  }
  const usage = usageOf(node, tree);
  const place: Entry = { kind: "entry", node, outer: usage.outer, owner: creationOf(step, "Map") };
  switch (usage.kind) {
    case "operand":
      return place;
    case "target":
      return { use: "target", node, place };
    case "delete":
      return { use: "delete", node: usage.parent, place };
    case "assign":
      return { use: "assign", node: usage.parent, place, value: usage.parent.right };
    case "logical": {
      const operator = usage.parent.operator.slice(0, -1) as LogicalOperator;
      return { use: "logical", node: usage.parent, place, operator, value: usage.parent.right };
    }
    default:
      return countingSite(place, usage) ?? { use: "read", node, place };
  }
}

/** `x#.name` */
function studyMember(step: Step, node: MemberExpression): Outcome {
  const usage = usageOf(node, step.tree);
  if (usage.kind === "tag") return step.problems.unknownContainer(node);
  if (
    usage.kind === "call" ||
    (usage.kind === "optional" && parentOf(usage.outer)!.type === "OptionalCallExpression")
  ) {
    const container = CONTAINER_OF_METHOD.get(staticName(node.property, false));
    return container ? createSite(step, container) : step.problems.unknownContainer(node);
  }
  const place: Place = { kind: "property", node, outer: usage.outer, owner: creationOf(step, "object") };
  if (usage.kind === "operand") return place;
  if (!isWrite(usage)) return step.problems.unwrittenProperty(node);
  return countingSite(place, usage) ?? createSite(step, "object");
}

/** `x#(init)` */
function studyInitializer({ tree, hash, place, problems }: Step, node: CallExpression): Outcome {
  const [init, ...others] = node.arguments;
  const hasTypeArguments = node.typeParameters ?? node.typeArguments;
  if (!init || others.length > 0 || init.type === "SpreadElement" || hasTypeArguments)
    return problems.badInitializer();

  const usage = usageOf(node, tree);
  const creation: Creation = { hash, place, creates: init, outer: usage.outer };
  if (usage.kind === "operand") return { kind: "initialized", node, outer: usage.outer, owner: creation };
  if (isWrite(usage)) return problems.initializedIsWritten(node);
  if (usage.kind === "delete") return problems.pointless(usage);
  if (
    usage.kind === "index" &&
    isNewMap(init, tree.scopes) &&
    !isWellKnownSymbol(usage.parent.property, tree)
  ) {
    return problems.propertyOfMap(usage.parent);
  }
  return { use: "create", node, creation };
}

function isWellKnownSymbol(key: Node, { scopes }: SourceTree): boolean {
  return key.type === "MemberExpression" && scopes.isGlobal(key.object, "Symbol");
}
