/** Why a site that looks like an idiom was left as it is. */
export const SKIP_REASONS = {
  effects: "the key or the receiver may have side effects",
  falsy: 'the place may hold 0, "" or false, which # counts as present',
  null: "the code may tell null, undefined and absent apart, and # does not",
  "not-a-map": "the receiver is not a plain map",
  "not-a-number": "the count may not be a number",
  order: "the value may throw, or read or change the place, so the order of evaluation matters",
  place: "the place is a constant, an accessor or something else that # should not create",
  name: "the function would lose the name that it takes from its variable",
  "write-back": "a present value is stored again, which a store or a setter may rely on",
  svelte: "Svelte would not see the change, or does not track what would be created",
  unused: "the next statement does not start by using what was created",
  more: "the test or a branch does more than find, create and store one value",
  clarity: "the code is clearer as it is",
  factory: "nothing shows whether the helper passes the key to its factory",
  types: "a variable or a place would no longer type-check",
  comment: "a comment would lose its place",
  "would-not-compile": "the short form is a compile error here",
} as const;

export type SkipReason = keyof typeof SKIP_REASONS;

/** Replaces `source.slice(start, end)` with `text`. It does not depend on any other rewrite. */
export interface Rewrite {
  readonly start: number;
  readonly end: number;
  readonly text: string;
  /** How many hand-written idioms it replaces: more than one for a nested run. */
  readonly sites: number;
}

export interface Skip {
  readonly start: number;
  readonly end: number;
  /** 1-based. */
  readonly line: number;
  /** 1-based. */
  readonly column: number;
  readonly reason: SkipReason;
}

/** Offsets, lines and columns are those of the source that was given. */
export interface Adoption {
  readonly code: string;
  /** In source order, and apart from each other. */
  readonly rewrites: readonly Rewrite[];
  readonly skips: readonly Skip[];
}
