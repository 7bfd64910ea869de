// Whether the object in front of `.get` and `.set` is a map.
import { isFunction, parentOf, unwrap } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { dottedName, enclosing, isClass, propertyName } from "../syntax/patterns.ts";
import type { ParsedFile } from "../syntax/parsed-file.ts";
import { originsOf } from "./sources.ts";

/** How a class or type from another file is taken for a map. */
const MAP_NAME = /Map|Cache|LRU|Lru/;
const OTHER_TYPES =
  /^(?:URLSearchParams|Headers|FormData|Storage|CookieStore|(?:Weak)?Set|\w*Array|DataView)$/;
/** Properties of the web platform that have `get`, `set` and `has`. */
const OTHER_NAMES = /^(?:headers|searchParams|formData|cookies)$/;

function isMapClass(tree: ParsedFile, node: Node | null | undefined, depth: number = 0): boolean {
  if (!node || depth > 8) return false;
  if (node.type === "ClassDeclaration" || node.type === "ClassExpression") {
    // With its own `get`, as in a DefaultMap, `has` and `get` may disagree about what is missing.
    const overrides = node.body.body.some((member) => /^(?:get|has|set)$/.test(propertyName(member) ?? ""));
    return !overrides && isMapClass(tree, node.superClass, depth + 1);
  }
  const binding = node.type === "Identifier" ? tree.bindings.of(node) : undefined;
  const declaration = binding && parentOf(binding.id)!;
  const local = declaration?.type === "VariableDeclarator" ? declaration.init : declaration;
  if (local && isClass(local)) return isMapClass(tree, local, depth + 1);
  return local?.type !== "FunctionDeclaration" && MAP_NAME.test(dottedName(node));
}

/** True or false where `origin` shows whether the object is a map. */
function showsMap(tree: ParsedFile, origin: Node): boolean | undefined {
  switch (origin.type) {
    case "NewExpression":
      return isMapClass(tree, origin.callee);
    case "ThisExpression": {
      const owner = enclosing(
        origin,
        (node) => isClass(node) || (isFunction(node) && /^(?:Function|Object)/.test(node.type)),
      );
      return owner !== undefined && isClass(owner) && isMapClass(tree, owner);
    }
    case "TSTypeReference": {
      const name = dottedName(origin);
      const local = tree.all("ClassDeclaration").find(({ id }) => id?.name === name);
      if (local) return isMapClass(tree, local);
      const isInterface = tree
        .all("TSInterfaceDeclaration")
        .some((each) => each.id.name === name && !each.extends?.length);
      return OTHER_TYPES.test(name) || (isInterface && name !== "Map")
        ? false
        : MAP_NAME.test(name) || undefined;
    }
    case "ObjectExpression":
    case "ArrayExpression":
    case "ClassDeclaration":
    case "TSTypeLiteral":
    case "TSArrayType":
      return false;
    default:
      return undefined;
  }
}

export function isVisiblyNoMap(tree: ParsedFile, receiver: Node): boolean {
  const node = unwrap(receiver);
  const verdicts = originsOf(tree, node).map((origin) => showsMap(tree, origin));
  // Properties are told apart by name only, so one that is a map somewhere in the file counts as a map.
  if (verdicts.includes(true) && (node.type !== "Identifier" || !verdicts.includes(false))) return false;
  if (verdicts.includes(false)) return true;
  if (node.type !== "Identifier") return OTHER_NAMES.test(propertyName(node) ?? "");
  const binding = tree.bindings.of(node);
  return (
    OTHER_NAMES.test(node.name) || (!!binding && parentOf(binding.id)!.type === "ImportNamespaceSpecifier")
  );
}

/** The classes and types that the file shows for a map. */
export function mapClassNames(tree: ParsedFile, receiver: Node): string[] {
  return originsOf(tree, receiver).flatMap((origin) => {
    const name =
      origin.type === "NewExpression" ? origin.callee : origin.type === "TSTypeReference" && origin.typeName;
    return name && MAP_NAME.test(dottedName(name)) ? [dottedName(name)] : [];
  });
}
