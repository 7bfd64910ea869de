// The macro calls that are certain to be mistakes.
import type { Node } from "@babel/types";
import type { Problem } from "../errors.ts";
import {
  isPrimitiveLiteral,
  isSpread,
  parentOf,
  rangeOf,
  slotOf,
  unwrap,
  withWrappers,
} from "../syntax/nodes.ts";
import type { SourceTree } from "../syntax/source-tree.ts";
import { isCertainlyNoMap, isFunctionLiteral, isMissingLiteral } from "./shapes.ts";
import type { MacroSite } from "./site.ts";

type Mistake = Pick<Problem, "code" | "reason" | "fixes">;

/** The problem points at `label`, the macro's name. */
export function macroProblem(site: MacroSite, label: Node, tree: SourceTree): Problem | undefined {
  const mistake = badTarget(site, tree) ?? badArguments(site, tree) ?? unusedResult(site, tree);
  return mistake && { ...mistake, ...rangeOf(label) };
}

function badTarget({ node, name }: MacroSite, tree: SourceTree): Mistake | undefined {
  const [target] = node.arguments;
  if (!target || !isCertainlyNoMap(target, tree.scopes)) return undefined;
  const reason = `\`${name}\` changes a map, and \`${tree.snippet(target)}\` is none. For an array write \`x#.push(…)\`; for a new Map, \`${name}(null, …)\`.`;
  return { code: "not-a-map", reason };
}

function isBadSource(argument: Node, name: "append" | "merge"): boolean {
  const node = unwrap(argument);
  if (node.type !== "ArrayExpression") return isPrimitiveLiteral(node) || isFunctionLiteral(node);
  if (name === "merge") return !!node.elements[0] && isPrimitiveLiteral(node.elements[0]);
  const count = node.elements.filter((element) => !isSpread(element)).length;
  return count > 2 || (count < 2 && !node.elements.some(isSpread));
}

function badArguments({ node, name }: MacroSite, tree: SourceTree): Mistake | undefined {
  const [target, ...rest] = node.arguments;
  const m = target ? tree.snippet(target) : "m";
  if (name === "insert") {
    if (rest.length >= 2 || node.arguments.some(isSpread)) return undefined;
    const key = rest[0] ? tree.snippet(rest[0]) : "key";
    return {
      code: "bad-arguments",
      reason: `\`insert\` needs a key and a value. Write \`insert(${m}, ${key}, value)\`.`,
    };
  }

  const bad = rest.find((argument) => isBadSource(argument, name));
  if (!bad) return undefined;
  const inner = unwrap(bad);
  if (
    name === "append" &&
    inner.type === "ArrayExpression" &&
    inner.elements[0]?.type === "ArrayExpression"
  ) {
    const reason = `\`append\` takes each entry as an argument. For a list of entries, write \`merge(${m}, ${tree.snippet(bad)})\`.`;
    return { code: "bad-arguments", reason };
  }
  const parts = (inner.type === "ArrayExpression" ? inner.elements : rest).map((part) =>
    part ? tree.snippet(part) : "undefined",
  );
  const takes = name === "append" ? "entries such as `[key, value]`" : "maps, objects and lists of entries";
  const instead = `insert(${m}, ${parts.length >= 2 && parts.length <= 6 ? parts.join(", ") : "key, value"})`;
  const reason = `\`${name}\` takes ${takes}, not \`${tree.snippet(bad)}\`. For keys and a value, write \`${instead}\`.`;
  if (name !== "append" || rest.length !== 2 || inner.type === "ArrayExpression" || rest.some(isSpread)) {
    return { code: "bad-arguments", reason };
  }
  const [start, last] = [rest[0]!.start!, rest[1]!.end!];
  const end = last + Number(tree.operands.has(last));
  const edits = [
    { start, end: start, text: "[" },
    { start: end, end, text: "]" },
  ];
  return { code: "bad-arguments", reason, fixes: [{ title: `Pass the entry [${parts.join(", ")}]`, edits }] };
}

function isDeclaredMissing(node: Node, tree: SourceTree): boolean {
  const binding = node.type === "Identifier" ? tree.scopes.resolve(node.name, node) : undefined;
  const declarator = binding && parentOf(binding.id);
  if (declarator?.type !== "VariableDeclarator") return false;
  const declaration = parentOf(declarator)!;
  if (slotOf(declaration) === "left" || ("declare" in declaration && declaration.declare)) return false;
  return !declarator.init || isMissingLiteral(declarator.init, tree.scopes);
}

function unusedResult({ node, name }: MacroSite, tree: SourceTree): Mistake | undefined {
  const [target] = node.arguments;
  if (!target || parentOf(withWrappers(node))!.type !== "ExpressionStatement" || tree.endsInOperator(target))
    return undefined;
  const isVariable = isDeclaredMissing(unwrap(target), tree);
  if (!isVariable && !isMissingLiteral(target, tree.scopes)) return undefined;

  const m = isVariable ? tree.snippet(unwrap(target)) : "m";
  const reason = `\`${name}\` returns a new Map when \`${tree.snippet(target)}\` is missing, and it would be lost. Write \`${m} = ${name}(${m}, …)\` or \`${name}(${m}#, …)\`.`;
  const end = unwrap(target).end!;
  const fixes = [
    {
      title: `Assign the result to ${m}`,
      edits: [{ start: node.start!, end: node.start!, text: `${m} = ` }],
    },
    { title: `Create ${m} with #`, edits: [{ start: end, end, text: "#" }] },
  ];
  return { code: "unused-result", reason, fixes: isVariable ? fixes : [] };
}
