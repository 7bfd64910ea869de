// Whether a new container can be stored before it is filled, where the code stored it afterwards.
import { CONTAINER_OF_METHOD, isFunction, unwrap } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { descendants, propertyName } from "../../syntax/patterns.ts";
import type { ParsedFile } from "../../syntax/parsed-file.ts";
import { operandsOf, type Place, spelling } from "../../syntax/places.ts";
import { mayNoticeCreation } from "../../facts/effects.ts";
import { builtinMade } from "../../facts/kinds.ts";

/** Whether `init` is a container whose `method` is the built-in one. With no method, a property is assigned. */
export function takesFill(tree: ParsedFile, init: Node, method: string | undefined): boolean {
  const node = unwrap(init);
  if (method === undefined) {
    const isData = (member: Node): boolean =>
      member.type === "ObjectProperty" && propertyName(member) !== "__proto__";
    return node.type === "ObjectExpression" && node.properties.every(isData);
  }
  const made = node.type === "ArrayExpression" ? "array" : builtinMade(tree, node);
  return made !== undefined && made === CONTAINER_OF_METHOD.get(method);
}

const objectsReadIn = (node: Node): Node[] =>
  descendants(node, isFunction).flatMap((each) => (each.type === "MemberExpression" ? [each.object] : []));

/** Whether `nodes` read a property of something that neither a type nor the lookup of `place` shows to be there. */
function mayThrow(tree: ParsedFile, nodes: readonly Node[], place: Place): boolean {
  const present = new Set(
    operandsOf(place)
      .flatMap(objectsReadIn)
      .map((object) => spelling(tree, object)),
  );
  const isPresent = (object: Node): boolean =>
    object.type === "ThisExpression" ||
    (tree.isTypeScript && object === unwrap(object)) ||
    (object.type === "Identifier" &&
      /^[A-Z]/.test(object.name) &&
      tree.bindings.of(object)?.kind !== "parameter") ||
    present.has(spelling(tree, object));
  return !nodes.flatMap(objectsReadIn).every(isPresent);
}

/** Whether `nodes` can be evaluated on either side of the store to `place`. */
export const canCrossStore = (tree: ParsedFile, nodes: readonly Node[], place: Place): boolean =>
  !mayNoticeCreation(tree, nodes, place) && !mayThrow(tree, nodes, place);
