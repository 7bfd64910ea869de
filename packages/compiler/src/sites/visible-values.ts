// What a file shows of the value in a variable or a property. It guides warnings and eject, and never the compiled output.
import type { ClassBody, MemberExpression, Node } from "@babel/types";
import { groupBy } from "../group-by.ts";
import { closest, isFunction, parentOf, slotOf, staticName, unwrap } from "../syntax/nodes.ts";
import type { SourceTree } from "../syntax/source-tree.ts";
import { isWrite, usageOf } from "./usage.ts";

/** What a place starts out with. */
export interface Start {
  /** Missing where the file does not show it. */
  readonly value?: Node;
  /** Whether the place is Svelte's `$state`, or lies within one. */
  readonly isState: boolean;
}

const UNKNOWN: Start = { isState: false };
const nameOf = ({ property, computed }: MemberExpression): string | undefined =>
  staticName(property, computed);

/** The `v` of `target = v`. */
function assignedValue(target: Node, tree: SourceTree): Node | undefined {
  const usage = usageOf(target, tree);
  if (usage.kind === "assign" || usage.kind === "logical") return usage.parent.right;
  const parent = parentOf(target)!;
  return parent.type === "VariableDeclarator" ? (parent.init ?? undefined) : undefined;
}

export class VisibleValues {
  readonly #tree: SourceTree;
  readonly #constructed = new Map<ClassBody, Map<string | undefined, Node[]>>();
  readonly #later = new Map<unknown, (Node | undefined)[]>();
  #propertyWrites?: Map<string | undefined, Node[]>;

  constructor(tree: SourceTree) {
    this.#tree = tree;
  }

  startOf(place: Node): Start {
    const path: MemberExpression[] = [];
    let root = unwrap(place);
    for (;;) {
      if (root.type === "CallExpression" && this.#tree.endsInOperator(root.callee))
        root = unwrap(root.callee);
      if (root.type !== "MemberExpression" || unwrap(root.object).type === "ThisExpression") break;
      path.push(root);
      root = unwrap(root.object);
    }
    const initial = root.type === "MemberExpression" ? this.#fieldValue(root) : this.#variableValue(root);
    return path.reduceRight(propertyStart, this.#throughState(initial));
  }

  /** All that is assigned to the variable, or to any property of that name. Missing where it is not shown. */
  laterValuesOf(place: Node): readonly (Node | undefined)[] {
    const tree = this.#tree;
    const node = unwrap(place);
    if (node.type === "MemberExpression")
      return this.#valuesOf(nameOf(node), this.#writesOfProperty(nameOf(node)));
    const binding = node.type === "Identifier" ? tree.scopes.resolve(node.name, node) : undefined;
    return this.#valuesOf(binding, binding ? tree.writesTo(binding) : []);
  }

  #valuesOf(key: unknown, writes: readonly Node[]): readonly (Node | undefined)[] {
    if (!this.#later.has(key)) {
      const values = writes.map((target) => this.#throughState(assignedValue(target, this.#tree)).value);
      this.#later.set(key, values);
    }
    return this.#later.get(key)!;
  }

  #writesOfProperty(name: string | undefined): readonly Node[] {
    if (!this.#propertyWrites) {
      const members = this.#tree.index.identifiers
        .map((id) => (parentOf(id)!.type === "PrivateName" ? parentOf(id)! : id))
        .filter((key) => slotOf(key) === "property")
        .map((key) => parentOf(key)!)
        .filter((member) => member.type === "MemberExpression")
        .filter((member) => isWrite(usageOf(member, this.#tree)));
      this.#propertyWrites = groupBy(members, nameOf);
    }
    return (name !== undefined && this.#propertyWrites.get(name)) || [];
  }

  #throughState(outer: Node | null | undefined): Start {
    const node = outer && unwrap(outer);
    if (!node) return UNKNOWN;
    const isState = node.type === "CallExpression" && this.#tree.scopes.isGlobal(node.callee, "$state");
    return { value: isState ? node.arguments[0] && unwrap(node.arguments[0]) : node, isState };
  }

  #variableValue(node: Node): Node | null | undefined {
    const binding = node.type === "Identifier" ? this.#tree.scopes.resolve(node.name, node) : undefined;
    const declaration = binding && parentOf(binding.id);
    if (declaration?.type === "VariableDeclarator") return declaration.init;
    return declaration?.type === "AssignmentPattern" ? declaration.right : undefined;
  }

  /** The initializer of `this.name`: in its field, or in a statement of the constructor. */
  #fieldValue(member: MemberExpression): Node | null | undefined {
    const bindsThis = (node: Node): boolean =>
      parentOf(node)?.type === "ClassBody" || (isFunction(node) && node.type !== "ArrowFunctionExpression");
    const user = closest(member, bindsThis);
    const body = user && parentOf(user);
    const name = nameOf(member);
    if (body?.type !== "ClassBody" || name === undefined) return undefined;
    const field = this.#tree.scopes.membersOf(body, name).find((each) => isStatic(each) === isStatic(user!));
    if (field && "value" in field && field.value) return field.value as Node;
    const [target] = (!isStatic(user!) && this.#constructedBy(body).get(name)) || [];
    return target && assignedValue(target, this.#tree);
  }

  #constructedBy(body: ClassBody): Map<string | undefined, Node[]> {
    if (!this.#constructed.has(body)) {
      const targets = this.#tree.scopes
        .membersOf(body, "constructor")
        .flatMap((method) => (method.type === "ClassMethod" ? method.body.body : []))
        .flatMap((statement) => (statement.type === "ExpressionStatement" ? [statement.expression] : []))
        .flatMap((expression) => (expression.type === "AssignmentExpression" ? [expression.left] : []))
        .filter((target) => target.type === "MemberExpression")
        .filter(({ object }) => object.type === "ThisExpression");
      this.#constructed.set(body, groupBy(targets, nameOf));
    }
    return this.#constructed.get(body)!;
  }
}

const isStatic = (member: Node): boolean =>
  member.type === "StaticBlock" || ("static" in member && !!member.static);

function propertyStart({ value, isState }: Start, member: MemberExpression): Start {
  const name = nameOf(member);
  if (value?.type !== "ObjectExpression" || name === undefined) return { isState };
  // A spread or a computed key may be any property.
  const last = value.properties.findLast(
    (property) =>
      property.type === "SpreadElement" || (staticName(property.key, property.computed) ?? name) === name,
  );
  const isShown = last?.type === "ObjectProperty" && !last.computed;
  return { value: isShown ? unwrap(last.value) : undefined, isState };
}
