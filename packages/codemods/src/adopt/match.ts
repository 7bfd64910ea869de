import type { Range } from "@autoviv/compiler";
import type { Node } from "@babel/types";
import type { SkipReason } from "./result.ts";

/** New text, or a range of the source that is kept. */
export type Part = string | Range;

/** One small rewrite. Later passes take its result further. */
export interface Step extends Range {
  readonly parts: readonly Part[];
  /** 1 for a hand-written idiom, 0 for shortening what an earlier step wrote. */
  readonly sites: number;
  /** The statement at whose beginning the step starts. Comments that lose their place go above it. */
  readonly statement?: Node;
}

export interface Refusal extends Range {
  readonly reason: SkipReason;
}

export type Match = Step | Refusal;

export const isStep = (match: Match): match is Step => "parts" in match;

export const refuse = (first: Node, reason: SkipReason, last: Node = first): Refusal => ({
  start: first.start!,
  end: last.end!,
  reason,
});
