// What each use of `#` or of a macro means, before any code is generated.
//
// Nodes come from the text with every `#` blanked, so `m#[k]` is a member expression, `x#(init)` is a call,
// and `x#` is just `x`: a node's range never includes a `#` at its end.
import type { CallExpression, Identifier, MemberExpression, Node } from "@babel/types";

export type Container = "Map" | "Set" | "array" | "object";

/** One `#` whose value is used: it yields what `place` holds, after creating it. */
export interface Creation {
  /** The offset of the `#`. */
  readonly hash: number;
  readonly place: Place;
  /** A built-in container, or the user's own initial value. */
  readonly creates: Container | Node;
  /** `x#` or `x#(init)`, with the parentheses and type assertions around it. */
  readonly outer: Node;
}

interface PlaceOf<Kind extends string, Inner extends Node> {
  readonly kind: Kind;
  readonly node: Inner;
  /** `node` with the parentheses and type assertions around it. */
  readonly outer: Node;
}

export type Variable = PlaceOf<"variable", Identifier>;
/** A constant, an import or `this`. */
export type Fixed = PlaceOf<"fixed", Node>;
/** `a.b`, `a[i]`, or `x#.name`, whose `owner` is `x#`. */
export type Property = PlaceOf<"property", MemberExpression> & { readonly owner?: Creation };
/** `m#[k]`, whose `owner` is `m#`. */
export type Entry = PlaceOf<"entry", MemberExpression> & { readonly owner: Creation };
/** `x#(init)` before another `#`: a fixed value. */
export type Initialized = PlaceOf<"initialized", CallExpression> & { readonly owner: Creation };
export type Place = Variable | Fixed | Property | Entry | Initialized;

/** A whole chain of `#`, and how its end is used. `node` is the expression that generated code replaces. */
export type OperatorSite = { readonly node: Node } & (
  | { readonly use: "create"; readonly creation: Creation } // x#, x#(init), the x# of x#.push(v) and x#.a = v
  | { readonly use: "read" | "delete" | "target"; readonly place: Entry } // m#[k], delete m#[k], [m#[k]] = a
  | { readonly use: "assign"; readonly place: Entry; readonly value: Node }
  | {
      readonly use: "logical";
      readonly place: Entry;
      readonly operator: LogicalOperator;
      readonly value: Node;
    }
  | { readonly use: "arithmetic"; readonly place: Counted; readonly operator: string; readonly value: Node }
  | {
      readonly use: "update";
      readonly place: Counted;
      readonly operator: "++" | "--";
      readonly prefix: boolean;
    }
);

export type LogicalOperator = "??" | "||" | "&&";
export type Counted = Variable | Property | Entry;

export type MacroName = "append" | "insert" | "merge";

export interface MacroSite {
  readonly use: "macro";
  readonly node: CallExpression;
  readonly name: MacroName;
  /** The identifier that is bound to the import, if there is one: `append`, or the `viv` of `viv.append`. */
  readonly reference: Node;
}

export type Site = OperatorSite | MacroSite;
