// Suggests the place that someone meant when they put `#` after a lookup.
import type { Node } from "@babel/types";
import type { Edit } from "../errors.ts";
import { staticName } from "../syntax/nodes.ts";
import type { SourceTree } from "../syntax/source-tree.ts";

function asGet(node: Node): { object: Node; key: Node } | undefined {
  if (node.type !== "CallExpression" && node.type !== "OptionalCallExpression") return undefined;
  const { callee } = node;
  const [key, ...others] = node.arguments;
  if (callee.type !== "MemberExpression" && callee.type !== "OptionalMemberExpression") return undefined;
  const isGet = !callee.computed && staticName(callee.property, false) === "get";
  return isGet && key && key.type !== "SpreadElement" && others.length === 0
    ? { object: callee.object, key }
    : undefined;
}

/**
 * The edits that make `node` a place, in source order. None if it has no such form.
 *
 *     m.get(a).get(b)  →  m#[a]#[b]
 *     a?.b             →  a#.b
 */
export function editsToPlace(node: Node, tree: SourceTree): Edit[] {
  const edits: Edit[] = [];
  for (let link = node; ;) {
    const get = asGet(link);
    if (get) {
      const { object, key } = get;
      edits.push({ start: key.end! + Number(tree.operands.has(key.end!)), end: link.end!, text: "]" });
      edits.push({ start: object.end!, end: key.start!, text: "#[" });
      link = object;
    } else if (link.type === "OptionalMemberExpression") {
      const { object, property, computed, optional } = link;
      if (optional) edits.push({ start: object.end!, end: property.start!, text: computed ? "[" : "#." });
      link = object;
    } else {
      return /Call/.test(link.type) ? [] : edits.reverse();
    }
  }
}
