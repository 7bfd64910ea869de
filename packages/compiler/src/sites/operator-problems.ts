// The wording of each mistake with `#`, and the edits that mend it.
import type { CallExpression, MemberExpression, Node, SequenceExpression } from "@babel/types";
import type { Edit, ErrorCode, Fix, Problem } from "../errors.ts";
import { closest, staticName, unwrap } from "../syntax/nodes.ts";
import type { SourceTree } from "../syntax/source-tree.ts";
import { editsToPlace } from "./as-place.ts";
import { CONTAINER_OF_METHOD } from "./methods.ts";
import type { Place } from "./site.ts";
import { isWrite, usageOf, type Usage } from "./usage.ts";

const insertHash = (offset: number): Edit => ({ start: offset, end: offset, text: "#" });

const WHY_POINTLESS: Partial<Record<Usage["kind"], string>> = {
  assign: "would be replaced at once",
  target: "would be replaced at once",
  logical: "would fill in a Map before the assignment tests it",
  optional: "is never missing, so `?.` does nothing",
};

/** The mistakes that can be made with the `#` at one offset. */
export class OperatorProblems {
  readonly #tree: SourceTree;
  readonly #hash: number;
  readonly #operand: Node;

  constructor(tree: SourceTree, hash: number, operand: Node) {
    this.#tree = tree;
    this.#hash = hash;
    this.#operand = operand;
  }

  repeated(): Problem {
    return this.#problem(
      "not-assignable",
      `cannot assign to \`${this.#x}#\`: one \`#\` is enough.`,
      this.#dropHash,
    );
  }

  notAssignable(): Problem {
    const cannot = `cannot assign to \`${this.#x}\``;
    const edits = editsToPlace(unwrap(this.#operand), this.#tree);
    if (edits.length === 0) {
      const advice =
        "`#` needs a variable, a property or a map entry. Store the value in a variable, or drop the `#`";
      return this.#problem("not-assignable", `${cannot}: ${advice}.`, this.#dropHash);
    }
    const place = `${this.#tree.snippet(this.#operand, edits)}#`;
    return this.#problem("not-assignable", `${cannot}. Write \`${place}\`.`, {
      title: `Write ${place}`,
      edits,
    });
  }

  initializedIsWritten(call: CallExpression): Problem {
    const written = this.#tree.snippet(call);
    return this.#problem(
      "not-assignable",
      `cannot assign to \`${written}\`. Write \`${written}\` as a statement, then assign to \`${this.#x}\`.`,
    );
  }

  constant(place: Place, usage: Usage): Problem {
    const binding =
      place.node.type === "Identifier" && this.#tree.scopes.resolve(place.node.name, place.node);
    const declaration = binding ? closest(binding.id, ({ type }) => type.endsWith("Declaration")) : undefined;
    const fixes: Fix[] = usage.kind === "call" ? [] : [this.#dropHash];
    if (
      declaration?.type === "VariableDeclaration" &&
      this.#tree.source.startsWith("const", declaration.start!)
    ) {
      const edit = { start: declaration.start!, end: declaration.start! + "const".length, text: "let" };
      fixes.unshift({ title: `Declare ${this.#x} with let`, edits: [edit] });
    }
    const advice = binding ? "Use a variable declared with `let`, or drop" : "Drop";
    const reason = `\`${this.#x}\` cannot be assigned, so \`#\` cannot create it. ${advice} the \`#\`.`;
    return this.#problem("constant", reason, ...fixes);
  }

  unknownContainer(member: MemberExpression): Problem {
    const name = this.#tree.snippet(member.property);
    const call = this.#tree.snippet(closest(member, ({ type }) => /Call|Tagged/.test(type))!);
    const rest = call.includes(`.${name}`) ? call.slice(call.lastIndexOf(`.${name}`)) : `.${name}(…)`;
    const initialized = `\`${this.#x}#(init)${rest}\``;
    const cause = `\`.${name}\` does not say what to create`;
    // A tag cannot be optional.
    if (usageOf(member, this.#tree).kind === "tag")
      return this.#problem("unknown-container", `${cause}. Write ${initialized}.`);
    const reason = `${cause}. Write \`${this.#x}?${rest}\` to create nothing, or ${initialized}.`;
    return this.#problem("unknown-container", reason, ...this.#useOptional(member));
  }

  /** `x#.name`, which is neither written nor followed by `#`. */
  unwrittenProperty(member: MemberExpression): Problem {
    const name = this.#tree.snippet(member.property);
    const reason = `\`#\` would create an empty object, which has no \`${name}\`.`;
    const edits: Edit[] = [];
    let usage = usageOf(member, this.#tree);
    let method: string | undefined;
    for (; usage.kind === "member" || usage.kind === "index"; usage = usageOf(usage.parent, this.#tree)) {
      const offset = usage.outer.end!;
      // `#[k]` would make an entry of what was a property.
      edits.push({ start: offset, end: offset, text: usage.kind === "member" ? "#" : "#({})" });
      method = staticName(usage.parent.property, usage.parent.computed);
    }
    const changes =
      isWrite(usage) ||
      usage.kind === "operand" ||
      (usage.kind === "call" && CONTAINER_OF_METHOD.has(method));
    if (edits.length > 0 && changes) {
      const mended = this.#tree.snippet("parent" in usage ? usage.parent : usage.outer, edits);
      return this.#problem("pointless", `${reason} Write \`${mended}\` to create that too.`, {
        title: "Create each level with #",
        edits,
      });
    }
    if (usage.kind === "construct" || usage.kind === "tag")
      return this.#problem("pointless", `${reason} Drop the \`#\`.`, this.#dropHash);
    return this.#problem(
      "pointless",
      `${reason} Write \`${this.#x}?.${name}\`.`,
      ...this.#useOptional(member),
    );
  }

  pointless(usage: Usage): Problem {
    const why = WHY_POINTLESS[usage.kind] ?? "would be an empty Map, which cannot be used this way";
    return this.#problem("pointless", `\`${this.#x}#\` ${why}. Drop the \`#\`.`, this.#dropHash);
  }

  badInitializer(): Problem {
    return this.#problem("bad-initializer", `\`#(…)\` takes exactly one value, as in \`${this.#x}#(init)\`.`);
  }

  badKey({ expressions }: SequenceExpression): Problem {
    const path = expressions.map((key) => `#[${this.#tree.snippet(key)}]`).join("");
    const edits = expressions.slice(1).map((key, index) => {
      const previous = expressions[index]!;
      return {
        start: previous.end! + Number(this.#tree.operands.has(previous.end!)),
        end: key.start!,
        text: "]#[",
      };
    });
    const fix = { title: `Write ${this.#x}${path}`, edits };
    return this.#problem(
      "bad-key",
      `An entry has one key. Write \`${this.#x}${path}\` for nested maps.`,
      fix,
    );
  }

  /** `x#(new Map())[k]` */
  propertyOfMap(member: MemberExpression): Problem {
    const entry = `${this.#tree.snippet(member.object)}#[${this.#tree.snippet(member.property)}]`;
    const fix = { title: `Write ${entry}`, edits: [insertHash(member.object.end!)] };
    return this.#problem(
      "not-a-map",
      `A plain \`[…]\` is a property, not an entry of the map. Write \`${entry}\`.`,
      fix,
    );
  }

  /** `x#([])#[k]` */
  entryOfNonMap(member: MemberExpression, initial: Node): Problem {
    if (!/^(Array|Object)Expression$/.test(unwrap(initial).type)) {
      return this.#problem(
        "not-a-map",
        "`#[…]` is a map entry, and the initial value is not a map. Write `#(new Map())`.",
      );
    }
    const property = `${this.#x}[${this.#tree.snippet(member.property)}]`;
    const reason = `\`#[…]\` is a map entry, and the initial value is not a map. Write \`${property}\`.`;
    return this.#problem("not-a-map", reason, this.#dropHash);
  }

  get #x(): string {
    return this.#tree.snippet(this.#operand);
  }

  get #dropHash(): Fix {
    return { title: "Drop the #", edits: [{ start: this.#hash, end: this.#hash + 1, text: "" }] };
  }

  #useOptional(member: MemberExpression): Fix[] {
    if (member.object !== this.#operand) return [];
    const dot = /^\s*\./.exec(this.#tree.source.slice(this.#hash + 1, member.property.start!))?.[0];
    if (!dot) return [];
    const edit = { start: this.#hash, end: this.#hash + 1 + dot.length, text: `${dot.slice(0, -1)}?.` };
    return [{ title: "Use ?. instead of #.", edits: [edit] }];
  }

  #problem(code: ErrorCode, reason: string, ...fixes: Fix[]): Problem {
    return { code, reason, fixes, start: this.#hash, end: this.#hash + 1 };
  }
}
