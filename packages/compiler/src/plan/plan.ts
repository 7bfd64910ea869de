// A plan is plain data: what to write in place of each site. Hosts fill it and know no rule of the language.
//
// Ranges are offsets into the source. They match the nodes of a tree parsed with every `#` blanked.

import type { Precedence } from "./precedence.ts";

export interface Range {
  readonly start: number;
  readonly end: number;
}

export interface Plan {
  /** In source order, outer before inner. An inner rewrite lies within a hole of the outer one. */
  readonly rewrites: readonly Rewrite[];
  readonly declarations: readonly Declaration[];
  readonly droppedImports: readonly DroppedImport[];
  readonly addedImport?: AddedImport;
}

/** Replaces the expression at this range. In `x#` the hole has the same range: fill holes first. */
export interface Rewrite extends Range {
  readonly template: Template;
}

export interface Declaration {
  readonly keyword: "let" | "var";
  readonly names: readonly string[];
  /** Goes before the statement at `range`, or turns the expression body of the arrow at `range` into a block. */
  readonly position: "before-statement" | "arrow-body";
  readonly range: Range;
}

/** An import or `require` statement whose macros were inlined. */
export interface DroppedImport {
  readonly statement: Range;
  /** The specifiers to remove, or all of the statement. */
  readonly drop: readonly Range[] | "statement";
  /** The statement becomes `export {}`, because nothing else marks the file as a module. */
  readonly keepModule: boolean;
}

/** With `builtins`, imports the macros that are still called under their own names. */
export interface AddedImport {
  readonly form: "import" | "require";
  readonly module: string;
  readonly names: readonly string[];
  /** The first statement after the directives. */
  readonly before: Range;
}

/** The user's own expression (or `super`), without the parentheses around it. */
export interface Hole extends Range {
  readonly kind: "hole";
  /** A repeat of a name or a literal. Holes that are not copies appear once each, in source order. */
  readonly copy: boolean;
  readonly precedence: Precedence;
}

/** The user's parentheses or type assertions around `inner`. A host that emits no types may use `inner` alone. */
export interface Wrapped {
  readonly kind: "wrapped";
  readonly outer: Range;
  readonly around: Range;
  readonly inner: Template;
  readonly precedence: Precedence;
}

/** An expression. `at` is the source offset that generated code maps to; it holds for the parts within too. */
export type Template = { readonly at?: number } & (
  | Hole
  | Wrapped
  | { readonly kind: "name"; readonly name: string }
  | { readonly kind: "this" }
  | { readonly kind: "literal"; readonly value: string | number | null }
  | { readonly kind: "bigint-zero" }
  | { readonly kind: "member"; readonly object: Template; readonly name: string } // the name may be "#private"
  | { readonly kind: "index"; readonly object: Template; readonly key: Template }
  | { readonly kind: "call" | "new"; readonly callee: Template; readonly args: readonly Template[] }
  | { readonly kind: "array"; readonly elements: readonly Template[] }
  | { readonly kind: "spread"; readonly argument: Template }
  | { readonly kind: "object"; readonly fields: readonly Field[]; readonly setter?: Setter }
  | { readonly kind: "unary"; readonly operator: "typeof" | "void"; readonly argument: Template }
  | {
      readonly kind: "update";
      readonly operator: "++" | "--";
      readonly prefix: boolean;
      readonly argument: Template;
    }
  | {
      readonly kind: "binary" | "logical" | "assign";
      readonly operator: string;
      readonly left: Template;
      readonly right: Template;
    }
  | {
      readonly kind: "conditional";
      readonly test: Template;
      readonly consequent: Template;
      readonly alternate: Template;
    }
  | { readonly kind: "sequence"; readonly expressions: readonly Template[] }
  | { readonly kind: "arrow"; readonly parameters: readonly string[]; readonly body: Template }
);

export interface Field {
  readonly name: string;
  readonly value: Template;
}

/** `set name(parameter) { body; }` */
export interface Setter {
  readonly name: string;
  readonly parameter: string;
  readonly body: Template;
}
