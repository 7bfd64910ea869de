// A storage is a name for all the places that may be one and the same: a variable, every property of one name,
// every element of one object, or every entry of one map.
import { parentOf, unwrap } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { enclosing, isClass, propertyName } from "../syntax/patterns.ts";
import type { ParsedFile } from "../syntax/parsed-file.ts";
import { operandsOf, type Place, placeNamedBy } from "../syntax/places.ts";

const MAX_ALIASES = 8;

export function storageOf(tree: ParsedFile, place: Place, aliases: number = 0): string {
  if (place.kind === "variable")
    return `${place.node.name}@${tree.bindings.of(place.node)?.id.start ?? "global"}`;
  const name = place.kind === "property" ? propertyName(place.node) : undefined;
  if (name !== undefined) return `.${name}`;
  return containerStorage(tree, operandsOf(place)[0]!, aliases) + (place.kind === "entry" ? "#[]" : "[]");
}

/** The storage that the object `node` comes from, through variables such as `const inner = outer.get(k)`. */
export function containerStorage(tree: ParsedFile, node: Node, aliases: number = 0): string {
  const place = placeNamedBy(tree, node);
  if (!place) {
    return unwrap(node).type === "ThisExpression"
      ? `this@${enclosing(node, isClass)?.start}`
      : `value@${node.start}`;
  }
  const binding = place.kind === "variable" ? tree.bindings.of(place.node) : undefined;
  const declarator = binding && parentOf(binding.id);
  const init = declarator?.type === "VariableDeclarator" ? declarator.init : undefined;
  const isAlias =
    init && aliases < MAX_ALIASES && (placeNamedBy(tree, init) || unwrap(init).type === "ThisExpression");
  return isAlias ? containerStorage(tree, init, aliases + 1) : storageOf(tree, place, aliases);
}
