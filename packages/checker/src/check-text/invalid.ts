// A chain with a compile error has no site. It is reported once, so the checker must find nothing more to say about it.
import {
  closest,
  creationsOf,
  isWrapper,
  parentOf,
  rangeOf,
  unwrap,
  type Analysis,
  type Range,
  type Site,
  type SourceTree,
} from "@autoviv/compiler";
import type { Node } from "@babel/types";
import { HELPERS } from "./chain.ts";
import { followsNew } from "./syntax.ts";
import type { Replacement } from "./writer.ts";

function hashesOf(site: Site): number[] {
  const hashes = creationsOf(site).map((creation) => creation.hash);
  return site.use === "arithmetic" || site.use === "update" ? [...hashes, site.place.outer.end!] : hashes;
}

/** Whether what is around `node` neither goes on with its chain nor writes to it. */
function endsChain(node: Node): boolean {
  const parent = parentOf(node)!;
  if (isWrapper(parent) || /^(Update|New)Expression$/.test(parent.type)) return false;
  if (parent.type === "UnaryExpression") return parent.operator !== "delete";
  return (
    !/(Member|Call|Assignment|TaggedTemplate)Expression$/.test(parent.type) || parent.start !== node.start
  );
}

function wholeChain(node: Node): Range {
  const { start, end } = rangeOf(closest(node, endsChain)!);
  // The `#` of `x#` is past the end of its node.
  return { start, end: end + 1 };
}

/** `x#` → `$.invalid(x ??= $.create($.invalid())).value`, which is `any` and leaves `x` narrowed. */
function replaceOperand(operand: Node): Replacement {
  const isPlace = /^(Identifier|MemberExpression)$/.test(unwrap(operand).type);
  const [open, close] = followsNew(operand) ? ["(", ")"] : ["", ""];
  const create = isPlace ? `??=${HELPERS}.create(${HELPERS}.invalid())` : "";
  return {
    ...rangeOf(operand),
    isSite: false,
    write(writer) {
      writer.generate(`${open}${HELPERS}.invalid(`, operand.start!);
      writer.part(operand);
      writer.generate(`${create}).value${close}`, operand.end! - 1);
    },
  };
}

export function findInvalid(
  { sites, errors, macroReferences }: Analysis,
  { operands }: SourceTree,
): { replacements: Replacement[]; chains: Range[] } {
  if (errors.length === 0) return { replacements: [], chains: [] };
  const valid = new Set(sites.flatMap(hashesOf));
  const invalid = [...operands].flatMap(([hash, operand]) => (valid.has(hash) ? [] : operand));
  const macroCalls = macroReferences
    .map(({ node }) => closest(node, (part) => !parentOf(part) || part.type === "CallExpression")!)
    .filter((call) => call.type === "CallExpression")
    .filter(({ callee }) => errors.some(({ start }) => callee.start! <= start && start < callee.end!));
  return {
    replacements: invalid.map(replaceOperand),
    chains: [...invalid.map(wholeChain), ...macroCalls.map(rangeOf)],
  };
}
