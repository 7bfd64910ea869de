// Finds how a place is declared, where the declaration decides how it is checked.
import {
  closest,
  isMissingLiteral,
  parentOf,
  staticName,
  unwrap,
  type Place,
  type Scopes,
} from "@autoviv/compiler";

/** `let x;` or `let x = null;` */
export function isUntypedVariable(place: Place, scopes: Scopes): boolean {
  const id = place.kind === "variable" ? scopes.resolve(place.node.name, place.node)?.id : undefined;
  const declarator = id && parentOf(id);
  if (declarator?.type !== "VariableDeclarator" || id!.typeAnnotation) return false;
  return !declarator.init || isMissingLiteral(declarator.init, scopes);
}

/** For `this.name`, the offset of the name of that field in the class around it, if it is declared with no value. */
export function findEmptyField(place: Place): number | undefined {
  if (place.kind !== "property" || unwrap(place.node.object).type !== "ThisExpression") return undefined;
  const name = staticName(place.node.property, place.node.computed);
  const body = closest(place.node, ({ type }) => type === "ClassBody");
  if (name === undefined || body?.type !== "ClassBody") return undefined;
  for (const member of body.body) {
    if (member.type !== "ClassProperty" && member.type !== "ClassPrivateProperty") continue;
    if (!member.value && staticName(member.key, "computed" in member && member.computed) === name)
      return member.key.start!;
  }
  return undefined;
}
